import { onStop } from "../../core/lifecycle.js";
import { listener, resetListener } from "../spatial.js";
import { Output } from "./output.js";
import type { Playback } from "./playback.js";

/** LÖVE's limit on sources that are playing or paused. */
export const MAX_ACTIVE = 64;

const TICK_MILLISECONDS = 100;
/** Seconds for which the nodes of a source that has ended are left to play out. */
const TAIL_SECONDS = 0.3;

/** Holds the sources that are playing or paused, and keeps their sound flowing. */
export class Mixer {
  readonly active = new Set<Playback>();
  readonly output = new Output(() => this.restart());
  private tails: { until: number; remove(): void }[] = [];
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor() {
    this.applyVolume();
  }

  add(playback: Playback): void {
    this.active.add(playback);
    // With no context there is nothing to feed, and a timer would keep Node running.
    if (this.output.context) this.timer ??= setInterval(() => this.tick(), TICK_MILLISECONDS);
  }

  /** Lets go of the sources that have reached their end. */
  sweep(): void {
    for (const playback of this.active) playback.settle();
  }

  letPlayOut(remove: () => void): void {
    this.tails.push({ until: this.output.now() + TAIL_SECONDS, remove });
  }

  applyVolume(): void {
    const { context, master } = this.output;
    if (!context || !master) return;
    if (this.active.size > 0) {
      master.gain.setTargetAtTime(listener.volume, context.currentTime, 0.004);
    } else {
      master.gain.cancelScheduledValues(0).value = listener.volume;
    }
  }

  /** Tops up the streams. Work that may hold up the timer for long calls this too. */
  feed(): void {
    for (const playback of this.active) playback.feed();
  }

  close(): void {
    for (const playback of this.active) playback.stop();
    clearInterval(this.timer);
    this.output.close();
  }

  private tick(): void {
    this.output.check();
    this.sweep();
    this.feed();
    this.removeTails(this.output.now());
    if (this.active.size > 0 || this.tails.length > 0) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private restart(): void {
    this.sweep();
    this.removeTails(Infinity);
    for (const playback of this.active) playback.restart();
  }

  private removeTails(now: number): void {
    while (this.tails.length > 0 && this.tails[0].until <= now) this.tails.shift()?.remove();
  }
}

/** Undefined until the game first makes a source. */
export let mixer: Mixer | undefined;

export function closeAudio(): void {
  mixer?.close();
  mixer = undefined;
  resetListener();
}

export function getMixer(): Mixer {
  if (!mixer) onStop(closeAudio);
  return (mixer ??= new Mixer());
}
