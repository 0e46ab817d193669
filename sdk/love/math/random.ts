import { onStop } from "../core/lifecycle.js";
import { newRandomGenerator, type RandomGenerator } from "./random-generator.js";

let shared: RandomGenerator | undefined;

function startShared(): RandomGenerator {
  onStop(() => (shared = undefined));
  return (shared = newRandomGenerator(Date.now()));
}

/** The generator behind the functions of this file, seeded from the clock. */
export function sharedGenerator(): RandomGenerator {
  return shared ?? startShared();
}

/**
 * With no argument, a number from 0 up to but not including 1. With one, a whole number from 1 to `bound`.
 * With two, a whole number from `bound` to `max`.
 */
export function random(bound?: number, max?: number): number {
  return sharedGenerator().random(bound, max);
}

/** A number from a normal distribution. */
export function randomNormal(standardDeviation?: number, mean?: number): number {
  return sharedGenerator().randomNormal(standardDeviation, mean);
}

/** Starts `random` again from a seed: one whole number, or the low and the high 32 bits of one. */
export function setRandomSeed(seed: number, high?: number): void {
  sharedGenerator().setSeed(seed, high);
}

/** The low and the high 32 bits of the last seed. */
export function getRandomSeed(): [low: number, high: number] {
  return sharedGenerator().getSeed();
}

/** Makes `random` go on from a place that `getRandomState` named. */
export function setRandomState(state: string): void {
  sharedGenerator().setState(state);
}

/** The present place in the stream of `random`, as text that can be saved. */
export function getRandomState(): string {
  return sharedGenerator().getState();
}
