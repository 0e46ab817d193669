/**
 * How the pixels of an ImageData are stored.
 * @luaEnumUnlisted pixel format
 */
export type ImageDataFormat =
  | "r8"
  | "rg8"
  | "rgba8"
  | "r16"
  | "rg16"
  | "rgba16"
  | "r16f"
  | "rg16f"
  | "rgba16f"
  | "r32f"
  | "rg32f"
  | "rgba32f"
  | "rgba4"
  | "rgb5a1"
  | "rgb565"
  | "rgb10a2"
  | "rg11b10f";

/**
 * A format of depth and stencil buffers.
 * @luaEnumUnlisted pixel format
 */
export type DepthStencilFormat =
  "stencil8" | "depth16" | "depth24" | "depth32f" | "depth24stencil8" | "depth32fstencil8";

/**
 * A format that stays compressed on the graphics card.
 * @luaEnumUnlisted pixel format
 */
export type CompressedFormat =
  | "DXT1"
  | "DXT3"
  | "DXT5"
  | "BC4"
  | "BC4s"
  | "BC5"
  | "BC5s"
  | "BC6h"
  | "BC6hs"
  | "BC7"
  | "PVR1rgb2"
  | "PVR1rgb4"
  | "PVR1rgba2"
  | "PVR1rgba4"
  | "ETC1"
  | "ETC2rgb"
  | "ETC2rgba"
  | "ETC2rgba1"
  | "EACr"
  | "EACrs"
  | "EACrg"
  | "EACrgs"
  | "ASTC4x4"
  | "ASTC5x4"
  | "ASTC5x5"
  | "ASTC6x5"
  | "ASTC6x6"
  | "ASTC8x5"
  | "ASTC8x6"
  | "ASTC8x8"
  | "ASTC10x5"
  | "ASTC10x6"
  | "ASTC10x8"
  | "ASTC10x10"
  | "ASTC12x10"
  | "ASTC12x12";

/**
 * Any way of storing pixels, in memory or on the graphics card.
 * @luaEnumUnlisted pixel format
 */
export type PixelFormat =
  "unknown" | "normal" | "hdr" | "srgba8" | "la8" | ImageDataFormat | DepthStencilFormat | CompressedFormat;

const PIXEL_SIZES: Readonly<Record<ImageDataFormat, number>> = {
  r8: 1,
  rg8: 2,
  rgba8: 4,
  r16: 2,
  rg16: 4,
  rgba16: 8,
  r16f: 2,
  rg16f: 4,
  rgba16f: 8,
  r32f: 4,
  rg32f: 8,
  rgba32f: 16,
  rgba4: 2,
  rgb5a1: 2,
  rgb565: 2,
  rgb10a2: 4,
  rg11b10f: 4,
};

export function isImageDataFormat(format: string): format is ImageDataFormat {
  return Object.hasOwn(PIXEL_SIZES, format);
}

export function isCompressedFormat(format: PixelFormat): format is CompressedFormat {
  return format[0] <= "Z";
}

export function isDepthStencilFormat(format: PixelFormat): format is DepthStencilFormat {
  return format === "stencil8" || format.startsWith("depth");
}

/** Bytes in one pixel. */
export function pixelSize(format: ImageDataFormat): number {
  return PIXEL_SIZES[format];
}

/** Bytes in one mipmap level of a compressed image. */
export function compressedSize(format: CompressedFormat, width: number, height: number): number {
  const blocks = (across: number, down: number): number => Math.ceil(width / across) * Math.ceil(height / down);
  if (format.startsWith("ASTC")) {
    const [across, down] = format.slice(4).split("x").map(Number);
    return blocks(across, down) * 16;
  }
  if (format.startsWith("PVR1")) return blocks(format.endsWith("2") ? 16 : 8, 8) * 32;
  return blocks(4, 4) * (/^(DXT1|BC4s?|ETC1|ETC2rgb|ETC2rgba1|EACrs?)$/.test(format) ? 8 : 16);
}
