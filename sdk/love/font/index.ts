export { type BMFontPages, newBMFontRasterizer } from "./bmfont-rasterizer.js";
export { GlyphData, type GlyphFormat } from "./glyph-data.js";
export { newImageRasterizer } from "./image-rasterizer.js";
export { newGlyphData, Rasterizer } from "./rasterizer.js";
export { type HintingMode, newRasterizer, newTrueTypeRasterizer } from "./truetype-rasterizer.js";
