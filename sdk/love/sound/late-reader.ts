import { FileData } from "../filesystem/file-data.js";
import type { LateSound } from "../filesystem/tree.js";
import { openSound } from "./open.js";
import { type Pcm, silentPcm, SoundReader } from "./reader.js";

/** A sound whose file is still being downloaded. Its length is known, and it has no samples until the file is there. */
export class LateReader extends SoundReader {
  readonly sampleRate: number;
  readonly channels: number;
  readonly frameCount: number;
  override readonly bitDepth: number;
  private reader: SoundReader | undefined;

  constructor(
    private readonly sound: LateSound,
    private readonly fileName: string,
  ) {
    super();
    const { facts } = sound;
    this.sampleRate = facts.sampleRate;
    this.channels = facts.channels;
    this.frameCount = facts.frameCount;
    this.bitDepth = facts.bitDepth;
  }

  override get duration(): number {
    return this.sound.facts.duration;
  }

  clone(): LateReader {
    return new LateReader(this.sound, this.fileName);
  }

  override read(start: number, count: number): Pcm {
    const { sound } = this;
    if (sound.bytes) return (this.reader ??= openSound(new FileData(sound.bytes, this.fileName))).read(start, count);
    sound.wantedAt = performance.now();
    return silentPcm(this, 0);
  }

  protected locate(): number {
    return 0;
  }

  protected nextBlock(): undefined {
    return undefined;
  }
}
