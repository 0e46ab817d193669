export * from "./graphics/shader.js";
export * from "./graphics/canvases.js";
export * from "./graphics/draw.js";
export * from "./graphics/images.js";
export * from "./graphics/meshes.js";
export * from "./graphics/settings.js";
export * from "./graphics/shapes.js";
export * from "./graphics/text.js";
