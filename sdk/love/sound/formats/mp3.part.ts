import packed from "../generated/mp3-wasm.js";
import { type Pcm, SoundReader } from "../reader.js";
import { Lender } from "./lender.js";
import { frameSizeAt, type Mp3Layout, readLayout } from "./mp3-frames.js";
import { compileEmbedded } from "./wasm.js";

/** minimp3. */
interface Codec {
  memory: WebAssembly.Memory;
  decoder_init(): void;
  decoder_set_mp3_data_size(size: number): void;
  decoder_mp3_data_offset(): number;
  decoder_pcm_data_offset(): number;
  decoder_decode(seconds: number): void;
  decode_results_num_channels(): number;
}

const WORKSPACE_SIZE = 16384;
/** How far back in earlier frames a frame's data may start. */
const RESERVOIR_SIZE = 511;
const MAX_FRAME_OVERHEAD = 38;

let compiled: WebAssembly.Module | undefined;

const codecs = /* @__PURE__ */ new Lender(() => {
  compiled ??= compileEmbedded(packed);
  const codec = new WebAssembly.Instance(compiled).exports as unknown as Codec;
  codec.decoder_set_mp3_data_size(WORKSPACE_SIZE);
  return codec;
});

class Mp3Reader extends SoundReader {
  readonly sampleRate: number;
  readonly channels: number;
  readonly frameCount: number;
  private next = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly layout: Mp3Layout,
  ) {
    super();
    this.sampleRate = layout.sampleRate;
    this.channels = layout.channels;
    this.frameCount = layout.length;
  }

  clone(): Mp3Reader {
    return new Mp3Reader(this.bytes, this.layout);
  }

  /** LÖVE counts the encoder's silence in. */
  override get duration(): number {
    return (this.layout.offsets.length * this.layout.samplesPerFrame) / this.sampleRate;
  }

  protected override isPositioned(): boolean {
    return codecs.isLentTo(this);
  }

  protected locate(frame: number): number {
    const { offsets, samplesPerFrame, lead } = this.layout;
    // Two frames fill the filters, and those before them the reservoir.
    let next = Math.max(0, Math.floor((frame + lead) / samplesPerFrame) - 2);
    for (let reserve = 0; next > 0 && reserve < RESERVOIR_SIZE; next--) {
      reserve += Math.max(1, offsets[next] - offsets[next - 1] - MAX_FRAME_OVERHEAD);
    }
    this.next = next;
    codecs.lend(this).decoder_init();
    return next * samplesPerFrame - lead;
  }

  protected nextBlock(): Pcm | undefined {
    const { bytes, channels } = this;
    const { offsets, samplesPerFrame } = this.layout;
    if (this.next >= offsets.length) return undefined;
    const start = offsets[this.next++];
    const size = frameSizeAt(bytes, start);
    const codec = codecs.lend(this);
    codec.decoder_set_mp3_data_size(size);
    new Uint8Array(codec.memory.buffer).set(bytes.subarray(start, start + size), codec.decoder_mp3_data_offset());
    // A frame that cannot be decoded writes nothing, and is heard as silence.
    const output = new Int16Array(codec.memory.buffer, codec.decoder_pcm_data_offset(), samplesPerFrame * 2).fill(0);
    codec.decoder_decode(-1);
    if (codec.decode_results_num_channels() === channels) return output.slice(0, samplesPerFrame * channels);
    const converted = new Int16Array(samplesPerFrame * channels);
    return converted.map((_, i) => (channels === 2 ? output[i >> 1] : (output[2 * i] + output[2 * i + 1]) / 2));
  }
}

export function open(bytes: Uint8Array): SoundReader | undefined {
  const layout = readLayout(bytes);
  return layout && new Mp3Reader(bytes, layout);
}
