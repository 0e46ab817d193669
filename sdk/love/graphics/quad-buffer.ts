import { flushBatch } from "./batcher.js";
import { type Attributes, FLAT_LAYOUT, type StandardLayout } from "./gpu/attributes.js";
import { RetainedBuffer } from "./gpu/buffer.js";
import { prepareDraw, programFor } from "./gpu/pipeline.js";
import { drawQuads, MAX_QUADS } from "./gpu/primitives.js";
import type { Program } from "./gpu/program.js";
import { freeWhenCollected } from "./gpu/resource.js";
import { arrayProgram } from "./gpu/standard-programs.js";
import type { Matrix } from "./matrix.js";
import type { Texture } from "./texture.js";
import type { BufferUsage } from "./types.js";

/** Points further attributes, from the given vertex on. */
export interface ExtraAttributes {
  point(attributes: Attributes, program: Program, firstVertex: number): void;
}

/**
 * Quads that stay on the GPU, which applies the transform and the colour. Write four vertices for each into `floats`
 * and `words` (top left, bottom left, top right, bottom right), then `touchQuads`. `holder` frees it on release.
 */
export class QuadBuffer extends RetainedBuffer {
  /** False draws the quads white, whatever their vertices say. */
  hasColor = true;
  private readonly quadBytes: number;

  constructor(
    holder: object,
    public capacity: number,
    usage: BufferUsage,
    private readonly layout: StandardLayout = FLAT_LAYOUT,
  ) {
    super("vertices", capacity * layout[0].stride * 4, usage);
    this.quadBytes = layout[0].stride * 4;
    freeWhenCollected(holder, this);
  }

  /** Changes how many quads fit, keeping them. `floats` and `words` are replaced. */
  setCapacity(capacity: number): void {
    this.resize(capacity * this.quadBytes);
    this.capacity = capacity;
  }

  touchQuads(first: number, count: number): void {
    this.touch(first * this.quadBytes, (first + count) * this.quadBytes);
  }

  draw(texture: Texture, first: number, count: number, local: Matrix, extra?: ExtraAttributes): void {
    flushBatch();
    const program = programFor(texture, texture.isArray ? arrayProgram : undefined);
    for (let done = 0; done < count; done += MAX_QUADS) {
      const attributes = prepareDraw(program, texture, local);
      attributes.pointStandard(this, this.layout, (first + done) * 4, this.hasColor);
      extra?.point(attributes, program, (first + done) * 4);
      attributes.commit();
      drawQuads(Math.min(count - done, MAX_QUADS));
    }
  }
}
