// The Ogg container (RFC 3533), for Vorbis and Theora.
import { hasText } from "../../core/parts.js";
import { Crc } from "./crc.js";

const HEADER_SIZE = 27;
const CONTINUED = 1;
const FIRST = 2;

export interface OggPage {
  readonly start: number;
  readonly end: number;
  /** The codec's position after the last packet that ends on this page, or -1 if none does. */
  readonly granule: number;
}

export interface OggPacket {
  readonly bytes: Uint8Array;
  /** The index of the page on which it ends. */
  readonly page: number;
  /** Whether no later packet ends on that page. */
  readonly closesPage: boolean;
}

let crc: Crc | undefined;

function isIntact(bytes: Uint8Array, { start, end }: OggPage): boolean {
  crc ??= new Crc(32, 0x04c11db7);
  const header = crc.of(new Uint8Array(4), 0, 4, crc.of(bytes, start, start + 22));
  const stated = new DataView(bytes.buffer, bytes.byteOffset).getUint32(start + 22, true);
  return crc.of(bytes, start + 26, end, header) === stated;
}

/** One codec's pages in a file. */
export class OggStream {
  readonly pages: OggPage[] = [];

  constructor(private readonly bytes: Uint8Array) {}

  /** Drops damaged pages from the end, so that the last position can be trusted. */
  trim(): void {
    const { pages } = this;
    while (pages.length > 0 && !isIntact(this.bytes, pages[pages.length - 1])) pages.pop();
  }

  /** Calls back with the page on which each packet starts, and its first byte unless it is empty. Nothing is checked. */
  scanPackets(visit: (page: number, firstByte: number | undefined) => void): void {
    const { bytes } = this;
    this.pages.forEach(({ start }, page) => {
      const body = start + HEADER_SIZE + bytes[start + 26];
      let isStart = (bytes[start + 5] & CONTINUED) === 0;
      for (let i = start + HEADER_SIZE, at = body; i < body; at += bytes[i++]) {
        if (isStart) visit(page, bytes[i] > 0 ? bytes[at] : undefined);
        isStart = bytes[i] < 255;
      }
    });
  }

  /** The whole packets that start on page `first` or later. Those that touch a damaged page are left out. */
  *packets(first: number): Generator<OggPacket, undefined> {
    const { bytes, pages } = this;
    let begun: Uint8Array[] = [];
    for (let page = first; page < pages.length; page++) {
      const { start } = pages[page];
      const isContinued = (bytes[start + 5] & CONTINUED) !== 0;
      const intact = isIntact(bytes, pages[page]);
      if (!intact || !isContinued) begun = [];
      if (!intact) continue;
      let isHeadless = isContinued && begun.length === 0;
      const lengths = bytes.subarray(start + HEADER_SIZE, start + HEADER_SIZE + bytes[start + 26]);
      const lastEnding = lengths.findLastIndex((length) => length < 255);
      let from = start + HEADER_SIZE + lengths.length;
      let to = from;
      for (let i = 0; i < lengths.length; i++) {
        to += lengths[i];
        if (lengths[i] === 255) continue;
        if (!isHeadless) yield { bytes: join(begun, bytes.subarray(from, to)), page, closesPage: i === lastEnding };
        begun = [];
        isHeadless = false;
        from = to;
      }
      if (to > from && !isHeadless) begun.push(bytes.subarray(from, to));
    }
  }
}

function join(begun: Uint8Array[], last: Uint8Array): Uint8Array {
  if (begun.length === 0) return last;
  const whole = new Uint8Array(begun.reduce((sum, piece) => sum + piece.length, last.length));
  let at = 0;
  for (const piece of [...begun, last]) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** The streams whose first packet starts with `signature`: one for each link of a chained file. */
export function findOggStreams(bytes: Uint8Array, signature: string): OggStream[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const streams: OggStream[] = [];
  let serial: number | undefined;
  let isOpening = false;
  for (let start = 0; start >= 0 && start + HEADER_SIZE <= bytes.length;) {
    const body = start + HEADER_SIZE + bytes[start + 26];
    let end = hasText(bytes, "OggS\0", start) ? body : Infinity;
    for (let i = start + HEADER_SIZE; i < body && end <= bytes.length; i++) end += bytes[i];
    if (!(end <= bytes.length)) {
      start = bytes.indexOf(0x4f, start + 1);
      continue;
    }
    const pageSerial = view.getUint32(start + 14, true);
    if (!(bytes[start + 5] & FIRST)) {
      isOpening = false;
    } else if (!isOpening && hasText(bytes, signature, body)) {
      isOpening = true;
      serial = pageSerial;
      streams.push(new OggStream(bytes));
    }
    if (pageSerial === serial) {
      const granule = view.getUint32(start + 6, true) + view.getInt32(start + 10, true) * 2 ** 32;
      streams[streams.length - 1].pages.push({ start, end, granule });
    }
    start = end;
  }
  for (const stream of streams) stream.trim();
  return streams;
}
