// How LÖVE's pixel formats map to WebGL's.
import { isDepthStencilFormat, type PixelFormat } from "../../image/pixel-format.js";
import type { Gpu } from "./context.js";

export interface GlFormat {
  readonly internal: number;
  /** The layout and type of the bytes that are uploaded. Both are 0 for a compressed format. */
  readonly layout: number;
  readonly type: number;
  /** The size of a pixel. It is 0 for a compressed format. */
  readonly bytes: number;
  /** The extension without which no texture has this format. */
  readonly extension?: string;
  /** The internal format that decodes sRGB, if there is one. */
  readonly srgb?: number;
}

const RED = 0x1903;
const RG = 0x8227;
const RGB = 0x1907;
const RGBA = 0x1908;
const LUMINANCE_ALPHA = 0x190a;
const DEPTH = 0x1902;
const DEPTH_STENCIL = 0x84f9;
const BYTE = 0x1401;
const SHORT = 0x1403;
const INT = 0x1405;
const FLOAT = 0x1406;
const HALF = 0x140b;
const INT_2_10_10_10 = 0x8368;
const INT_10F_11F_11F = 0x8c3b;
const NORM16 = "EXT_texture_norm16";
const SRGB8_ALPHA8 = 0x8c43;
const ASTC_BLOCKS = "4x4 5x4 5x5 6x5 6x6 8x5 8x6 8x8 10x5 10x6 10x8 10x10 12x10 12x12";

function plain(internal: number, layout: number, type: number, bytes: number, extension?: string): GlFormat {
  return { internal, layout, type, bytes, extension };
}

function listFormats(): Map<PixelFormat, GlFormat> {
  const formats: Record<string, GlFormat> = {
    r8: plain(0x8229, RED, BYTE, 1),
    rg8: plain(0x822b, RG, BYTE, 2),
    rgba8: { ...plain(0x8058, RGBA, BYTE, 4), srgb: SRGB8_ALPHA8 },
    srgba8: plain(SRGB8_ALPHA8, RGBA, BYTE, 4),
    r16: plain(0x822a, RED, SHORT, 2, NORM16),
    rg16: plain(0x822c, RG, SHORT, 4, NORM16),
    rgba16: plain(0x805b, RGBA, SHORT, 8, NORM16),
    r16f: plain(0x822d, RED, HALF, 2),
    rg16f: plain(0x822f, RG, HALF, 4),
    rgba16f: plain(0x881a, RGBA, HALF, 8),
    r32f: plain(0x822e, RED, FLOAT, 4),
    rg32f: plain(0x8230, RG, FLOAT, 8),
    rgba32f: plain(0x8814, RGBA, FLOAT, 16),
    la8: plain(LUMINANCE_ALPHA, LUMINANCE_ALPHA, BYTE, 2),
    rgba4: plain(0x8056, RGBA, 0x8033, 2),
    rgb5a1: plain(0x8057, RGBA, 0x8034, 2),
    rgb565: plain(0x8d62, RGB, 0x8363, 2),
    rgb10a2: plain(0x8059, RGBA, INT_2_10_10_10, 4),
    rg11b10f: plain(0x8c3a, RGB, INT_10F_11F_11F, 4),
    stencil8: plain(0x8d48, DEPTH_STENCIL, BYTE, 1),
    depth16: plain(0x81a5, DEPTH, SHORT, 2),
    depth24: plain(0x81a6, DEPTH, INT, 4),
    depth32f: plain(0x8cac, DEPTH, FLOAT, 4),
    depth24stencil8: plain(0x88f0, DEPTH_STENCIL, 0x84fa, 4),
    depth32fstencil8: plain(0x8cad, DEPTH_STENCIL, 0x8dad, 5),
  };
  const compressed = (extension: string, family: Record<string, [internal: number, srgb?: number]>): void => {
    for (const [name, [internal, srgb]] of Object.entries(family)) {
      formats[name] = { ...plain(internal, 0, 0, 0, extension), srgb };
    }
  };
  compressed("WEBGL_compressed_texture_s3tc", {
    DXT1: [0x83f0, 0x8c4c],
    DXT3: [0x83f2, 0x8c4e],
    DXT5: [0x83f3, 0x8c4f],
  });
  compressed("EXT_texture_compression_rgtc", { BC4: [0x8dbb], BC4s: [0x8dbc], BC5: [0x8dbd], BC5s: [0x8dbe] });
  compressed("EXT_texture_compression_bptc", { BC6h: [0x8e8f], BC6hs: [0x8e8e], BC7: [0x8e8c, 0x8e8d] });
  compressed("WEBGL_compressed_texture_pvrtc", {
    PVR1rgb2: [0x8c01],
    PVR1rgb4: [0x8c00],
    PVR1rgba2: [0x8c03],
    PVR1rgba4: [0x8c02],
  });
  // ETC1 is a subset of ETC2.
  compressed("WEBGL_compressed_texture_etc", {
    ETC1: [0x9274, 0x9275],
    ETC2rgb: [0x9274, 0x9275],
    ETC2rgba: [0x9278, 0x9279],
    ETC2rgba1: [0x9276, 0x9277],
    EACr: [0x9270],
    EACrs: [0x9271],
    EACrg: [0x9272],
    EACrgs: [0x9273],
  });
  ASTC_BLOCKS.split(" ").forEach((block, i) => {
    compressed("WEBGL_compressed_texture_astc", { [`ASTC${block}`]: [0x93b0 + i, 0x93d0 + i] });
  });
  return new Map(Object.entries(formats) as [PixelFormat, GlFormat][]);
}

let formats: Map<PixelFormat, GlFormat> | undefined;

/** Every format but the aliases "normal" and "hdr". */
export function glFormats(): Map<PixelFormat, GlFormat> {
  return (formats ??= listFormats());
}

export function hasDepth(format: PixelFormat): boolean {
  return format.startsWith("depth");
}

export function hasStencil(format: PixelFormat): boolean {
  return format.endsWith("stencil8");
}

/** Whether an image in this format is held as floats, for want of 16-bit integer textures. */
export function needsWidening(gpu: Gpu, format: PixelFormat): boolean {
  return glFormats().get(format)?.extension === NORM16 && !gpu.abilities.has(NORM16);
}

export function isImageFormatSupported(gpu: Gpu, format: PixelFormat, srgb: boolean): boolean {
  const found = glFormats().get(format);
  if (!found || isDepthStencilFormat(format)) return false;
  if (srgb && format.startsWith("DXT")) return gpu.abilities.has("WEBGL_compressed_texture_s3tc_srgb");
  return found.extension === undefined || found.extension === NORM16 || gpu.abilities.has(found.extension);
}

export function isCanvasFormatSupported({ abilities }: Gpu, format: PixelFormat, readable: boolean): boolean {
  const found = glFormats().get(format);
  if (!found || found.bytes === 0 || format === "la8") return false;
  if (isDepthStencilFormat(format)) return !readable || format !== "stencil8";
  if (found.type === HALF && abilities.has("EXT_color_buffer_half_float")) return true;
  if (format.endsWith("f")) return abilities.has("EXT_color_buffer_float");
  return found.extension === undefined || abilities.has(found.extension);
}

/** The nearest number of samples that this system has for a format, or 0 for none. */
export function supportedSamples({ gl }: Gpu, format: PixelFormat, requested: number): number {
  if (requested <= 1) return 0;
  const { internal } = glFormats().get(format)!;
  const descending = gl.getInternalformatParameter(gl.RENDERBUFFER, internal, gl.SAMPLES) as Int32Array | null;
  const samples = descending?.findLast((count) => count >= requested) ?? descending?.[0] ?? 0;
  return samples > 1 ? samples : 0;
}

export function canFilter(gpu: Gpu, format: PixelFormat): boolean {
  return hasDepth(format) || !format.endsWith("32f") || gpu.abilities.has("OES_texture_float_linear");
}

/** `bytes` as the kind of array that WebGL demands for a pixel type. */
export function pixelArray(type: number, bytes: Uint8Array): ArrayBufferView {
  if (type === BYTE) return bytes;
  const { buffer, byteOffset, length } = bytes.byteOffset % 4 === 0 ? bytes : bytes.slice();
  if (type === FLOAT) return new Float32Array(buffer, byteOffset, length >> 2);
  const isWord = type === INT_2_10_10_10 || type === INT_10F_11F_11F;
  return isWord ? new Uint32Array(buffer, byteOffset, length >> 2) : new Uint16Array(buffer, byteOffset, length >> 1);
}
