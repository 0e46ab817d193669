import { lastPassing, type Pcm, SoundReader } from "../reader.js";
import { Lender } from "./lender.js";
import { findOggStreams, type OggPacket, type OggStream } from "./ogg.js";
import { VorbisCodec } from "./vorbis-codec.js";

const HEADER_COUNT = 3;

/** One of the streams that follow each other in a file. Most files have a single one. */
interface Link {
  stream: OggStream;
  headers: Uint8Array[];
  /** The indices of the audio pages that state a position. */
  timedPages: number[];
  /** The file's frames that this link supplies. */
  start: number;
  end: number;
  /** The frame of the first decoded sample; it lies before `start` if the beginning was cut off. */
  firstDecoded: number;
  /** The frame at granule position 0. */
  origin: number;
}

const codecs = /* @__PURE__ */ new Lender(() => new VorbisCodec());

class VorbisReader extends SoundReader {
  readonly frameCount: number;
  private link = 0;
  private packets: Iterator<OggPacket, undefined> | undefined;
  /** The frame of the next decoded sample. */
  private decoded = 0;

  constructor(
    readonly sampleRate: number,
    readonly channels: number,
    private readonly links: readonly Link[],
  ) {
    super();
    this.frameCount = links[links.length - 1].end;
  }

  clone(): VorbisReader {
    return new VorbisReader(this.sampleRate, this.channels, this.links);
  }

  /** Some encoders lose count, and leave a little more than their positions state. */
  protected override get frameLimit(): number {
    return Math.ceil(this.frameCount * 1.01);
  }

  protected override isPositioned(): boolean {
    return codecs.isLentTo(this);
  }

  protected locate(frame: number): number {
    this.link = Math.max(
      0,
      lastPassing(this.links.length, (i) => this.links[i].start <= frame),
    );
    const { stream, headers, timedPages, start, firstDecoded, origin } = this.links[this.link];
    const codec = codecs.lend(this);
    codec.start(headers);
    // A packet overlaps the one before, so decoding starts with one whose output is thrown away.
    const timed = lastPassing(timedPages.length - 1, (i) => origin + stream.pages[timedPages[i]].granule <= frame);
    const packets = stream.packets(timed > 0 ? timedPages[timed - 1] : 0);
    let primer = packets.next().value;
    if (timed < 0) {
      for (let i = 0; i < HEADER_COUNT; i++) primer = packets.next().value;
      this.decoded = firstDecoded;
    } else {
      while (primer && !(primer.closesPage && primer.page >= timedPages[timed])) primer = packets.next().value;
      this.decoded = origin + stream.pages[timedPages[timed]].granule;
    }
    if (primer) codec.decode(primer.bytes, this.channels);
    this.packets = packets;
    return Math.max(start, this.decoded);
  }

  protected nextBlock(): Pcm | undefined {
    const { channels } = this;
    const { stream, start, end, origin } = this.links[this.link];
    const first = this.decoded;
    if (first >= end && end < this.frameCount) {
      this.locate(end);
      return new Int16Array(0);
    }
    const packet = this.packets?.next().value;
    if (!packet) return undefined;
    const pcm = codecs.lend(this).decode(packet.bytes, channels);
    this.decoded += pcm.length / channels;
    const { granule } = stream.pages[packet.page];
    if (packet.closesPage && granule > 0) this.decoded = origin + granule;
    if (this.decoded >= this.frameCount) codecs.takeBack(this);
    return pcm.subarray(Math.max(0, start - first) * channels, Math.max(0, end - first) * channels);
  }
}

function measureLink(codec: VorbisCodec, stream: OggStream, start: number): Link | undefined {
  const packets = stream.packets(0);
  const headers: Uint8Array[] = [];
  let headerPage = 0;
  while (headers.length < HEADER_COUNT) {
    const packet = packets.next().value;
    if (!packet) return undefined;
    headers.push(packet.bytes);
    headerPage = packet.page;
  }
  if (!codec.start(headers)) return undefined;
  const { pages } = stream;
  const timedPages = [...pages.keys()].filter((page) => page >= headerPage && pages[page].granule > 0);
  // The first position, less the frames before it, tells where the stream starts. On a last page it marks the end.
  let firstGranule = 0;
  if (timedPages.length > 1) {
    let frames = 0;
    for (const packet of packets) {
      frames += codec.decode(packet.bytes, 1).length;
      if (!packet.closesPage || packet.page < timedPages[0]) continue;
      firstGranule = pages[packet.page].granule - frames;
      break;
    }
  }
  const origin = start - Math.max(0, firstGranule);
  const lastGranule = timedPages.length > 0 ? pages[timedPages[timedPages.length - 1]].granule : 0;
  const end = Math.max(start, origin + lastGranule);
  return { stream, headers, timedPages, start, end, firstDecoded: origin + firstGranule, origin };
}

export function open(bytes: Uint8Array): SoundReader | undefined {
  const links: Link[] = [];
  const codec = codecs.lend(links);
  let format: [sampleRate: number, channels: number] | undefined;
  for (const stream of findOggStreams(bytes, "\x01vorbis")) {
    const link = measureLink(codec, stream, links.at(-1)?.end ?? 0);
    if (!link) break;
    links.push(link);
    format ??= [codec.sampleRate, codec.channels];
  }
  codecs.takeBack(links);
  return format && format[0] > 0 ? new VorbisReader(...format, links) : undefined;
}
