// The screen is a framebuffer of our own, copied to the page's canvas at each `present`. The canvas's own buffer would
// not do: the browser shows and clears it at the end of any task, and its multisampling is fixed for good.
import { surface } from "../../window/surface.js";
import { getGpu, type Gpu, PerGpu } from "./context.js";
import { type Attachment, type Framebuffer, framebufferFor } from "./framebuffer.js";
import { flatShape, TextureStorage } from "./storage.js";
import { glFormats } from "./formats.js";
import type { PixelFormat } from "../../image/pixel-format.js";

/** The nearest number of samples that this system has for a format, or 0 for none. */
export function supportedSamples({ gl }: Gpu, format: PixelFormat, requested: number): number {
  if (requested <= 1) return 0;
  const { internal } = glFormats().get(format)!;
  const descending = (gl.getInternalformatParameter(gl.RENDERBUFFER, internal, gl.SAMPLES) as Int32Array | null) ?? [];
  const samples = descending.findLast((count) => count >= requested) ?? descending[0] ?? 0;
  return samples > 1 ? samples : 0;
}

class Screen {
  framebuffer: Framebuffer | undefined = undefined;
  private width = 0;
  private height = 0;
  private pixelWidth = 0;
  private pixelHeight = 0;
  private msaa = 0;

  get isStale(): boolean {
    const { width, height, pixelWidth, pixelHeight, flags } = surface;
    const isSameSize = this.pixelWidth === pixelWidth && this.pixelHeight === pixelHeight;
    return !(isSameSize && this.width === width && this.height === height && this.msaa === flags.msaa);
  }

  rebuild(gpu: Gpu): Framebuffer {
    for (const { storage } of this.framebuffer?.attachments ?? []) storage.free();
    const { width, height, pixelWidth, pixelHeight, flags } = surface;
    Object.assign(this, { width, height, pixelWidth, pixelHeight, msaa: flags.msaa });
    const colorFormat = surface.gammaCorrect ? "srgba8" : "rgba8";
    const samples = supportedSamples(gpu, colorFormat, flags.msaa);
    const attachment = (format: PixelFormat): Attachment => {
      const shape = flatShape(format, Math.max(pixelWidth, 1), Math.max(pixelHeight, 1));
      const storage = new TextureStorage({ ...shape, samples, readable: format === colorFormat });
      return { storage, slice: 0, mipmap: 0 };
    };
    // Desktop drivers give a depth buffer along with the stencil buffer, asked for or not.
    this.framebuffer = framebufferFor([attachment(colorFormat)], attachment("depth24stencil8"));
    return this.framebuffer.setView(width, height, pixelHeight / height, true);
  }
}

const screen = /* @__PURE__ */ new PerGpu(() => new Screen());

/** The screen's framebuffer, in the window's present mode. */
export function screenFramebuffer(): Framebuffer {
  const gpu = getGpu();
  const current = screen.get(gpu);
  return current.framebuffer && !current.isStale ? current.framebuffer : current.rebuild(gpu);
}
