import type { Integer } from "../core/types.js";
import { clock } from "./clock.js";

/** Seconds since the game started, without the time that its tab was hidden. */
export function getTime(): number {
  return clock().now();
}

/** Marks the start of a frame, and gives the seconds since the last mark. `run` calls this. */
export function step(): number {
  return clock().step();
}

/** The seconds between the last two frames. */
export function getDelta(): number {
  return clock().delta;
}

/** The mean seconds between frames, over the last second. */
export function getAverageDelta(): number {
  return clock().averageDelta;
}

/** Frames a second, over the last second. */
export function getFPS(): Integer {
  return clock().fps;
}

/** Puts off the next frame by some seconds, cut to whole milliseconds. It returns at once, with `getTime` moved on. */
export function sleep(seconds: number): void {
  if (!(seconds > 0 && seconds < Infinity)) return;
  const time = clock();
  const whole = Math.floor(seconds * 1000) / 1000;
  time.lead += whole;
  time.slept += whole;
}
