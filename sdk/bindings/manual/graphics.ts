export * from "./graphics/shader.js";
