// Checks a choice of canvases, in LÖVE's words, and finds the framebuffer for it.
import { LoveError } from "../core/error.js";
import { isDepthStencilFormat } from "../image/pixel-format.js";
import { getGpu } from "./gpu/context.js";
import { hasDepth, hasStencil } from "./gpu/formats.js";
import { type Attachment, type Framebuffer, framebufferFor } from "./gpu/framebuffer.js";
import { sliceCount } from "./gpu/storage.js";
import { temporaryBuffer } from "./gpu/temporary-buffers.js";
import { type CanvasImage, RenderTargets } from "./render-targets.js";

const DEPTH_FIELD = "with the 'depthstencil' field of the table passed into setCanvas.";

function toAttachment({ canvas, slice, mipmap }: CanvasImage, first: CanvasImage, isColor: boolean): Attachment {
  const { shape, storage } = canvas;
  canvas.checkAlive();
  if (isColor === isDepthStencilFormat(shape.format)) {
    throw new LoveError(
      isColor
        ? `Depth/stencil format Canvases must be used ${DEPTH_FIELD}`
        : `Only depth/stencil format Canvases can be used ${DEPTH_FIELD}`,
    );
  }
  if (!(mipmap >= 0 && mipmap < shape.mipmapCount)) throw new LoveError(`Invalid mipmap level ${mipmap + 1}.`);
  if (!(slice >= 0 && slice < sliceCount(shape, mipmap))) throw new LoveError(`Invalid slice index: ${slice + 1}.`);
  if (
    canvas.getPixelWidth(mipmap) !== first.canvas.getPixelWidth(first.mipmap) ||
    canvas.getPixelHeight(mipmap) !== first.canvas.getPixelHeight(first.mipmap)
  ) {
    throw new LoveError("All canvases must have the same pixel dimensions.");
  }
  if (canvas.requestedSamples !== first.canvas.requestedSamples) {
    throw new LoveError("All Canvases must have the same MSAA value.");
  }
  return { storage, slice, mipmap };
}

/** Asking waits for the GPU, so it is done once, and only where several attachments might not go together. */
function checkComplete(framebuffer: Framebuffer): void {
  const { gl } = framebuffer.bind();
  if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE || gl.isContextLost()) return;
  framebuffer.free();
  throw new LoveError("Could not create Framebuffer Object! This system cannot draw to these canvases together.");
}

/** Without a `depthStencil` Canvas, `wantsDepth` and `wantsStencil` borrow a buffer. No canvases mean the screen. */
export function chooseTargets(
  colors: readonly CanvasImage[],
  depthStencil?: CanvasImage,
  wantsDepth = false,
  wantsStencil = false,
): RenderTargets | undefined {
  const first = colors.at(0) ?? depthStencil;
  if (!first) return undefined;
  if (colors.length > getGpu().abilities.limits.multicanvas) {
    throw new LoveError(`This system can't simultaneously render to ${colors.length} canvases.`);
  }
  const attachments = colors.map((color) => toAttachment(color, first, true));
  const { canvas, mipmap } = first;
  let buffer = depthStencil && toAttachment(depthStencil, first, false);
  if (buffer) {
    wantsDepth = hasDepth(buffer.storage.shape.format);
    wantsStencil = hasStencil(buffer.storage.shape.format);
  } else if (wantsDepth || wantsStencil) {
    const storage = temporaryBuffer(canvas.getPixelWidth(mipmap), canvas.getPixelHeight(mipmap), canvas.shape.samples);
    buffer = { storage, slice: 0, mipmap: 0 };
  }
  const framebuffer = framebufferFor(attachments, buffer);
  if (!framebuffer.handle && colors.length + Number(depthStencil !== undefined) > 1) checkComplete(framebuffer);
  framebuffer.setView(canvas.getWidth(mipmap), canvas.getHeight(mipmap), canvas.getDPIScale(), false).load();
  return new RenderTargets(colors, depthStencil, wantsDepth, wantsStencil, framebuffer);
}
