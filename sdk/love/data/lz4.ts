// LÖVE's LZ4 format: the original size in four little-endian bytes, then one LZ4 block.
import { LoveError } from "../core/error.js";
import { allocate } from "./byte-data.js";

const HEADER_SIZE = 4;
const SHORTEST_MATCH = 4;
const FARTHEST_MATCH = 0xffff;
// The format keeps the end of a block free of matches.
const CLOSING_LITERALS = 5;
const LAST_MATCH_MARGIN = 12;
const HASH_BITS = 13;
/** After each 64 misses in a row the search takes longer strides. */
const MISSES_PER_STRIDE = 64;
/** No byte of a block stands for more than this many. */
const GREATEST_RATIO = 255;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

class BlockWriter {
  private readonly output: Uint8Array;
  private size = HEADER_SIZE;

  constructor(private readonly input: Uint8Array) {
    this.output = allocate(HEADER_SIZE + input.length + Math.ceil(input.length / 255) + 16);
    viewOf(this.output).setUint32(0, input.length, true);
  }

  /** Writes the input from `start` to `end` as it is, and then a match, if `distance` is not 0. */
  sequence(start: number, end: number, distance = 0, length = SHORTEST_MATCH): void {
    this.output[this.size++] = (Math.min(end - start, 15) << 4) | Math.min(length - SHORTEST_MATCH, 15);
    this.longLength(end - start);
    this.output.set(this.input.subarray(start, end), this.size);
    this.size += end - start;
    if (distance === 0) return;
    this.output[this.size++] = distance;
    this.output[this.size++] = distance >> 8;
    this.longLength(length - SHORTEST_MATCH);
  }

  finish(): Uint8Array {
    return this.output.slice(0, this.size);
  }

  private longLength(length: number): void {
    for (let rest = length - 15; rest >= 0; rest -= 255) this.output[this.size++] = Math.min(rest, 255);
  }
}

export function compressLz4(input: Uint8Array): Uint8Array {
  const writer = new BlockWriter(input);
  const words = viewOf(input);
  const lastSeen = new Uint32Array(1 << HASH_BITS);
  const remember = (at: number): number => {
    const slot = Math.imul(words.getUint32(at, true), 0x9e3779b1) >>> (32 - HASH_BITS);
    const earlier = lastSeen[slot];
    lastSeen[slot] = at;
    return earlier;
  };

  const lastStart = input.length - LAST_MATCH_MARGIN;
  let written = 0;
  let misses = 0;
  for (let at = 1; at <= lastStart;) {
    const distance = at - remember(at);
    if (distance > FARTHEST_MATCH || words.getUint32(at) !== words.getUint32(at - distance)) {
      at += 1 + Math.max(Math.floor((misses++ - 1) / MISSES_PER_STRIDE), 0);
      continue;
    }
    let end = at + SHORTEST_MATCH;
    while (at > written && at > distance && input[at - 1] === input[at - distance - 1]) at--;
    while (end < input.length - CLOSING_LITERALS && input[end] === input[end - distance]) end++;
    writer.sequence(written, at, distance, end - at);
    written = at = end;
    misses = -1;
    if (at <= lastStart) remember(at - 2);
  }
  writer.sequence(written, input.length);
  return writer.finish();
}

/** The size that LZ4 data claims to have once decompressed. */
export function lz4Size(input: Uint8Array): number {
  if (input.length < HEADER_SIZE) throw new LoveError("Invalid LZ4-compressed data size.");
  return Math.min(viewOf(input).getUint32(0, true), input.length * GREATEST_RATIO);
}

export function decompressLz4(input: Uint8Array): Uint8Array {
  const output = allocate(lz4Size(input));
  let read = HEADER_SIZE;
  let size = 0;
  const readLength = (nibble: number): number => {
    let length = nibble;
    if (nibble === 15) {
      do length += input[read];
      while (input[read++] === 255);
    }
    return length;
  };

  // A read past the end makes a length NaN, which fails each of these tests.
  while (read < input.length) {
    const token = input[read++];
    const literals = readLength(token >> 4);
    if (!(read + literals <= input.length && size + literals <= output.length)) break;
    for (const end = size + literals; size < end;) output[size++] = input[read++];
    if (read === input.length) return output.subarray(0, size);

    const distance = input[read++] + 256 * input[read++];
    const end = size + readLength(token & 15) + SHORTEST_MATCH;
    if (!(distance > 0 && distance <= size && end <= output.length)) break;
    for (; size < end; size++) output[size] = output[size - distance];
  }
  throw new LoveError("Could not decompress LZ4-compressed data.");
}
