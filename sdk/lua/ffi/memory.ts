// C's memory. A place is a block and an offset in it. A block gets an address only when a program asks for one.
import { libraryError } from "../errors/raise.js";
import type { LuaFunction } from "../value.js";

/** Small objects share blocks, since a buffer of their own would cost many times more than all else about them. */
const SLAB_SIZE = 2048;
const LARGEST_SHARED = 64;
const FIRST_ADDRESS = 0x7e0000000000;
const ADDRESS_ALIGNMENT = 256;

export class Block {
  readonly view: DataView;
  readonly bytes: Uint8Array;
  readonly size: number;
  address: number | undefined = undefined;
  /** By offset, the blocks that the pointers stored here keep alive. */
  targets: Map<number, Block> | undefined = undefined;
  /** What runs when a function pointer to this block is called. */
  code: LuaFunction | undefined = undefined;

  constructor(buffer: ArrayBufferLike) {
    this.view = new DataView(buffer);
    this.bytes = new Uint8Array(buffer);
    this.size = buffer.byteLength;
  }
}

export interface Place {
  readonly Δblock: Block;
  readonly Δoffset: number;
}

export function placeAt(block: Block, offset = 0): Place {
  return { Δblock: block, Δoffset: offset };
}

export function newBlock(size: number): Block {
  return new Block(new ArrayBuffer(size));
}

/** Where NULL points, and any address that is in no block: the offset is the address. */
export const NOWHERE: Block = Object.assign(newBlock(0), { address: 0 });

let slab = NOWHERE;
let slabUsed = 0;

/** New zeroed memory. */
export function allocate(size: number, alignment: number): Place {
  // Rounded up, since the word that holds a bit field may reach past the end of a packed struct.
  if (size > LARGEST_SHARED || size === 0) return placeAt(newBlock(alignUp(size, 8)));
  let offset = alignUp(slabUsed, Math.max(alignment, 8));
  if (offset + size > slab.size) {
    slab = newBlock(SLAB_SIZE);
    offset = 0;
  }
  slabUsed = offset + size;
  return placeAt(slab, offset);
}

export function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

/**
 * The outcome of reading or writing past a block. Real games stray by an element and get away with it,
 * so a read gives zero and a write is dropped. Only a pointer to nothing is an error.
 */
export function stray(block: Block): 0 {
  if (block === NOWHERE) throw libraryError("attempt to access memory through a null or invalid pointer");
  return 0;
}

/** The part of `size` bytes at a place that lies in its block. */
export function bytesAt({ Δblock: block, Δoffset: offset }: Place, size: number): Uint8Array {
  if (size > 0 && (offset < 0 || offset + size > block.size)) stray(block);
  return offset < 0 ? NOWHERE.bytes : block.bytes.subarray(offset, offset + Math.max(size, 0));
}

export function copyBytes(to: Place, from: Place, size: number): void {
  const target = bytesAt(to, size);
  target.set(bytesAt(from, size).subarray(0, target.length));
}

/** The number of bytes before the first zero. */
export function stringLength(place: Place): number {
  const bytes = bytesAt(place, Math.max(place.Δblock.size - place.Δoffset, 1));
  const end = bytes.indexOf(0);
  return end < 0 ? bytes.length : end;
}

const hostBlocks = new WeakMap<ArrayBufferLike, Block>();

/** Where bytes that belong to the host lie. */
export function placeOfBytes({ buffer, byteOffset }: Uint8Array): Place {
  let block = hostBlocks.get(buffer);
  if (!block) hostBlocks.set(buffer, (block = new Block(buffer)));
  return placeAt(block, byteOffset);
}

let latestString: { text: string; place: Place } | undefined;

/** A copy of a string's bytes, and a zero. The latest is kept, since a loop tends to cast the same one. */
export function placeOfString(text: string): Place {
  if (latestString?.text !== text) {
    const block = newBlock(alignUp(text.length + 1, 8));
    for (let at = 0; at < text.length; at++) block.bytes[at] = text.charCodeAt(at);
    latestString = { text, place: placeAt(block) };
  }
  return latestString.place;
}

/** The blocks that have an address, in its order. */
let addressed: { address: number; block: WeakRef<Block> }[] = [];
let nextAddress = FIRST_ADDRESS;
let countAtNextSweep = 1024;

export function addressOfPlace({ Δblock: block, Δoffset: offset }: Place): number {
  if (block.address === undefined) {
    if (addressed.length >= countAtNextSweep) {
      addressed = addressed.filter((entry) => entry.block.deref());
      countAtNextSweep = 1024 + 2 * addressed.length;
    }
    addressed.push({ address: (block.address = nextAddress), block: new WeakRef(block) });
    nextAddress += alignUp(block.size + 1, ADDRESS_ALIGNMENT);
  }
  return block.address + offset;
}

export function placeOfAddress(address: number): Place {
  let [low, high] = [0, addressed.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (addressed[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  const block = low > 0 ? addressed[low - 1].block.deref() : undefined;
  const offset = address - (block?.address ?? 0);
  return block && offset <= block.size ? placeAt(block, offset) : placeAt(NOWHERE, address);
}

/** How many bytes `left` lies after `right`. */
export function distance(left: Place, right: Place): number {
  return left.Δblock === right.Δblock ? left.Δoffset - right.Δoffset : addressOfPlace(left) - addressOfPlace(right);
}

export function isSamePlace(left: Place, right: Place): boolean {
  // A block without an address has never been reached through another.
  const mayCoincide = left.Δblock === right.Δblock || (left.Δblock.address ?? NaN) + (right.Δblock.address ?? NaN) >= 0;
  return mayCoincide && distance(left, right) === 0;
}
