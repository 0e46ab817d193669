import { onStop } from "../core/lifecycle.js";

/** The game's time, in seconds. It follows real time, but for sleeps still to be served and pauses of the page. */
class Clock {
  /** How far the game's time is ahead of real time. A sleep moves it ahead, and the frame loop waits that out. */
  lead = 0;
  /** The time slept since the frame loop last looked. */
  slept = 0;
  delta = 0;
  averageDelta = 0;
  fps = 0;
  private origin: number = performance.now() / 1000;
  private lastStep = 0;
  private countingSince = 0;
  private steps = 0;

  now(): number {
    return performance.now() / 1000 - this.origin + this.lead;
  }

  /** Leaves out a stretch of real time, such as one in a hidden tab. */
  skip(seconds: number): void {
    this.origin += seconds;
  }

  step(): number {
    const now = this.now();
    this.delta = Math.max(0, now - this.lastStep);
    this.lastStep = now;
    this.steps++;
    const counted = now - this.countingSince;
    if (counted > 1) {
      this.fps = Math.round(this.steps / counted);
      this.averageDelta = counted / this.steps;
      this.countingSince = now;
      this.steps = 0;
    }
    return this.delta;
  }
}

export type { Clock };

let current: Clock | undefined;

function reset(): void {
  current = undefined;
}

export function clock(): Clock {
  if (current) return current;
  onStop(reset);
  return (current = new Clock());
}
