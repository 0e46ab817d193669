// Numbers in memory, and C's conversions between them.
import { libraryError } from "../errors/raise.js";
import { toInteger64 } from "../library/string/format-number.js";
import { newBlock, stray, type Block } from "./memory.js";
import type { NumberShape } from "./types.js";

/** Reads and writes one kind of number that Lua holds as its own. */
export interface Codec {
  read(block: Block, at: number): number;
  write(block: Block, at: number, value: number): unknown;
}

function fits(block: Block, at: number, size: number): boolean {
  return at >= 0 && at + size <= block.size;
}

/** As the processor truncates: what does not fit becomes the lowest integer. */
function toInteger32(value: number): number {
  return value > -0x80000001 && value < 0x80000000 ? value | 0 : -0x80000000;
}

/** By the name of the type. Each is written out, so that the engine can inline it. */
export const CODECS: Record<string, Codec | undefined> = {
  char: {
    read: (block, at) => (fits(block, at, 1) ? block.view.getInt8(at) : stray(block)),
    write: (block, at, value) => (fits(block, at, 1) ? block.view.setInt8(at, toInteger32(value)) : stray(block)),
  },
  "unsigned char": {
    read: (block, at) => (fits(block, at, 1) ? block.bytes[at] : stray(block)),
    write: (block, at, value) => (fits(block, at, 1) ? (block.bytes[at] = toInteger32(value)) : stray(block)),
  },
  short: {
    read: (block, at) => (fits(block, at, 2) ? block.view.getInt16(at, true) : stray(block)),
    write: (block, at, value) =>
      fits(block, at, 2) ? block.view.setInt16(at, toInteger32(value), true) : stray(block),
  },
  "unsigned short": {
    read: (block, at) => (fits(block, at, 2) ? block.view.getUint16(at, true) : stray(block)),
    write: (block, at, value) =>
      fits(block, at, 2) ? block.view.setInt16(at, toInteger32(value), true) : stray(block),
  },
  int: {
    read: (block, at) => (fits(block, at, 4) ? block.view.getInt32(at, true) : stray(block)),
    write: (block, at, value) =>
      fits(block, at, 4) ? block.view.setInt32(at, toInteger32(value), true) : stray(block),
  },
  "unsigned int": {
    read: (block, at) => (fits(block, at, 4) ? block.view.getUint32(at, true) : stray(block)),
    write: (block, at, value) =>
      fits(block, at, 4)
        ? block.view.setUint32(at, value >= -(2 ** 63) && value < 2 ** 64 ? value : 0, true)
        : stray(block),
  },
  float: {
    read: (block, at) => (fits(block, at, 4) ? block.view.getFloat32(at, true) : stray(block)),
    write: (block, at, value) => (fits(block, at, 4) ? block.view.setFloat32(at, value, true) : stray(block)),
  },
  double: {
    read: (block, at) => (fits(block, at, 8) ? block.view.getFloat64(at, true) : stray(block)),
    write: (block, at, value) => (fits(block, at, 8) ? block.view.setFloat64(at, value, true) : stray(block)),
  },
  bool: {
    read: (block, at) => (fits(block, at, 1) ? +(block.bytes[at] !== 0) : stray(block)),
    write: (block, at, value) => (fits(block, at, 1) ? (block.bytes[at] = +(value !== 0)) : stray(block)),
  },
};

export function loadNumber(shape: NumberShape, block: Block, at: number): number | bigint {
  const codec = CODECS[shape.name];
  if (codec) return codec.read(block, at);
  if (shape.kind === "float") throw libraryError("cannot convert 'long double' to 'double'");
  if (!fits(block, at, 8)) return BigInt(stray(block));
  return shape.isUnsigned ? block.view.getBigUint64(at, true) : block.view.getBigInt64(at, true);
}

/** A bigint stands for an integer of any size, and loses its high bits where a float would overflow. */
export function storeNumber(shape: NumberShape, block: Block, at: number, value: number | bigint): void {
  const codec = CODECS[shape.name];
  if (codec)
    codec.write(
      block,
      at,
      Number(typeof value === "bigint" && shape.kind === "integer" ? BigInt.asIntN(32, value) : value),
    );
  else if (fits(block, at, 8)) block.view.setBigUint64(at, wideInteger(value, shape.isUnsigned), true);
  else stray(block);
}

/** A number as a 64-bit integer. */
export function wideInteger(value: number | bigint, isUnsigned: boolean): bigint {
  const integer = typeof value === "bigint" ? value : toInteger64(value, isUnsigned);
  return isUnsigned ? BigInt.asUintN(64, integer) : BigInt.asIntN(64, integer);
}

const scratch = newBlock(8);

/** What a variable of this type holds once it is given `value`. */
export function narrow(shape: NumberShape, value: number | bigint): number | bigint {
  storeNumber(shape, scratch, 0, value);
  return loadNumber(shape, scratch, 0);
}
