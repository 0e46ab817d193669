import { invalidEnum, LoveError } from "../core/error.js";
import { ImageData } from "../image/image-data.js";
import { getGpu } from "./gpu/context.js";
import type { Attachment } from "./gpu/framebuffer.js";
import { readPixels } from "./gpu/read-pixels.js";
import { frameReaders } from "./present.js";

/** The frame the right way up, and opaque as the player sees it. */
export function readFrame(frame: Attachment): ImageData {
  const { width, height } = frame.storage.shape;
  const upsideDown = readPixels(frame, 0, 0, width, height).bytes;
  const image = new ImageData(width, height);
  const rowBytes = width * 4;
  for (let row = 0; row < height; row++) {
    image.bytes.set(upsideDown.subarray(row * rowBytes, (row + 1) * rowBytes), (height - 1 - row) * rowBytes);
  }
  for (let alpha = 3; alpha < image.bytes.length; alpha += 4) image.bytes[alpha] = 255;
  return image;
}

function saver(filename: string): (image: ImageData) => void {
  const format = /\.([^.]*)$/.exec(filename)?.[1].toLowerCase() ?? "";
  if (format !== "png" && format !== "tga") throw invalidEnum("encoded image format", format, ["tga", "png"]);
  return (image) => {
    try {
      image.encode(format, filename);
    } catch (error) {
      // The call that asked for the screenshot has long returned, so LÖVE only reports the failure.
      if (!(error instanceof LoveError)) throw error;
      console.warn(`Screenshot encoding or saving failed: ${error.message}`);
    }
  };
}

/** Once the frame is finished, hands it to a function, or saves it as a .png or .tga file in the save folder. */
export function captureScreenshot(destination: string | ((image: ImageData) => void)): void {
  const receive = typeof destination === "string" ? saver(destination) : destination;
  frameReaders.get(getGpu()).push((frame) => {
    const image = readFrame(frame);
    return () => receive(image);
  });
}
