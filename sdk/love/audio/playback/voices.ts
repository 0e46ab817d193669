// The two ways in which samples reach the audio graph. Neither needs an AudioWorklet, which plain http does not offer,
// and neither needs the main thread on time. Times here are the context's.
import { MIX_RATE } from "./output.js";
import { copyChannel, type Track, WINDOW_FRAMES } from "./track.js";

/** Where a voice is and how it moves on. */
export interface Course {
  time: number;
  /** The track's frame at that time. */
  position: number;
  /** Frames of the track for each frame of the mix. */
  step: number;
  loops: boolean;
}

export interface Voice {
  /** Starts, or changes course without a seam. */
  follow(course: Course): void;
  /** Schedules sound up to `seconds` after the context's present. */
  fill(seconds: number): void;
  stop(): void;
}

/** Plays a whole decoded sound. */
export class BufferVoice implements Voice {
  private readonly node: AudioBufferSourceNode;
  private hasStarted = false;

  constructor(buffer: AudioBuffer, destination: AudioNode) {
    this.node = new AudioBufferSourceNode(destination.context, { buffer });
    this.node.connect(destination);
  }

  follow({ time, position, step, loops }: Course): void {
    this.node.loop = loops;
    this.node.playbackRate.value = step;
    if (!this.hasStarted) this.node.start(time, position / MIX_RATE);
    this.hasStarted = true;
  }

  fill(): void {
    // All of the sound is scheduled from the start.
  }

  stop(): void {
    if (this.hasStarted) this.node.stop();
    this.node.disconnect();
  }
}

const CHUNK_FRAMES = 16384;

interface Chunk {
  node: AudioBufferSourceNode;
  /** In frames of the mix. */
  start: number;
  end: number;
}

/**
 * Plays a track as chunks, scheduled seconds ahead. They are resampled here, so that each starts on a whole frame of
 * the mix and the browser's interpolation leaves no seam between them.
 */
export class ChunkVoice implements Voice {
  private chunks: Chunk[] = [];
  /** The mix's frame at which the next chunk starts, and the track's frame there. */
  private next = 0;
  private position = 0;
  private step = 1;
  private loops = false;

  constructor(
    private readonly track: Track,
    private readonly destination: AudioNode,
  ) {}

  follow({ time, position, step, loops }: Course): void {
    const next = Math.round(time * MIX_RATE);
    for (const chunk of this.chunks) {
      if (chunk.start >= next) discard(chunk);
      else if (chunk.end > next) chunk.node.stop((chunk.end = next) / MIX_RATE);
    }
    this.chunks = this.chunks.filter((chunk) => chunk.start < next);
    this.next = next;
    this.position = step === 1 ? Math.round(position) : position;
    this.step = step;
    this.loops = loops;
  }

  fill(seconds: number): void {
    const { step, track } = this;
    const now = Math.round(this.destination.context.currentTime * MIX_RATE);
    while (this.chunks.length > 0 && this.chunks[0].end < now) discard(this.chunks.shift() as Chunk);
    // What is already late is skipped, so that the sound stays with the source's clock.
    if (this.next < now) this.advance(now - this.next);
    const horizon = now + Math.min(seconds * MIX_RATE, Math.max(CHUNK_FRAMES, (0.75 * WINDOW_FRAMES) / step));
    while (this.next < horizon) {
      const remaining = this.loops ? Infinity : Math.floor((track.length - 1 - this.position) / step) + 1;
      const count = Math.min(remaining, Math.ceil(CHUNK_FRAMES / Math.max(1, step / 4)));
      if (count <= 0) break;
      const node = new AudioBufferSourceNode(this.destination.context, { buffer: this.render(count) });
      const chunk = { node, start: this.next, end: this.next + count };
      node.connect(this.destination);
      node.start(chunk.start / MIX_RATE);
      // A chunk that starts late must not run into the next.
      node.stop(chunk.end / MIX_RATE);
      this.chunks.push(chunk);
      this.advance(count);
    }
  }

  stop(): void {
    for (const chunk of this.chunks.splice(0)) discard(chunk);
  }

  private advance(count: number): void {
    this.next += count;
    this.position += count * this.step;
    if (this.loops) this.position %= this.track.length;
  }

  private render(count: number): AudioBuffer {
    const { step } = this;
    const { channels } = this.track.format;
    const buffer = new AudioBuffer({ length: count, numberOfChannels: channels, sampleRate: MIX_RATE });
    const first = Math.floor(this.position);
    const phase = this.position - first;
    const input = step === 1 ? undefined : new Float32Array(Math.floor(phase + (count - 1) * step) + 2);
    for (let channel = 0; channel < channels; channel++) {
      const output = buffer.getChannelData(channel);
      this.read(channel, first, input?.fill(0) ?? output);
      if (!input) continue;
      for (let i = 0; i < count; i++) {
        const at = phase + i * step;
        const whole = Math.floor(at);
        output[i] = input[whole] + (input[whole + 1] - input[whole]) * (at - whole);
      }
    }
    return buffer;
  }

  private read(channel: number, first: number, into: Float32Array): void {
    const { track } = this;
    for (let done = 0; done < into.length;) {
      const frame = this.loops ? (first + done) % track.length : first + done;
      if (frame >= track.length) return;
      const piece = track.pieceAt(frame);
      copyChannel(track.format, piece.pcm, channel, frame - piece.start, into.subarray(done, done + piece.end - frame));
      done += piece.end - frame;
    }
  }
}

function discard({ node }: Chunk): void {
  node.stop();
  node.disconnect();
}
