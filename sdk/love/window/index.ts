export * from "./display.js";
export * from "./frame.js";
export * from "./message-box.js";
export * from "./mode.js";
export type { FullscreenType, WindowFlags } from "./surface.js";
