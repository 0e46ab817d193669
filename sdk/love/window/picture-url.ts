import type { ImageData } from "../image/image-data.js";

/** An "rgba8" picture as a `data:` address, for a cursor or an icon. */
export function pictureUrl(picture: ImageData): string {
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [picture.getWidth(), picture.getHeight()];
  const context = canvas.getContext("2d");
  if (context) {
    const pixels = context.createImageData(canvas.width, canvas.height);
    pixels.data.set(picture.bytes.subarray(0, pixels.data.length));
    context.putImageData(pixels, 0, 0);
  }
  return canvas.toDataURL();
}
