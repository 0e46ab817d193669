import { LoveError } from "../../core/error.js";
import type { SoundFormat } from "../../sound/reader.js";
import { defaultEmitter, type Emitter, type Levels, levelsOf } from "../spatial.js";
import type { Source } from "../source.js";
import type { Clip } from "./clip.js";
import { getMixer, MAX_ACTIVE } from "./mixer.js";
import { MIX_RATE } from "./output.js";
import { Playhead } from "./playhead.js";
import { type Routing, Strip } from "./strip.js";
import { DecodedTrack, QueueTrack } from "./track.js";
import { BufferVoice, ChunkVoice, type Voice } from "./voices.js";

/** OpenAL's limit on the frames that one frame of the mix may skip. */
const MAX_STEP = 255;
/** Seconds scheduled ahead: at once on a start or a change, and then in the background. */
const FIRST_AHEAD = 1.5;
const FULL_AHEAD = 5;
/** Seconds added at each top-up, so that no one frame pays for all of them. */
const AHEAD_GROWTH = 0.5;

/** A source's state in time. The clock alone decides it; the sound follows when there is an output. */
export class Playback {
  state: "stopped" | "playing" | "paused" = "stopped";
  loops = false;
  pitch = 1;
  emitter: Emitter = defaultEmitter();
  routing: Routing = { filter: undefined, sends: new Map() };

  private readonly playhead = new Playhead();
  private readonly levels: Levels = { left: 0, right: 0, highGain: 1, doppler: 1 };
  private step = 1;
  private ahead = 0;
  private voice: Voice | undefined;
  private strip: Strip | undefined;

  constructor(
    readonly source: Source,
    readonly track: DecodedTrack | QueueTrack,
    /** Set if the sound is played whole, rather than from the track. */
    readonly clip: Clip | undefined,
  ) {}

  /** Starts them on one frame of the mix. Returns false, and starts none, if that would pass LÖVE's limit. */
  static play(playbacks: readonly Playback[]): boolean {
    const mixer = getMixer();
    for (const playback of playbacks) playback.settle();
    const starting = [...new Set(playbacks)].filter((playback) => playback.state !== "playing");
    const needed = starting.filter((playback) => playback.state === "stopped").length;
    if (mixer.active.size + needed > MAX_ACTIVE) mixer.sweep();
    if (mixer.active.size + needed > MAX_ACTIVE) return false;
    for (const playback of starting) {
      const { playhead, track } = playback;
      if (playhead.at(0) >= track.length) playhead.hold(track instanceof QueueTrack ? track.start : 0);
      playback.state = "playing";
      mixer.add(playback);
      playback.prepare();
    }
    const time = starting.length === 1 ? starting[0].earliestChange() : mixer.output.soon();
    for (const playback of starting) {
      playback.playhead.start(time, playback.step * MIX_RATE);
      playback.steer(time, true);
    }
    for (const playback of starting) playback.voice?.fill(FIRST_AHEAD);
    return true;
  }

  /** The frame being played, counted from the start of the track. */
  position(): number {
    this.settle();
    return this.state === "playing" ? this.positionAt(getMixer().output.now()) : this.playhead.at(0);
  }

  /** Brings the state up to the clock. */
  settle(): void {
    if (this.state !== "playing") return;
    const mixer = getMixer();
    const { track } = this;
    const position = this.positionAt(mixer.output.now());
    if (track instanceof QueueTrack) track.dropBefore(position);
    if (position < track.length) return;
    const { voice, strip } = this;
    this.voice = this.strip = undefined;
    if (voice) mixer.letPlayOut(() => silence(voice, strip));
    this.stop();
  }

  pause(): void {
    const position = this.position();
    if (this.state !== "playing") return;
    this.state = "paused";
    this.playhead.hold(Math.floor(position));
    this.mute();
  }

  stop(): void {
    if (this.state === "stopped") return;
    this.state = "stopped";
    this.playhead.hold(0);
    this.mute();
    getMixer().active.delete(this);
    if (this.track instanceof QueueTrack) this.track.clear();
    else this.track.forget();
  }

  seek(frame: number): void {
    this.settle();
    const wasPlaying = this.state === "playing";
    if (frame >= this.track.length && this.state !== "stopped") {
      if (wasPlaying) this.stop();
      if (wasPlaying && this.loops) Playback.play([this]);
      return;
    }
    if (wasPlaying && !this.clip) return this.jump(frame);
    this.pause();
    this.playhead.hold(frame);
    if (wasPlaying) Playback.play([this]);
  }

  /** Appends a copy of the samples to a queue. Returns false if it is full. */
  enqueue(format: SoundFormat, bytes: Uint8Array): boolean {
    const { track } = this;
    if (!(track instanceof QueueTrack)) throw new LoveError("Only queueable Sources can be queued with sound data.");
    this.settle();
    if (!track.push(format, bytes)) return false;
    this.feed();
    return true;
  }

  setLooping(loops: boolean): void {
    this.settle();
    if (loops === this.loops) return;
    const { playhead } = this;
    const { output } = getMixer();
    const now = output.now();
    if (this.state === "playing") playhead.shift(this.positionAt(now) - playhead.at(now));
    this.loops = loops;
    this.steer(this.earliestChange(), false);
    this.voice?.fill(FIRST_AHEAD);
  }

  /** Applies a change of pitch, volume or place. */
  update(): void {
    if (this.state !== "playing") return;
    const { step, levels } = this;
    const { highGain } = levels;
    this.measure();
    this.strip?.setLevels(levels);
    if (levels.highGain !== highGain) this.reroute();
    if (this.step === step) return;
    const time = this.earliestChange();
    this.playhead.changeSpeed(time, this.step * MIX_RATE);
    this.steer(time, false);
    this.voice?.fill(FIRST_AHEAD / 2);
  }

  /** Applies a change of filters or effects. */
  reroute(): void {
    this.strip?.setRouting(this.routing, this.levels.highGain);
  }

  feed(): void {
    this.ahead = Math.min(FULL_AHEAD, this.ahead + AHEAD_GROWTH);
    this.voice?.fill(this.track instanceof QueueTrack ? FULL_AHEAD : this.ahead);
  }

  /** Schedules the sound afresh, from where the clock is. */
  restart(): void {
    this.mute();
    if (this.state !== "playing") return;
    this.prepare();
    this.steer(this.earliestChange(), true);
    this.voice?.fill(FIRST_AHEAD);
  }

  /**
   * What is scheduled plays on until the new place takes over. That place counts from now, so a game that loops a
   * passage by seeking back by its length hears no seam. Only the very start waits, to keep its first notes.
   */
  private jump(frame: number): void {
    const { output } = getMixer();
    const now = output.now();
    if (this.voice && this.track instanceof DecodedTrack) this.track.prefetch(frame);
    const time = output.soon();
    this.playhead.hold(frame);
    this.playhead.start(frame === 0 ? time : now, this.step * MIX_RATE);
    this.steer(time, false);
    this.voice?.fill(FIRST_AHEAD);
  }

  private positionAt(time: number): number {
    const position = this.playhead.at(time);
    const { length } = this.track;
    return this.loops && length > 0 ? ((position % length) + length) % length : Math.max(0, position);
  }

  private earliestChange(): number {
    const { output } = getMixer();
    return this.clip ? output.now() : output.soon();
  }

  private measure(): void {
    const { sampleRate, channels } = this.track.format;
    levelsOf(this.emitter, channels === 1, this.levels);
    this.step = Math.min(MAX_STEP, Math.max(1e-4, (this.pitch * this.levels.doppler * sampleRate) / MIX_RATE));
  }

  /** Does the slow part of starting, before a time for the start is chosen. */
  private prepare(): void {
    const { output } = getMixer();
    const { track } = this;
    this.measure();
    if (!output.isLive || !output.master || track.length === 0) return;
    const strip = (this.strip = new Strip(output.master, track.format.channels === 1));
    strip.setLevels(this.levels);
    this.reroute();
    this.voice = this.clip ? new BufferVoice(this.clip.whole(), strip.input) : new ChunkVoice(track, strip.input);
    if (!this.clip && track instanceof DecodedTrack) track.prefetch(Math.floor(this.positionAt(output.now())));
  }

  private steer(time: number, isStart: boolean): void {
    if (!this.voice) return;
    const contextTime = getMixer().output.toContextTime(time);
    if (isStart) this.strip?.opensAt(contextTime);
    this.voice.follow({ time: contextTime, position: this.positionAt(time), step: this.step, loops: this.loops });
    this.voice.fill(0.1);
    this.ahead = FIRST_AHEAD;
  }

  private mute(): void {
    silence(this.voice, this.strip);
    this.voice = this.strip = undefined;
  }
}

function silence(voice: Voice | undefined, strip: Strip | undefined): void {
  voice?.stop();
  strip?.remove();
}
