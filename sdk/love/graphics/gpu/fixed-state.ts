// Brings WebGL's switches into line with the game's settings, sending only what differs.
import { state, stencilWriting } from "../state.js";
import type { BlendMode, CompareMode, CullMode, StencilAction } from "../types.js";
import { type Gpu, PerGpu } from "./context.js";
import type { Framebuffer } from "./framebuffer.js";
import { glComparison, glMirroredComparison } from "./sampling.js";

/** Pixi's own blend modes lie below this. Each of LÖVE's has two numbers: with alpha multiplied, and premultiplied. */
const FIRST_BLEND_MODE = 64;

function addBlendModes({ gl, renderer }: Gpu): Map<BlendMode, number> {
  const { ZERO, ONE, FUNC_ADD } = gl;
  const modes: [BlendMode, source: number, sourceAlpha: number, destination: number, equation: number][] = [
    ["alpha", ONE, ONE, gl.ONE_MINUS_SRC_ALPHA, FUNC_ADD],
    ["add", ONE, ZERO, ONE, FUNC_ADD],
    ["subtract", ONE, ZERO, ONE, gl.FUNC_REVERSE_SUBTRACT],
    ["multiply", gl.DST_COLOR, gl.DST_COLOR, ZERO, FUNC_ADD],
    ["lighten", ONE, ONE, ZERO, gl.MAX],
    ["darken", ONE, ONE, ZERO, gl.MIN],
    ["screen", ONE, ONE, gl.ONE_MINUS_SRC_COLOR, FUNC_ADD],
    ["replace", ONE, ONE, ZERO, FUNC_ADD],
  ];
  const { blendModes } = renderer.state as unknown as { blendModes: number[][] };
  const numbers = new Map<BlendMode, number>();
  modes.forEach(([mode, source, sourceAlpha, destination, equation], i) => {
    const number = FIRST_BLEND_MODE + i * 2;
    const rest = [destination, sourceAlpha, destination, equation, equation];
    blendModes[number] = [gl.SRC_ALPHA, ...rest];
    blendModes[number + 1] = [source, ...rest];
    numbers.set(mode, number);
  });
  return numbers;
}

function glStencilAction(gl: WebGL2RenderingContext, action: StencilAction | undefined): number {
  if (action === undefined) return gl.KEEP;
  if (action === "replace") return gl.REPLACE;
  if (action === "invert") return gl.INVERT;
  if (action.startsWith("increment")) return action === "increment" ? gl.INCR : gl.INCR_WRAP;
  return action === "decrement" ? gl.DECR : gl.DECR_WRAP;
}

/** What WebGL was last told, of the things that Pixi does not track. */
export class FixedState {
  private readonly gl: WebGL2RenderingContext;
  private readonly blendModes: Map<BlendMode, number>;
  private viewportWidth = 0;
  private viewportHeight = 0;
  private hasScissor: boolean | undefined = undefined;
  private readonly scissor = new Int32Array(4).fill(-1);
  private colorMask = -1;
  private hasStencil: boolean | undefined = undefined;
  private stencilCompare: CompareMode | undefined = undefined;
  private stencilValue = 0;
  private stencilAction = -1;
  private depthCompare: CompareMode | undefined = undefined;
  private cullMode: CullMode = "none";

  constructor(private readonly gpu: Gpu) {
    this.gl = gpu.gl;
    this.blendModes = addBlendModes(gpu);
  }

  /** Sets what limits a clear: the scissor and the colour mask. */
  prepareClear(target: Framebuffer): void {
    this.setScissor(target);
    this.setColorMask(stencilWriting.hidesColor ? 0 : state.colorMask);
    this.gpu.switches.depthMask = true;
    this.gpu.renderer.state.set(this.gpu.switches);
  }

  prepareDraw(target: Framebuffer, hasDepth: boolean, hasStencil: boolean, cullMode: CullMode): void {
    const { gl } = this;
    const { switches, renderer } = this.gpu;
    this.setViewport(target);
    this.setScissor(target);
    this.setColorMask(stencilWriting.hidesColor ? 0 : state.colorMask);
    if (hasStencil && stencilWriting.action) this.setStencil("always", stencilWriting.value, stencilWriting.action);
    else this.setStencil(hasStencil ? state.stencilCompare : "always", state.stencilValue, undefined);

    const blendMode = this.blendModes.get(state.blendMode);
    if (blendMode === undefined || (target.holdsFloats && !this.gpu.abilities.has("EXT_float_blend")))
      switches.blend = false;
    else switches.blendMode = blendMode + (state.blendAlphaMode === "premultiplied" ? 1 : 0);
    switches.depthTest = hasDepth && (state.depthCompare !== "always" || state.depthWrite);
    if (switches.depthTest) {
      switches.depthMask = state.depthWrite;
      if (this.depthCompare !== state.depthCompare)
        gl.depthFunc(glComparison((this.depthCompare = state.depthCompare)));
    }
    switches.culling = cullMode !== "none";
    if (switches.culling && this.cullMode !== cullMode) {
      gl.cullFace((this.cullMode = cullMode) === "back" ? gl.BACK : gl.FRONT);
    }
    switches.clockwiseFrontFace = (state.winding === "cw") === target.isFlipped;
    renderer.state.set(switches);
  }

  /** Sets up for copying pixels as they are. */
  prepareCopy(target: Framebuffer): void {
    const { switches, renderer } = this.gpu;
    this.setViewport(target);
    this.enableScissor(false);
    this.setColorMask(0b1111);
    this.setStencil("always", 0, undefined);
    switches.blend = switches.depthTest = switches.culling = false;
    renderer.state.set(switches);
  }

  private setViewport({ pixelWidth, pixelHeight }: Framebuffer): void {
    if (this.viewportWidth === pixelWidth && this.viewportHeight === pixelHeight) return;
    this.gl.viewport(0, 0, (this.viewportWidth = pixelWidth), (this.viewportHeight = pixelHeight));
  }

  enableScissor(isOn: boolean): void {
    if (this.hasScissor === isOn) return;
    if ((this.hasScissor = isOn)) this.gl.enable(this.gl.SCISSOR_TEST);
    else this.gl.disable(this.gl.SCISSOR_TEST);
  }

  private setScissor({ dpiScale, isFlipped, pixelHeight }: Framebuffer): void {
    this.enableScissor(state.hasScissor);
    if (!state.hasScissor) return;
    const x = (state.scissorX * dpiScale) | 0;
    const top = (state.scissorY * dpiScale) | 0;
    const width = Math.min(state.scissorWidth * dpiScale, 0x7fffffff) | 0;
    const height = Math.min(state.scissorHeight * dpiScale, 0x7fffffff) | 0;
    const y = isFlipped ? pixelHeight - top - height : top;
    const last = this.scissor;
    if (last[0] === x && last[1] === y && last[2] === width && last[3] === height) return;
    this.gl.scissor((last[0] = x), (last[1] = y), (last[2] = width), (last[3] = height));
  }

  private setColorMask(mask: number): void {
    if (this.colorMask === mask) return;
    this.colorMask = mask;
    this.gl.colorMask((mask & 1) !== 0, (mask & 2) !== 0, (mask & 4) !== 0, (mask & 8) !== 0);
  }

  private setStencil(compare: CompareMode, value: number, action: StencilAction | undefined): void {
    const { gl } = this;
    const isOn = compare !== "always" || action !== undefined;
    if (this.hasStencil !== isOn) {
      if ((this.hasStencil = isOn)) gl.enable(gl.STENCIL_TEST);
      else gl.disable(gl.STENCIL_TEST);
    }
    if (!isOn) return;
    if (this.stencilCompare !== compare || this.stencilValue !== value) {
      gl.stencilFunc(glMirroredComparison((this.stencilCompare = compare)), (this.stencilValue = value), 0xff);
    }
    const operation = glStencilAction(gl, action);
    if (this.stencilAction !== operation) gl.stencilOp(gl.KEEP, gl.KEEP, (this.stencilAction = operation));
  }
}

export const fixedState: PerGpu<FixedState> = /* @__PURE__ */ new PerGpu((gpu) => new FixedState(gpu));
