// The screen is a framebuffer of our own, copied to the page's canvas at each `present`. The canvas's own buffer would
// not do: the browser shows and clears it at the end of any task, and its multisampling is fixed for good.
import type { PixelFormat } from "../../image/pixel-format.js";
import { surface } from "../../window/surface.js";
import { getGpu, type Gpu, PerGpu } from "./context.js";
import { supportedSamples } from "./formats.js";
import { type Attachment, type Framebuffer, framebufferFor } from "./framebuffer.js";
import { flatShape, TextureStorage } from "./storage.js";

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
