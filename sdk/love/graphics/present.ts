import { LoveError } from "../core/error.js";
import { surface } from "../window/surface.js";
import { flushBatch } from "./batcher.js";
import { attributes } from "./gpu/attributes.js";
import { keepRestingCanvases } from "./gpu/canvas-copies.js";
import { getGpu, PerGpu } from "./gpu/context.js";
import { blit, resolve } from "./gpu/copy.js";
import { fixedState } from "./gpu/fixed-state.js";
import { type Attachment, type Framebuffer, imageFramebuffer } from "./gpu/framebuffer.js";
import { Program } from "./gpu/program.js";
import { screenFramebuffer } from "./gpu/screen.js";
import { freeIdleBuffers } from "./gpu/temporary-buffers.js";
import { counters, state } from "./state.js";

/** Each reads the finished frame, and returns what hands it to the game. */
export const frameReaders: PerGpu<((frame: Attachment) => () => void)[]> = /* @__PURE__ */ new PerGpu(() => []);

// Reading an sRGB texture decodes it, and the page's canvas does not encode, so a plain copy would come out dark.
const encodingProgram = /* @__PURE__ */ new PerGpu(
  () =>
    new Program(
      `#version 300 es
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }`,
      `#version 300 es
precision highp float;
uniform highp sampler2D MainTex;
out vec4 pixel;
void main() {
  vec3 c = texelFetch(MainTex, ivec2(gl_FragCoord.xy), 0).rgb;
  pixel = vec4(mix(1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, c * 12.92, lessThan(c, vec3(0.0031308))), 1);
}`,
    ),
);

function show(screen: Framebuffer): void {
  const [frame] = screen.colors;
  resolve(screen);
  if (!surface.gammaCorrect) return blit(frame.storage.shape.samples > 0 ? imageFramebuffer(frame) : screen, null);
  const gpu = encodingProgram.get(getGpu()).use();
  const { gl } = gpu;
  frame.storage.bind(0);
  gl.bindFramebuffer(gl.FRAMEBUFFER, (gpu.framebuffer = null));
  fixedState.get(gpu).prepareCopy(screen);
  attributes.get(gpu).begin().commit();
  gl.drawArrays(gl.TRIANGLES, 0, 3);
}

/** Shows what has been drawn. The frame loop calls this after `draw`. */
export function present(): void {
  if (!surface.isOpen) return;
  if (state.targets) throw new LoveError("present cannot be called while a Canvas is active.");
  flushBatch();
  const screen = screenFramebuffer();
  show(screen);
  counters.presented++;
  counters.drawCalls = counters.drawCallsBatched = counters.canvasSwitches = counters.shaderSwitches = 0;
  freeIdleBuffers();
  keepRestingCanvases();
  const readers = frameReaders.get(getGpu());
  if (readers.length === 0) return;
  for (const deliver of readers.splice(0).map((read) => read(screen.colors[0]))) deliver();
}
