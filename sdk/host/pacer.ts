import type { Clock } from "../love/timer/clock.js";

/** LÖVE's own loop sleeps a millisecond each frame. A longer sleep is a game setting its own pace. */
const PACING_SLEEP = 0.0015;
/** A longer wait between frames is a pause of the page, such as a frame scrolled out of sight. */
const LONGEST_WAIT = 1;
const COMMON_REFRESH = 1 / 60;

/** Decides when the next frame is due, and keeps the game's clock in step. Times are real seconds. */
export class Pacer {
  /** The time between refreshes of the screen. */
  refresh: number = COMMON_REFRESH;
  /** When the last frame's sleeps are over. */
  wakeAt = 0;
  /** Whether the last frame slept to set its own pace. */
  isPacing = false;
  private lastRefresh = -Infinity;
  private startedAt = 0;
  private endedAt: number | undefined;
  private wasPaused = false;

  constructor(private readonly clock: Clock) {}

  noteRefresh(now: number): void {
    const interval = now - this.lastRefresh;
    this.lastRefresh = now;
    if (interval > 0) this.refresh += (Math.min(interval, COMMON_REFRESH) - this.refresh) / 8;
  }

  /** Keeps the time until the next frame off the game's clock. */
  pause(): void {
    this.wasPaused = true;
  }

  /** Whether this refresh is the nearest to the time that the game asked for. */
  isDue(now: number, vsync: number): boolean {
    const earliest = vsync > 1 ? Math.max(this.wakeAt, this.startedAt + vsync * this.refresh) : this.wakeAt;
    return now + this.refresh / 2 >= earliest;
  }

  beginFrame(now: number, isOnTimer: boolean): void {
    const { clock, endedAt } = this;
    if (endedAt !== undefined) {
      let late = now - this.wakeAt;
      if (late > this.refresh && (this.wasPaused || late > LONGEST_WAIT)) {
        const skipped = Math.min(late - this.refresh, now - endedAt);
        clock.skip(skipped);
        late -= skipped;
      }
      // A game that paces itself sees each frame start on time. The next frame makes up the difference, so a pace
      // that is no whole number of refreshes comes out right on average.
      const isSlowerThanScreen = this.wakeAt - this.startedAt > this.refresh * 1.05;
      const mayLag = this.isPacing && (isOnTimer || isSlowerThanScreen) && late < this.refresh;
      clock.lead = late < 0 || mayLag ? -late : 0;
    }
    this.wasPaused = false;
    this.startedAt = now + clock.lead;
  }

  endFrame(now: number): void {
    const { clock } = this;
    this.endedAt = now;
    this.wakeAt = now + clock.lead;
    this.isPacing = clock.slept > PACING_SLEEP;
    clock.slept = 0;
  }
}
