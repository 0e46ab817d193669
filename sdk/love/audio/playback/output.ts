// The browser's audio output, and the clock that sources follow whether or not it sounds.
import { clock } from "../../timer/clock.js";

/** The rate of the mix. Most sounds have it, and so reach the browser's own resampler untouched. */
export const MIX_RATE = 44100;

/** Seconds for which the output's time may stand still before the wall clock takes over. */
const PATIENCE = 0.1;
/** Seconds by which the output may fall behind before it counts as silent. */
const MAX_LAG = 0.3;
/** Like an output's, the silent clock moves in steps, so that `tell` straight after `seek` gives the same value. */
const SILENT_STEPS_A_SECOND = 100;
const LIMITER_OPENING = 0.1;
const GESTURES = ["pointerdown", "pointerup", "touchend", "click", "keydown"];

function wallTime(): number {
  return performance.now() / 1000;
}

function createContext(): AudioContext | undefined {
  try {
    return new AudioContext({ sampleRate: MIX_RATE });
  } catch {
    return undefined;
  }
}

/** Like OpenAL's limiter, this acts only on a mix that would clip. */
function createLimiter(context: AudioContext): AudioNode {
  const limiter = new DynamicsCompressorNode(context, { threshold: 0, knee: 0, ratio: 20, attack: 0, release: 0 });
  // The node starts out closed, and opens only while it has input. So it gets an inaudible one, and no release time.
  const opener = new ConstantSourceNode(context, { offset: 1e-9 });
  opener.connect(limiter);
  opener.start();
  opener.stop(LIMITER_OPENING);
  limiter.release.setValueAtTime(0.2, LIMITER_OPENING);
  return limiter;
}

export class Output {
  readonly context = createContext();
  readonly master = this.context && new GainNode(this.context, { channelCount: 2, channelCountMode: "explicit" });
  /** Whether sound is, or is just about to be, coming out. */
  isLive = this.context !== undefined;

  private time = 0;
  /** The clock, less the context's time while live, or less the wall's while silent. */
  private offset = this.isLive ? 0 : -wallTime();
  private contextTime = 0;
  private movedAt = wallTime();
  private hasMoved = false;

  /** `restart` is called when whatever was scheduled has become void. */
  constructor(private readonly restart: () => void) {
    if (!this.context) return;
    this.master?.connect(createLimiter(this.context)).connect(this.context.destination);
    for (const name of GESTURES) addEventListener(name, this.wake, true);
  }

  /** In seconds. `timer.sleep` returns before its time is up, so the rest of that frame lies ahead of the output. */
  now(): number {
    const wall = wallTime();
    const contextTime = this.context?.currentTime ?? 0;
    if (contextTime !== this.contextTime) {
      this.contextTime = contextTime;
      this.movedAt = wall;
      this.hasMoved = true;
    }
    const reading = this.isLive
      ? contextTime + Math.max(0, wall - this.movedAt - PATIENCE)
      : Math.floor(wall * SILENT_STEPS_A_SECOND) / SILENT_STEPS_A_SECOND;
    this.time = Math.max(this.time, reading + this.offset);
    return this.time + clock().slept;
  }

  /** The first time that the audio thread has surely not yet rendered, on a frame of the mix. */
  soon(): number {
    if (!this.isLive || !this.context) return this.now();
    const margin = 0.015 + 2 * (this.context.baseLatency || 0.01);
    return Math.ceil(this.toContextTime(this.now() + margin) * MIX_RATE) / MIX_RATE + this.offset;
  }

  toContextTime(time: number): number {
    return Math.max(0, time - this.offset);
  }

  /**
   * Notices that the output has stopped or started. Call it only from a timer, since Firefox holds the context's time
   * still for the length of a task.
   */
  check(): void {
    const now = this.now();
    if (this.isLive && this.toContextTime(now) - this.contextTime > MAX_LAG) {
      this.isLive = this.hasMoved = false;
      this.offset = now + PATIENCE - wallTime();
      this.restart();
    } else if (!this.isLive && this.hasMoved) {
      this.goLive();
    } else if (!this.isLive && this.context?.state === "suspended" && navigator.userActivation?.isActive) {
      // A gamepad's button is a gesture that fires no event.
      this.context.resume().catch(() => undefined);
    }
  }

  close(): void {
    if (!this.context) return;
    for (const name of GESTURES) removeEventListener(name, this.wake, true);
    this.context.close().catch(() => undefined);
  }

  /** Does not wait for the context to run, so that a sound which the same gesture sets off is heard from its start. */
  private readonly wake = (): void => {
    if (!this.context || this.context.state === "running") return;
    this.context.resume().catch(() => undefined);
    this.goLive();
  };

  private goLive(): void {
    this.offset = this.now() - this.contextTime;
    this.movedAt = wallTime();
    this.isLive = true;
    this.restart();
  }
}
