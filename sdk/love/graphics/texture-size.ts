import type { Abilities } from "./gpu/abilities.js";
import type { TextureShape } from "./gpu/storage.js";
import type { TextureType } from "./types.js";

/** The number of levels from the full size down to one pixel. */
export function fullMipmapCount(type: TextureType, width: number, height: number, slices: number): number {
  return 32 - Math.clz32(Math.max(width, height, type === "volume" ? slices : 1));
}

/** LÖVE's message if a texture is too large for this system. */
export function oversizeMessage(
  { type, width, height, slices }: TextureShape,
  { limits }: Abilities,
): string | undefined {
  const longest = Math.max(width, height, type === "volume" ? slices : 0);
  const limit =
    type === "volume" ? limits.volumetexturesize : type === "cube" ? limits.cubetexturesize : limits.texturesize;
  const message = (what: string, size: number): string =>
    `Cannot create texture: ${what} of ${size} is too large for this system.`;
  if (longest > limit)
    return message(`pixel ${longest === height ? "height" : longest === width ? "width" : "depth"}`, longest);
  return type === "array" && slices > limits.texturelayers ? message("array layer count", slices) : undefined;
}
