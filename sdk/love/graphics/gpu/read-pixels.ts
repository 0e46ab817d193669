import { ImageData } from "../../image/image-data.js";
import type { ImageDataFormat } from "../../image/pixel-format.js";
import { glFormats, pixelArray } from "./formats.js";
import { type Attachment, imageFramebuffer } from "./framebuffer.js";

/** Copies a rectangle of a colour texture back from the GPU, which waits for all drawing to finish. */
export function readPixels(source: Attachment, x: number, y: number, width: number, height: number): ImageData {
  const stored = source.storage.shape.format;
  const format = (stored === "srgba8" ? "rgba8" : stored) as ImageDataFormat;
  const image = new ImageData(width, height, format);
  const { gl } = imageFramebuffer(source).bind();
  const { type } = glFormats().get(format)!;
  if (format === "rgba8" || format === "rgba16" || format === "rgba32f" || format === "rgb10a2") {
    gl.readPixels(x, y, width, height, gl.RGBA, type, pixelArray(type, image.bytes));
    return image;
  }
  // WebGL promises only four channels, of one type for each kind of format.
  const [Values, readType, full] = format.endsWith("f")
    ? [Float32Array, gl.FLOAT, 1]
    : format.endsWith("16")
      ? [Uint16Array, gl.UNSIGNED_SHORT, 0xffff]
      : [Uint8Array, gl.UNSIGNED_BYTE, 0xff];
  const values = new Values(width * height * 4);
  gl.readPixels(x, y, width, height, gl.RGBA, readType, values);
  for (let i = 0, at = 0; i < values.length; i += 4, at += image.pixelSize) {
    image.access.write(
      image.view,
      at,
      values[i] / full,
      values[i + 1] / full,
      values[i + 2] / full,
      values[i + 3] / full,
    );
  }
  return image;
}
