import { LoveError } from "../core/error.js";
import type { Flag, Integer } from "../core/types.js";
import { isDepthStencilFormat, type PixelFormat } from "../image/pixel-format.js";
import { surface } from "../window/surface.js";
import { Canvas } from "./canvas.js";
import { getGpu } from "./gpu/context.js";
import { glFormats, isCanvasFormatSupported, supportedSamples } from "./gpu/formats.js";
import { mipmapSize, sliceCount, type TextureShape, TextureStorage } from "./gpu/storage.js";
import { fullMipmapCount, oversizeMessage } from "./texture-size.js";
import type { MipmapMode, TextureType } from "./types.js";
import { checkWindow, getDPIScale } from "./window-size.js";

/** The choices for a new Canvas. */
export interface CanvasSettings {
  /** "2d" by default, or "array" if layers are given. */
  type?: TextureType;
  /** "normal" by default: 8 bits for each channel. */
  format?: PixelFormat;
  /** Whether it can be drawn and read by shaders. By default, all but depth and stencil formats can. */
  readable?: Flag;
  /** Samples for each pixel, to smooth edges. */
  msaa?: Integer;
  /** Pixels to a unit. The screen's by default. */
  dpiscale?: number;
  /** "none" by default. */
  mipmaps?: MipmapMode;
}

/** What "normal" and "hdr" stand for. */
export function sizedFormat(format: PixelFormat): PixelFormat {
  if (format === "normal") return surface.gammaCorrect ? "srgba8" : "rgba8";
  return format === "hdr" ? "rgba16f" : format;
}

function memoryOf(shape: TextureShape): number {
  let pixels = 0;
  for (let mipmap = 0; mipmap < shape.mipmapCount; mipmap++) {
    pixels += mipmapSize(shape.width, mipmap) * mipmapSize(shape.height, mipmap) * sliceCount(shape, mipmap);
  }
  return pixels * glFormats().get(shape.format)!.bytes * Math.max(shape.samples + Number(shape.readable), 1);
}

function refusal(shape: TextureShape, name: PixelFormat, msaa: number, mipmaps: MipmapMode): string | undefined {
  const { type, format, width, height, slices, readable } = shape;
  const isDepthStencil = isDepthStencilFormat(format);
  if (!(width > 0 && height > 0 && slices > 0)) return "Canvas dimensions must be greater than 0.";
  if (type !== "2d" && msaa > 1) return "MSAA is only supported for Canvases with the 2D texture type.";
  if (readable && isDepthStencil && msaa > 1) {
    return "Readable depth/stencil Canvases with MSAA are not currently supported.";
  }
  if ((!readable || msaa > 1) && mipmaps !== "none") return "Non-readable and MSAA textures cannot have mipmaps.";
  if (mipmaps === "auto" && isDepthStencil) {
    return "Automatic mipmap generation cannot be used for depth/stencil Canvases.";
  }
  if (!isCanvasFormatSupported(getGpu(), format, readable) || (isDepthStencil && type === "volume")) {
    const unusual = readable !== isDepthStencil ? "" : readable ? " readable" : " non-readable";
    return `The ${name}${unusual} canvas format is not supported by your graphics drivers.`;
  }
  if (!readable && type !== "2d") return "Non-readable pixel formats are only supported for 2D texture types.";
  if (type === "cube" && width !== height) return "Cubemap textures must have equal width and height.";
  return oversizeMessage(shape, getGpu().abilities);
}

/** Makes a transparent texture to draw into. Its size is in units, and is the screen's if left out. */
export function newCanvas(width?: Integer, height?: Integer, settings?: CanvasSettings): Canvas;
/** Makes an array or volume texture to draw into, with this many layers. */
export function newCanvas(width: Integer, height: Integer, layers: Integer, settings?: CanvasSettings): Canvas;
export function newCanvas(
  width: number = surface.width,
  height: number = surface.height,
  third?: number | CanvasSettings,
  fourth?: CanvasSettings,
): Canvas {
  checkWindow();
  const settings = (typeof third === "number" ? fourth : third) ?? {};
  const { type = typeof third === "number" ? "array" : "2d", format: name = "normal", msaa = 0 } = settings;
  const { dpiscale = getDPIScale(), mipmaps = "none" } = settings;
  const format = sizedFormat(name);
  const toPixels = (units: number): number => Math.trunc(Math.fround(Math.trunc(units) * Math.fround(dpiscale)) + 0.5);
  const layers = typeof third === "number" && type !== "2d" ? Math.trunc(third) : 1;
  const size = { type, width: toPixels(width), height: toPixels(height), slices: type === "cube" ? 6 : layers };
  const asked: TextureShape = {
    ...size,
    format,
    mipmapCount: mipmaps === "none" ? 1 : fullMipmapCount(type, size.width, size.height, size.slices),
    samples: 0,
    readable: settings.readable ?? !isDepthStencilFormat(format),
    srgb: false,
  };
  const message = refusal(asked, name, msaa, mipmaps);
  if (message) throw new LoveError(message);
  const storage = new TextureStorage({ ...asked, samples: supportedSamples(getGpu(), format, msaa) });
  storage.kind = "canvas";
  storage.memory = memoryOf(storage.shape);
  return new Canvas(storage, Math.trunc(width), Math.trunc(height), mipmaps, msaa);
}
