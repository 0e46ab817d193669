// What love.graphics remembers between calls. Nothing here touches WebGL: gpu/pipeline.ts reads it at each draw call,
// so whoever changes a setting that the pipeline reads flushes the batch first.
import type { LoveObject } from "../core/object.js";
import { setIdentity } from "../math/matrix.js";
import { surface } from "../window/surface.js";
import { WHITE } from "./color.js";
import { type Matrix, newMatrix } from "./matrix.js";
import type { RenderTargets } from "./render-targets.js";
import type { Shader } from "./shader/shader.js";
import type { Font } from "./text/font.js";
import type {
  BlendAlphaMode,
  BlendMode,
  CompareMode,
  CullMode,
  FilterMode,
  LineJoin,
  LineStyle,
  StencilAction,
  VertexWinding,
} from "./types.js";

/** The settings that `push("all")` saves. */
export class Settings {
  red = 1;
  green = 1;
  blue = 1;
  alpha = 1;
  /** The same colour, as `packColor` gives it. */
  packedColor = WHITE;
  backgroundRed = 0;
  backgroundGreen = 0;
  backgroundBlue = 0;
  backgroundAlpha = 1;
  blendMode: BlendMode = "alpha";
  blendAlphaMode: BlendAlphaMode = "alphamultiply";
  lineWidth = 1;
  lineStyle: LineStyle = "smooth";
  lineJoin: LineJoin = "miter";
  pointSize = 1;
  hasScissor = false;
  scissorX = 0;
  scissorY = 0;
  scissorWidth = 0;
  scissorHeight = 0;
  stencilCompare: CompareMode = "always";
  stencilValue = 0;
  depthCompare: CompareMode = "always";
  depthWrite = false;
  cullMode: CullMode = "none";
  winding: VertexWinding = "ccw";
  /** A bit for each channel that is written, red lowest. */
  colorMask = 0b1111;
  wireframe = false;
  minFilter: FilterMode = "linear";
  magFilter: FilterMode = "linear";
  anisotropy = 1;
  mipmapFilter: FilterMode = "linear";
  mipmapSharpness = 0;
  /** Absent until a font is set or the default one is needed. Assign through `exchange`. */
  font: Font | undefined = undefined;
  /** Absent for the default shader. Assign through `exchange`. */
  shader: Shader | undefined = undefined;
  /** Absent for the screen. */
  targets: RenderTargets | undefined = undefined;
}

export const state: Settings = /* @__PURE__ */ new Settings();

/** The current transform. */
export const transform: Matrix = /* @__PURE__ */ newMatrix();

/** What goes with the transform. */
class View {
  /** Whether the transform keeps to the plane, which lets drawing take short cuts. */
  isFlat = true;
  /** Roughly how many pixels a unit spans. It sets the softness of lines and the smoothness of circles. */
  pixelScale = 1;
  /** How many pushes await their pop. */
  depth = 0;
}

export const view: View = /* @__PURE__ */ new View();

/** What holds while the function given to `stencil` runs. */
class StencilWriting {
  action: StencilAction | undefined = undefined;
  value = 0;
  /** Colours are not written, unless that function calls `setColorMask`. */
  hidesColor = false;
}

export const stencilWriting: StencilWriting = /* @__PURE__ */ new StencilWriting();

class Counters {
  /** Frames presented since the game started. The frame loop watches it. */
  presented = 0;
  /** Fonts that exist. Font keeps this count. */
  fonts = 0;
  drawCalls = 0;
  drawCallsBatched = 0;
  canvasSwitches = 0;
  shaderSwitches = 0;
}

export const counters: Counters = /* @__PURE__ */ new Counters();

/** Moves a hold from one object to another, and returns the new one: `state.font = exchange(state.font, font)`. */
export function exchange<T extends Pick<LoveObject, "hold" | "drop"> | undefined>(previous: T | undefined, next: T): T {
  next?.hold();
  previous?.drop();
  return next;
}

export function resetState(): void {
  Object.assign(state, new Settings());
  Object.assign(view, new View());
  Object.assign(stencilWriting, new StencilWriting());
  Object.assign(counters, new Counters());
  setIdentity(transform);
  surface.isCanvasActive = false;
}
