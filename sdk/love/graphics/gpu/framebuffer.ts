import { type Matrix, newMatrix } from "../matrix.js";
import type { Gpu } from "./context.js";
import { hasDepth, hasStencil } from "./formats.js";
import { GpuResource } from "./resource.js";
import { mipmapSize, type TextureStorage } from "./storage.js";

/** One image of a texture. */
export interface Attachment {
  readonly storage: TextureStorage;
  readonly slice: number;
  readonly mipmap: number;
}

/** Depth runs from -10 to 10, as in LÖVE. */
const DEPTH_RANGE = 10;

/** Attaches an image, or else `renderbuffer`, to the framebuffer that is bound. */
function attach(
  gl: WebGL2RenderingContext,
  { storage, slice, mipmap }: Attachment,
  colorIndex: number,
  renderbuffer: WebGLRenderbuffer | null,
): void {
  const { format, type } = storage.shape;
  const target = gl.FRAMEBUFFER;
  let point: number = gl.COLOR_ATTACHMENT0 + colorIndex;
  if (hasDepth(format)) point = hasStencil(format) ? gl.DEPTH_STENCIL_ATTACHMENT : gl.DEPTH_ATTACHMENT;
  else if (hasStencil(format)) point = gl.STENCIL_ATTACHMENT;
  const face = type === "cube" ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + slice : gl.TEXTURE_2D;
  if (renderbuffer) gl.framebufferRenderbuffer(target, point, gl.RENDERBUFFER, renderbuffer);
  else if (type === "2d" || type === "cube") gl.framebufferTexture2D(target, point, face, storage.texture, mipmap);
  else gl.framebufferTextureLayer(target, point, storage.texture, mipmap, slice);
}

/** A set of images to draw into, with the coordinates that go with them. */
export class Framebuffer extends GpuResource {
  handle: WebGLFramebuffer | null = null;
  readonly attachments: readonly Attachment[];
  readonly pixelWidth: number;
  readonly pixelHeight: number;
  readonly projection: Matrix = newMatrix();
  /** The size in pixels, then the factor and offset that turn WebGL's pixel rows into LÖVE's. */
  readonly screenSize = new Float32Array(4);
  dpiScale = 1;
  /** The screen is held upside down, as on the desktop, so that pixels on an edge fall on the same side. */
  isFlipped = false;
  /** Whether some attachment holds 32-bit floats, which not every system blends. */
  readonly holdsFloats: boolean;
  private outputCount = 1;

  constructor(
    readonly colors: readonly Attachment[],
    readonly depthStencil: Attachment | undefined,
    private readonly key: string,
    /** False to reach the textures that multisampled attachments are resolved into. */
    private readonly isMultisampled: boolean,
  ) {
    super();
    this.attachments = depthStencil ? [...colors, depthStencil] : colors;
    const { storage, mipmap } = this.attachments[0];
    this.pixelWidth = mipmapSize(storage.shape.width, mipmap);
    this.pixelHeight = mipmapSize(storage.shape.height, mipmap);
    this.holdsFloats = colors.some((color) => color.storage.shape.format.endsWith("32f"));
  }

  /** Sets the size in units. */
  setView(width: number, height: number, dpiScale: number, isFlipped: boolean): this {
    const { projection, pixelWidth, pixelHeight } = this;
    const direction = isFlipped ? -1 : 1;
    projection[0] = 2 / width;
    projection[5] = (2 * direction) / height;
    projection[10] = -1 / DEPTH_RANGE;
    projection[12] = -1;
    projection[13] = -direction;
    this.screenSize.set([pixelWidth, pixelHeight, direction, isFlipped ? pixelHeight : 0]);
    this.dpiScale = dpiScale;
    this.isFlipped = isFlipped;
    return this;
  }

  /** Binds for drawing into the first `outputCount` colours: WebGL refuses a draw that leaves one of those unwritten. */
  bind(outputCount: number = this.colors.length): Gpu {
    const gpu = this.load();
    const { gl } = gpu;
    if (gpu.framebuffer !== this.handle) gl.bindFramebuffer(gl.FRAMEBUFFER, (gpu.framebuffer = this.handle));
    const count = Math.min(outputCount, this.colors.length);
    if (count !== this.outputCount) {
      gl.drawBuffers(count === 0 ? [gl.NONE] : Array.from({ length: count }, (_, i) => gl.COLOR_ATTACHMENT0 + i));
      this.outputCount = count;
    }
    return gpu;
  }

  /** Whether reading `storage` while drawing here would be a loop, which WebGL refuses. */
  writes(storage: TextureStorage): boolean {
    for (let i = 0; i < this.attachments.length; i++) {
      if (this.attachments[i].storage === storage) return storage.shape.samples === 0;
    }
    return false;
  }

  protected create(gpu: Gpu): void {
    const { gl } = gpu;
    for (const { storage } of this.attachments) {
      storage.load();
      storage.framebuffers.set(this.key, this);
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, (gpu.framebuffer = this.handle = gl.createFramebuffer()));
    this.attachments.forEach((attachment, i) => {
      attach(gl, attachment, i, this.isMultisampled ? attachment.storage.renderbuffer : null);
    });
    if (this.colors.length === 0) gl.readBuffer(gl.NONE);
    this.outputCount = 1;
  }

  override free(): void {
    for (const { storage } of this.attachments) storage.framebuffers.delete(this.key);
    super.free();
  }

  protected destroy({ gl }: Gpu): void {
    gl.deleteFramebuffer(this.handle);
  }
}

/** The framebuffer with these attachments. It lives until one of them is freed. */
export function framebufferFor(
  colors: readonly Attachment[],
  depthStencil?: Attachment,
  isMultisampled = true,
): Framebuffer {
  let key = isMultisampled ? "" : "resolved";
  for (const { storage, slice, mipmap } of depthStencil ? [...colors, depthStencil] : colors) {
    key += ` ${storage.id}:${slice}:${mipmap}`;
  }
  const { storage } = colors[0] ?? depthStencil;
  return storage.framebuffers.get(key) ?? new Framebuffer(colors, depthStencil, key, isMultisampled);
}

/** The framebuffer that reaches one image of a texture, for reading and copying. */
export function imageFramebuffer(attachment: Attachment): Framebuffer {
  const isColor = !hasDepth(attachment.storage.shape.format);
  return framebufferFor(isColor ? [attachment] : [], isColor ? undefined : attachment, false);
}
