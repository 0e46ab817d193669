import { clock } from "../timer/clock.js";

/** What a video follows, in seconds. A `Source` is one. */
export interface Timeline {
  play(): void;
  pause(): void;
  seek(offset: number): void;
  tell(): number;
  isPlaying(): boolean;
}

/** Like the desktop's, this clock moves in steps, so that `tell` straight after `seek` gives the same value. */
function now(): number {
  return Math.floor(clock().now() * 250) / 250;
}

/** The timeline of a video without sound. */
export class Stopwatch implements Timeline {
  private position = 0;
  private runningSince: number | undefined;

  play(): void {
    this.runningSince ??= now();
  }

  pause(): void {
    this.position = this.tell();
    this.runningSince = undefined;
  }

  seek(offset: number): void {
    this.position = offset;
    if (this.isPlaying()) this.runningSince = now();
  }

  tell(): number {
    return this.runningSince === undefined ? this.position : this.position + (now() - this.runningSince);
  }

  isPlaying(): boolean {
    return this.runningSince !== undefined;
  }
}
