import { unpackEmbedded } from "../../core/embedded.js";
import instantiate from "../generated/openmpt.js";
import packed from "../generated/openmpt-wasm.js";
import { type Pcm, SoundReader } from "../reader.js";
import { Lender } from "./lender.js";

/** libopenmpt's C interface. */
interface OpenMpt {
  HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(address: number): void;
  _openmpt_module_create_from_memory(address: number, size: number, log: 0, user: 0, settings: 0): number;
  _openmpt_module_ctl_set(song: number, name: number, value: number): number;
  _openmpt_module_destroy(song: number): void;
  _openmpt_module_get_duration_seconds(song: number): number;
  _openmpt_module_set_position_seconds(song: number, seconds: number): number;
  _openmpt_module_set_render_param(song: number, parameter: number, value: number): number;
  _openmpt_module_read_interleaved_stereo(song: number, rate: number, frames: number, address: number): number;
}

const SAMPLE_RATE = 44100;
const BLOCK_FRAMES = 4096;
const MASTER_GAIN = 1;
const INTERPOLATION_TAPS = 3;
/** Brings the level to that of ModPlug, which LÖVE uses. In hundredths of a decibel. */
const GAIN = -360;

let library: OpenMpt | undefined;

/** Holds one loaded song. */
class Player {
  readonly openmpt = (library ??= instantiate({ wasmBinary: unpackEmbedded(packed), printErr() {} }) as OpenMpt);
  private readonly output = this.openmpt._malloc(BLOCK_FRAMES * 4);
  song = 0;

  load(bytes: Uint8Array): boolean {
    const { openmpt } = this;
    if (this.song) openmpt._openmpt_module_destroy(this.song);
    const address = openmpt._malloc(bytes.length);
    openmpt.HEAPU8.set(bytes, address);
    this.song = openmpt._openmpt_module_create_from_memory(address, bytes.length, 0, 0, 0);
    openmpt._free(address);
    if (!this.song) return false;
    openmpt._openmpt_module_set_render_param(this.song, MASTER_GAIN, GAIN);
    openmpt._openmpt_module_set_render_param(this.song, INTERPOLATION_TAPS, 2);
    // Dither is random, and would make each reading of a song differ.
    openmpt.HEAPU8.set(new TextEncoder().encode("0\0dither\0"), this.output);
    openmpt._openmpt_module_ctl_set(this.song, this.output + 2, this.output);
    return true;
  }

  /** Silence follows the song, whose length is known only to within a tick or so. */
  render(): Int16Array {
    const { openmpt, output } = this;
    const frames = openmpt._openmpt_module_read_interleaved_stereo(this.song, SAMPLE_RATE, BLOCK_FRAMES, output);
    const pcm = new Int16Array(BLOCK_FRAMES * 2);
    pcm.set(new Int16Array(openmpt.HEAPU8.buffer, output, frames * 2));
    return pcm;
  }
}

const players = /* @__PURE__ */ new Lender(() => new Player());

class TrackerReader extends SoundReader {
  readonly sampleRate = SAMPLE_RATE;
  readonly channels = 2;

  constructor(
    private readonly bytes: Uint8Array,
    readonly frameCount: number,
  ) {
    super();
  }

  clone(): TrackerReader {
    return new TrackerReader(this.bytes, this.frameCount);
  }

  /** ModPlug counts whole seconds. */
  override get duration(): number {
    return Math.round(this.frameCount / SAMPLE_RATE);
  }

  protected override isPositioned(): boolean {
    return players.isLentTo(this);
  }

  protected locate(frame: number): number {
    const player = players.lend(this);
    player.load(this.bytes);
    if (frame === 0) return 0;
    const reached = player.openmpt._openmpt_module_set_position_seconds(player.song, frame / SAMPLE_RATE);
    return Math.min(frame, Math.round(reached * SAMPLE_RATE));
  }

  protected nextBlock(): Pcm {
    return players.lend(this).render();
  }
}

export function open(bytes: Uint8Array): SoundReader | undefined {
  const player = players.lend(bytes);
  players.takeBack(bytes);
  if (!player.load(bytes)) return undefined;
  const seconds = player.openmpt._openmpt_module_get_duration_seconds(player.song);
  return Number.isFinite(seconds) ? new TrackerReader(bytes, Math.round(seconds * SAMPLE_RATE)) : undefined;
}
