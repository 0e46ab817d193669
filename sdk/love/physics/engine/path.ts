// A body's path through a step, and its poses at the two ends. `at` is where its row starts.
import type { Sweep, Transform } from "planck";
import * as B from "./layout/body.js";

const round = Math.fround;

/** Works out the origin of the pose at `pose`, from its cosine and sine and the centre of mass at `center`. */
export function placeOrigin(state: Float64Array, at: number, center: number, pose: number): void {
  const cos = state[pose];
  const sin = state[pose + 1];
  const x = state[at + B.CENTER_X];
  const y = state[at + B.CENTER_Y];
  state[pose + 2] = round(state[center] - round(round(cos * x) - round(sin * y)));
  state[pose + 3] = round(state[center + 1] - round(round(sin * x) + round(cos * y)));
}

function place(state: Float64Array, at: number, center: number, pose: number): void {
  state[pose] = round(Math.cos(state[center + 2]));
  state[pose + 1] = round(Math.sin(state[center + 2]));
  placeOrigin(state, at, center, pose);
}

export function placeStart(state: Float64Array, at: number): void {
  place(state, at, at + B.START_X, at + B.START_POSE);
}

export function placeEnd(state: Float64Array, at: number): void {
  place(state, at, at + B.X, at + B.COS);
}

export function startPathHere(state: Float64Array, at: number): void {
  state[at + B.START_X] = round(state[at + B.X]);
  state[at + B.START_Y] = round(state[at + B.Y]);
  state[at + B.START_ANGLE] = round(state[at + B.ANGLE]);
}

/** Drops what lies before `time`, which is a part of the step. */
export function cutPathBefore(state: Float64Array, at: number, time: number): void {
  const share = (time - state[at + B.START_TIME]) / (1 - state[at + B.START_TIME]);
  for (let i = 0; i < 3; i++) {
    state[at + B.START_X + i] = share * state[at + B.X + i] + (1 - share) * state[at + B.START_X + i];
  }
  state[at + B.START_TIME] = time;
}

/** Takes the body back to where it was at `time`. */
export function rewind(state: Float64Array, at: number, time: number): void {
  cutPathBefore(state, at, time);
  for (let i = 0; i < 3; i++) state[at + B.X + i] = state[at + B.START_X + i];
  const cos = (state[at + B.COS] = Math.cos(state[at + B.ANGLE]));
  const sin = (state[at + B.SIN] = Math.sin(state[at + B.ANGLE]));
  state[at + B.ORIGIN_X] = state[at + B.X] - (cos * state[at + B.CENTER_X] - sin * state[at + B.CENTER_Y]);
  state[at + B.ORIGIN_Y] = state[at + B.Y] - (sin * state[at + B.CENTER_X] + cos * state[at + B.CENTER_Y]);
}

export function savePath(state: Float64Array, at: number, saved: Float64Array): void {
  for (let i = 0; i < B.PATH_SIZE; i++) saved[i] = state[at + B.X + i];
}

export function restorePath(state: Float64Array, at: number, saved: Float64Array): void {
  for (let i = 0; i < B.PATH_SIZE; i++) state[at + B.X + i] = saved[i];
  placeEnd(state, at);
}

/** A game's NaN can put a body nowhere. LÖVE goes on then, but planck's search for a distance would fail. */
export function isLost(state: Float64Array, at: number): boolean {
  let sum = 0;
  for (let i = 0; i < B.PATH_SIZE; i++) sum += state[at + B.X + i];
  return !Number.isFinite(sum);
}

/** Copies the path for planck. */
export function sweepAt(state: Float64Array, at: number, sweep: Sweep & { c0: Sweep["c"]; a0: number }): void {
  sweep.localCenter.x = state[at + B.CENTER_X];
  sweep.localCenter.y = state[at + B.CENTER_Y];
  sweep.c0.x = state[at + B.START_X];
  sweep.c0.y = state[at + B.START_Y];
  sweep.a0 = state[at + B.START_ANGLE];
  sweep.c.x = state[at + B.X];
  sweep.c.y = state[at + B.Y];
  sweep.a = state[at + B.ANGLE];
}

/** Copies the pose for planck. */
export function transformAt(state: Float64Array, at: number, { p, q }: Transform): void {
  q.c = state[at + B.COS];
  q.s = state[at + B.SIN];
  p.x = state[at + B.ORIGIN_X];
  p.y = state[at + B.ORIGIN_Y];
}
