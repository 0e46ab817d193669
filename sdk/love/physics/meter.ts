// The game's units and the engine's meters. Every value that crosses is rounded to single precision, as in LÖVE.
import { LoveError } from "../core/error.js";
import { onStop } from "../core/lifecycle.js";
import type { Integer } from "../core/types.js";

export interface Point {
  x: number;
  y: number;
}

const DEFAULT_METER = 30;

let meter = DEFAULT_METER;

function resetMeter(): void {
  meter = DEFAULT_METER;
}

/** Sets how many units make a meter; 30 at first. The simulation works best on things of 0.1 to 10 meters. */
export function setMeter(units: number): void {
  if (!(units >= 1)) throw new LoveError("Physics error: invalid meter");
  meter = Math.fround(units);
  onStop(resetMeter);
}

/** How many units make a meter, rounded down. */
export function getMeter(): Integer {
  return Math.trunc(meter);
}

export function toMeters(units: number): number {
  return Math.fround(Math.fround(units) / meter);
}

export function toUnits(meters: number): number {
  return Math.fround(Math.fround(meters) * meter);
}

/** For torque and inertia, which have a length in them twice. */
export function toSquareMeters(units: number): number {
  return toMeters(toMeters(units));
}

export function toSquareUnits(meters: number): number {
  return toUnits(toUnits(meters));
}

export function pointAt(x: number, y: number): Point {
  return { x: toMeters(x), y: toMeters(y) };
}

export function unitsOf({ x, y }: Point): [x: number, y: number] {
  return [toUnits(x), toUnits(y)];
}
