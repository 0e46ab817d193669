// The settings that colour and shape what is drawn.
import { LoveError } from "../core/error.js";
import type { Color } from "../core/types.js";
import { batch, flushBatch } from "./batcher.js";
import { clampPart, packColor } from "./color.js";
import { state, stencilWriting } from "./state.js";
import type { BlendAlphaMode, BlendMode, CullMode, FilterMode, LineJoin, LineStyle, VertexWinding } from "./types.js";

/** Sets the colour of shapes and text, and the tint of everything else. Each part runs from 0 to 1. */
export function setColor(red: number, green: number, blue: number, alpha?: number): void;
/** Sets the colour of shapes and text, and the tint of everything else. */
export function setColor(color: Color): void;
export function setColor(red: number | Color, green = 0, blue = 0, alpha = 1): void {
  if (typeof red !== "number") return setColor(red[0], red[1], red[2], red[3]);
  state.packedColor = packColor(
    (state.red = clampPart(red)),
    (state.green = clampPart(green)),
    (state.blue = clampPart(blue)),
    (state.alpha = clampPart(alpha)),
  );
}

/** The drawing colour, each part from 0 to 1. */
export function getColor(): [red: number, green: number, blue: number, alpha: number] {
  return [state.red, state.green, state.blue, state.alpha];
}

/** Sets the colour that each frame starts with. Each part runs from 0 to 1. */
export function setBackgroundColor(red: number, green: number, blue: number, alpha?: number): void;
/** Sets the colour that each frame starts with. */
export function setBackgroundColor(color: Color): void;
export function setBackgroundColor(red: number | Color, green = 0, blue = 0, alpha = 1): void {
  if (typeof red !== "number") return setBackgroundColor(red[0], red[1], red[2], red[3]);
  state.backgroundRed = Math.fround(red);
  state.backgroundGreen = Math.fround(green);
  state.backgroundBlue = Math.fround(blue);
  state.backgroundAlpha = Math.fround(alpha);
}

/** The colour that each frame starts with. */
export function getBackgroundColor(): [red: number, green: number, blue: number, alpha: number] {
  return [state.backgroundRed, state.backgroundGreen, state.backgroundBlue, state.backgroundAlpha];
}

/** Lets drawing and clearing change every channel. */
export function setColorMask(): void;
/** Chooses the channels that drawing and clearing change. */
export function setColorMask(red: boolean, green: boolean, blue: boolean, alpha: boolean): void;
export function setColorMask(red = true, green = true, blue = true, alpha = true): void {
  flushBatch();
  state.colorMask = Number(red) | (Number(green) << 1) | (Number(blue) << 2) | (Number(alpha) << 3);
  stencilWriting.hidesColor = false;
}

/** The channels that drawing and clearing change. */
export function getColorMask(): [red: boolean, green: boolean, blue: boolean, alpha: boolean] {
  const mask = state.colorMask;
  return [(mask & 1) !== 0, (mask & 2) !== 0, (mask & 4) !== 0, (mask & 8) !== 0];
}

/** Sets how what is drawn mixes with what is there. */
export function setBlendMode(mode: BlendMode, alphaMode: BlendAlphaMode = "alphamultiply"): void {
  if (mode === state.blendMode && alphaMode === state.blendAlphaMode) return;
  if (alphaMode !== "premultiplied" && (mode === "multiply" || mode === "lighten" || mode === "darken")) {
    throw new LoveError(`The '${mode}' blend mode must be used with premultiplied alpha.`);
  }
  flushBatch();
  state.blendMode = mode;
  state.blendAlphaMode = alphaMode;
}

/** How what is drawn mixes with what is there. */
export function getBlendMode(): [mode: BlendMode, alphaMode: BlendAlphaMode] {
  return [state.blendMode, state.blendAlphaMode];
}

/** Sets the width of lines and outlines, in units. */
export function setLineWidth(width: number): void {
  state.lineWidth = Math.fround(width);
}

/** The width of lines and outlines, in units. */
export function getLineWidth(): number {
  return state.lineWidth;
}

/** Gives lines hard or soft edges. */
export function setLineStyle(style: LineStyle): void {
  state.lineStyle = style;
}

/** Whether lines have hard or soft edges. */
export function getLineStyle(): LineStyle {
  return state.lineStyle;
}

/** Sets the shape of the corners of lines. */
export function setLineJoin(join: LineJoin): void {
  state.lineJoin = join;
}

/** The shape of the corners of lines. */
export function getLineJoin(): LineJoin {
  return state.lineJoin;
}

/** Sets the side of a point, in units. The transform does not scale it. */
export function setPointSize(size: number): void {
  if (batch.isPoints && Math.fround(size) !== state.pointSize) flushBatch();
  state.pointSize = Math.fround(size);
}

/** The side of a point, in units. */
export function getPointSize(): number {
  return state.pointSize;
}

/** Sets the filter of the textures and fonts that are made from now on. Pixel art wants "nearest". */
export function setDefaultFilter(min: FilterMode, mag: FilterMode = min, anisotropy: number = 1): void {
  state.minFilter = min;
  state.magFilter = mag;
  state.anisotropy = Math.fround(anisotropy);
}

/** The filter that new textures and fonts get. */
export function getDefaultFilter(): [min: FilterMode, mag: FilterMode, anisotropy: number] {
  return [state.minFilter, state.magFilter, state.anisotropy];
}

/** Sets the mipmap filter of the mipmapped textures that are made from now on. */
export function setDefaultMipmapFilter(mode: FilterMode = "none", sharpness: number = 0): void {
  state.mipmapFilter = mode;
  state.mipmapSharpness = Math.fround(sharpness);
}

/** The mipmap filter that new mipmapped textures get. */
export function getDefaultMipmapFilter(): [mode: FilterMode, sharpness: number] {
  return [state.mipmapFilter, state.mipmapSharpness];
}

/** Chooses which triangles of a Mesh are left out, by the way that they face. */
export function setMeshCullMode(mode: CullMode): void {
  state.cullMode = mode;
}

/** Which triangles of a Mesh are left out. */
export function getMeshCullMode(): CullMode {
  return state.cullMode;
}

/** Sets the order of vertices that makes a triangle face the front. */
export function setFrontFaceWinding(winding: VertexWinding): void {
  if (winding !== state.winding) flushBatch();
  state.winding = winding;
}

/** The order of vertices that makes a triangle face the front. */
export function getFrontFaceWinding(): VertexWinding {
  return state.winding;
}

/** Draws only the edges of triangles, for debugging. */
export function setWireframe(enable: boolean): void {
  flushBatch();
  state.wireframe = enable;
}

/** Whether only the edges of triangles are drawn. */
export function isWireframe(): boolean {
  return state.wireframe;
}
