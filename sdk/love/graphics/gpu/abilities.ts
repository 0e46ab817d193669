// What the system can do. Enabling an extension or asking for some limits waits for the GPU, so neither is done until
// a game needs it. A lost context answers no questions, so the answers are kept for as long as the canvas.

/** The most that this system can do. */
export interface SystemLimits {
  /** The largest point, in pixels. */
  pointsize: number;
  /** The longest side of a 2D or array texture, in pixels. */
  texturesize: number;
  /** The longest side of a volume texture, in pixels. */
  volumetexturesize: number;
  /** The longest side of a cube's face, in pixels. */
  cubetexturesize: number;
  /** The most layers in an array texture. */
  texturelayers: number;
  /** The most canvases that can be drawn to at once. */
  multicanvas: number;
  /** The most samples for each pixel of a Canvas. */
  canvasmsaa: number;
  /** The highest anisotropy of a filter. */
  anisotropy: number;
}

export const ANISOTROPY = "EXT_texture_filter_anisotropic";
const MAX_TEXTURE_MAX_ANISOTROPY = 0x84ff;
export const UNMASKED_RENDERER = 0x9246;

export class Abilities {
  /** The limits that the browser knows without asking the GPU. */
  readonly limits: Omit<SystemLimits, "pointsize" | "anisotropy">;
  private readonly supported: Set<string>;
  /** Emptied when the context is restored, which switches extensions off. */
  readonly enabled = new Set<string>();
  private anisotropy: number | null = null;
  private device: string | null = null;

  constructor(private readonly gl: WebGL2RenderingContext) {
    // If the context is lost already, the least that WebGL 2 promises stands in.
    const read = (name: number, least: number): number => (gl.getParameter(name) as number | null) ?? least;
    this.supported = new Set(gl.getSupportedExtensions());
    this.limits = {
      texturesize: read(gl.MAX_TEXTURE_SIZE, 2048),
      volumetexturesize: read(gl.MAX_3D_TEXTURE_SIZE, 256),
      cubetexturesize: read(gl.MAX_CUBE_MAP_TEXTURE_SIZE, 2048),
      texturelayers: read(gl.MAX_ARRAY_TEXTURE_LAYERS, 256),
      multicanvas: read(gl.MAX_DRAW_BUFFERS, 4),
      canvasmsaa: read(gl.MAX_SAMPLES, 4),
    };
  }

  /** Whether the system has an extension, which is then enabled. */
  has(extension: string): boolean {
    if (this.enabled.has(extension)) return true;
    if (!this.supported.has(extension)) return false;
    this.gl.getExtension(extension);
    this.enabled.add(extension);
    return true;
  }

  drawsInSoftware(): boolean {
    if (!this.has("WEBGL_debug_renderer_info")) return false;
    this.device ??= this.gl.getParameter(UNMASKED_RENDERER) as string | null;
    return this.device?.includes("SwiftShader") ?? false;
  }

  mostAnisotropy(): number {
    if (!this.has(ANISOTROPY)) return 1;
    this.anisotropy ??= this.gl.getParameter(MAX_TEXTURE_MAX_ANISOTROPY) as number | null;
    return this.anisotropy ?? 1;
  }

  allLimits(): SystemLimits {
    const pointSizes = this.gl.getParameter(this.gl.ALIASED_POINT_SIZE_RANGE) as Float32Array | null;
    return { ...this.limits, pointsize: pointSizes?.[1] ?? 1, anisotropy: this.mostAnisotropy() };
  }
}
