export { CompressedImageData } from "./compressed-image-data.js";
export { ImageData, type ImageFormat, type PixelFunction } from "./image-data.js";
export { isCompressed, newCompressedData, newImageData } from "./load.js";
export type { CompressedFormat, DepthStencilFormat, ImageDataFormat, PixelFormat } from "./pixel-format.js";
export { newCubeFaces } from "./slices.js";
