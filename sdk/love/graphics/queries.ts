// What the system can do, and what the game is asking of it.
import type { Integer } from "../core/types.js";
import {
  isCompressedFormat,
  isDepthStencilFormat,
  isImageDataFormat,
  type PixelFormat,
} from "../image/pixel-format.js";
import { batch } from "./batcher.js";
import type { SystemLimits } from "./gpu/abilities.js";
import { UNMASKED_RENDERER } from "./gpu/abilities.js";
import { getGpu, loadedResources } from "./gpu/context.js";
import { glFormats, isCanvasFormatSupported, isImageFormatSupported } from "./gpu/formats.js";
import { TextureStorage } from "./gpu/storage.js";
import { sizedFormat } from "./new-canvas.js";
import { counters } from "./state.js";
import type { TextureType } from "./types.js";

/** The features that LÖVE does not count on everywhere. */
export interface GraphicsFeatures {
  /** Drawing to canvases of different formats at once. */
  multicanvasformats: boolean;
  /** The "clampzero" wrap mode. */
  clampzero: boolean;
  /** The "lighten" and "darken" blend modes. */
  lighten: boolean;
  /** Mipmaps and wrapping for textures of any size. */
  fullnpot: boolean;
  /** Full precision in pixel shaders. */
  pixelshaderhighp: boolean;
  /** `dFdx`, `dFdy` and `fwidth` in shaders. */
  shaderderivatives: boolean;
  /** Shaders in GLSL 3. */
  glsl3: boolean;
  /** `drawInstanced`. */
  instancing: boolean;
}

/** The work of the frame so far, and the objects that exist. */
export interface GraphicsStats {
  /** Draw calls sent to the GPU in this frame. */
  drawcalls: Integer;
  /** Drawing calls of this frame that joined the draw call before them. */
  drawcallsbatched: Integer;
  /** Changes of Canvas in this frame. */
  canvasswitches: Integer;
  /** Changes of shader in this frame. */
  shaderswitches: Integer;
  /** Canvases that exist. */
  canvases: Integer;
  /** Images that exist, counting the pages of fonts. */
  images: Integer;
  /** Fonts that exist. */
  fonts: Integer;
  /** An estimate of the video memory that textures take, in bytes. */
  texturememory: Integer;
}

/** Whether the system has each pixel format. */
export type FormatSupport = Partial<Record<PixelFormat, boolean>>;

const UNMASKED_VENDOR = 0x9245;

/** Which optional features the system has. */
export function getSupported(): GraphicsFeatures {
  return {
    multicanvasformats: true,
    clampzero: false,
    lighten: true,
    fullnpot: true,
    pixelshaderhighp: true,
    shaderderivatives: true,
    glsl3: true,
    instancing: true,
  };
}

/** The most that the system can do. */
export function getSystemLimits(): SystemLimits {
  return getGpu().abilities.allLimits();
}

/** Which types of texture the system has. */
export function getTextureTypes(): Record<TextureType, boolean> {
  return { "2d": true, volume: true, array: true, cube: true };
}

/** Which formats a Canvas can have. `readable` is as in a Canvas's settings, and has the same default. */
export function getCanvasFormats(readable?: boolean): FormatSupport {
  const support: FormatSupport = {};
  for (const format of ["normal", "hdr", ...glFormats().keys()] as const) {
    if (isCompressedFormat(format)) continue;
    support[format] = isCanvasFormatSupported(getGpu(), sizedFormat(format), readable ?? !isDepthStencilFormat(format));
  }
  return support;
}

/** Which formats an Image can have. */
export function getImageFormats(): FormatSupport {
  const support: FormatSupport = {};
  for (const format of glFormats().keys()) {
    if (isImageDataFormat(format) || isCompressedFormat(format)) {
      support[format] = isImageFormatSupported(getGpu(), format, false);
    }
  }
  return support;
}

/** What draws the game, as far as the browser tells. The name is "OpenGL", whose shaders and modes it takes. */
export function getRendererInfo(): [name: string, version: string, vendor: string, device: string] {
  const { gl } = getGpu();
  const tellsMore = gl.getExtension("WEBGL_debug_renderer_info") !== null;
  const read = (name: number): string => (gl.getParameter(name) as string | null) ?? "";
  return [
    "OpenGL",
    read(gl.VERSION),
    read(tellsMore ? UNMASKED_VENDOR : gl.VENDOR),
    read(tellsMore ? UNMASKED_RENDERER : gl.RENDERER),
  ];
}

/** The work of the frame so far, and the objects that exist. */
export function getStats(): GraphicsStats {
  const stats: GraphicsStats = {
    drawcalls: counters.drawCalls + (batch.vertexCount > 0 ? 1 : 0),
    drawcallsbatched: counters.drawCallsBatched,
    canvasswitches: counters.canvasSwitches,
    shaderswitches: counters.shaderSwitches,
    canvases: 0,
    images: 0,
    fonts: counters.fonts,
    texturememory: 0,
  };
  for (const resource of loadedResources) {
    if (!(resource instanceof TextureStorage) || !resource.kind) continue;
    stats[resource.kind === "image" ? "images" : "canvases"]++;
    stats.texturememory += resource.memory;
  }
  return stats;
}
