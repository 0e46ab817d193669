// The entropy coding of ITU T.81, annexes F and G.
import { damagedImage } from "../raster.js";
import { type Component, type Frame, zigzagOrder } from "./jpeg-frame.js";

/** For each 16 bits that may come next: the length of the code that they start with, times 256, plus its symbol. */
export type HuffmanTable = Uint16Array;

export function huffmanTable(counts: Uint8Array, symbols: Uint8Array): HuffmanTable {
  const table = new Uint16Array(1 << 16);
  for (let length = 1, at = 0, symbol = 0; length <= 16; length++) {
    for (let i = 0; i < counts[length - 1]; i++)
      table.fill((length << 8) | symbols[symbol++], at, (at += 1 << (16 - length)));
    if (at > table.length) throw damagedImage("bad code lengths");
  }
  return table;
}

export interface ScanComponent {
  readonly component: Component;
  readonly dc: HuffmanTable;
  readonly ac: HuffmanTable;
  prediction: number;
}

export interface Scan {
  readonly components: readonly ScanComponent[];
  /** The coefficients that it carries, in zigzag order. */
  readonly first: number;
  readonly last: number;
  /** The lowest bit that it carries, and whether an earlier scan gave those above. */
  readonly shift: number;
  readonly isRefinement: boolean;
}

export class ScanDecoder {
  private readonly order = zigzagOrder();
  private buffer = 0;
  private available = 0;
  /** How many more blocks have nothing new in this scan. */
  private emptyBlocks = 0;

  constructor(
    private readonly bytes: Uint8Array,
    /** The next byte. It stops at a marker. */
    public at: number,
    private readonly frame: Frame,
    private readonly scan: Scan,
  ) {}

  decode(restartInterval: number): void {
    const { frame } = this;
    const { components } = this.scan;
    const isInterleaved = components.length > 1;
    const columns = Math.ceil((isInterleaved ? frame.width / frame.across : components[0].component.width) / 8);
    const rows = Math.ceil((isInterleaved ? frame.height / frame.down : components[0].component.height) / 8);
    for (let unit = 0; unit < columns * rows; unit++) {
      if (unit > 0 && restartInterval > 0 && unit % restartInterval === 0 && !this.restart()) return;
      const column = unit % columns;
      const row = (unit - column) / columns;
      for (const part of components) {
        const across = isInterleaved ? part.component.across : 1;
        const down = isInterleaved ? part.component.down : 1;
        for (let y = row * down; y < (row + 1) * down; y++) {
          for (let x = column * across; x < (column + 1) * across; x++)
            this.block(part, (y * part.component.blocksPerRow + x) * 64);
        }
      }
    }
  }

  private restart(): boolean {
    const { bytes } = this;
    while (bytes[this.at] === 0xff && bytes[this.at + 1] === 0xff) this.at++;
    if (bytes[this.at] !== 0xff || (bytes[this.at + 1] & 0xf8) !== 0xd0) return false;
    this.at += 2;
    this.available = this.emptyBlocks = 0;
    for (const part of this.scan.components) part.prediction = 0;
    return true;
  }

  /** The next 16 bits. Past a marker or the end of the file they are zeros. */
  private peek(): number {
    const { bytes } = this;
    while (this.available < 16) {
      let byte = this.at < bytes.length ? bytes[this.at++] : 0;
      if (byte === 0xff) {
        if (bytes[this.at] === 0) this.at++;
        else [byte, this.at] = [0, this.at - 1];
      }
      this.buffer = ((this.buffer & 0xffff) << 8) | byte;
      this.available += 8;
    }
    return (this.buffer >> (this.available - 16)) & 0xffff;
  }

  private bits(count: number): number {
    const value = this.peek() >> (16 - count);
    this.available -= count;
    return value;
  }

  private signed(count: number): number {
    const value = this.bits(count);
    return value < (1 << count) >> 1 ? value + 1 - (1 << count) : value;
  }

  private symbol(table: HuffmanTable): number {
    const entry = table[this.peek()];
    if (entry === 0) throw damagedImage("bad huffman code");
    this.available -= entry >> 8;
    return entry & 255;
  }

  private block(part: ScanComponent, start: number): void {
    const { first, last, shift, isRefinement } = this.scan;
    const { coefficients } = part.component;
    if (first === 0 && isRefinement) {
      coefficients[start] |= this.bits(1) << shift;
    } else if (first === 0) {
      const size = this.symbol(part.dc);
      if (size > 15) throw damagedImage("bad huffman code");
      part.prediction = (part.prediction + this.signed(size)) | 0;
      coefficients[start] = part.prediction << shift;
    }
    if (last === 0) return;
    if (isRefinement) this.refine(coefficients, start, part.ac);
    else if (this.emptyBlocks > 0) this.emptyBlocks--;
    else this.fill(coefficients, start, part.ac);
  }

  private fill(coefficients: Int16Array, start: number, table: HuffmanTable): void {
    const { first, last, shift } = this.scan;
    for (let k = first || 1; k <= last; k++) {
      const symbol = this.symbol(table);
      const zeros = symbol >> 4;
      k += zeros;
      if (symbol & 15) {
        coefficients[start + this.order[k]] = this.signed(symbol & 15) << shift;
      } else if (zeros < 15) {
        if (this.frame.isProgressive) this.emptyBlocks = (1 << zeros) + this.bits(zeros) - 1;
        return;
      }
    }
  }

  /** Adds a bit to each coefficient that has a value, and places those whose first bit this is. */
  private refine(coefficients: Int16Array, start: number, table: HuffmanTable): void {
    const { first, last, shift } = this.scan;
    const bit = 1 << shift;
    for (let k = first; k <= last;) {
      let zeros = 64;
      let newcomer = 0;
      if (this.emptyBlocks === 0) {
        const symbol = this.symbol(table);
        if (symbol & 15) newcomer = this.bits(1) ? bit : -bit;
        if (newcomer !== 0 || symbol >> 4 === 15) zeros = symbol >> 4;
        else this.emptyBlocks = (1 << (symbol >> 4)) + this.bits(symbol >> 4);
      }
      while (k <= last && zeros >= 0) {
        const at = start + this.order[k++];
        if (coefficients[at] !== 0) {
          if (this.bits(1)) coefficients[at] += coefficients[at] > 0 ? bit : -bit;
        } else if (zeros-- === 0) {
          coefficients[at] = newcomer;
        }
      }
    }
    if (this.emptyBlocks > 0) this.emptyBlocks--;
  }
}
