// Moves a body through a step. `at` is where its row starts.
import { Settings } from "planck";
import * as B from "./layout/body.js";
import { placeEnd, placeOrigin, startPathHere } from "./path.js";

const round = Math.fround;

/** What `accelerate` and `advance` read of the step: the gravity's x and y, and how long it is. */
export const GRAVITY_X = 0;
export const GRAVITY_Y = 1;
export const DT = 2;

/** Starts the body's path, and rounds what the game or a change of mass has left in double precision. */
export function beginStep(state: Float64Array, at: number): void {
  startPathHere(state, at);
  state[at + B.X] = state[at + B.START_X];
  state[at + B.Y] = state[at + B.START_Y];
  state[at + B.ANGLE] = state[at + B.START_ANGLE];
  state[at + B.START_POSE] = state[at + B.COS];
  state[at + B.START_POSE + 1] = state[at + B.SIN];
  placeOrigin(state, at, at + B.START_X, at + B.START_POSE);
  state[at + B.VX] = round(state[at + B.VX]);
  state[at + B.VY] = round(state[at + B.VY]);
  state[at + B.SPIN] = round(state[at + B.SPIN]);
}

/** Adds gravity, forces and damping, in single precision, so that free flight is LÖVE's to the last bit. */
export function accelerate(state: Float64Array, at: number, step: Float64Array): void {
  const dt = step[DT];
  const slowing = round(1 / round(1 + round(dt * state[at + B.LINEAR_DAMPING])));
  for (let axis = 0; axis < 2; axis++) {
    const gravity = round(state[at + B.GRAVITY_SCALE] * step[GRAVITY_X + axis]);
    const push = round(state[at + B.INVERSE_MASS] * round(state[at + B.FORCE_X + axis]));
    state[at + B.VX + axis] = round(round(state[at + B.VX + axis] + round(dt * round(gravity + push))) * slowing);
  }
  const twist = round(round(dt * state[at + B.INVERSE_INERTIA]) * round(state[at + B.TORQUE]));
  const spinSlowing = round(1 / round(1 + round(dt * state[at + B.ANGULAR_DAMPING])));
  state[at + B.SPIN] = round(round(state[at + B.SPIN] + twist) * spinSlowing);
}

/** Turns a body. Most turns are so small that a few terms of the series give their sine and cosine. */
export function turn(state: Float64Array, at: number, by: number): void {
  const angle = (state[at + B.ANGLE] += by);
  const square = by * by;
  if (square > 0.01) {
    state[at + B.COS] = Math.cos(angle);
    state[at + B.SIN] = Math.sin(angle);
    return;
  }
  const cos = 1 - square * (1 / 2 - square * (1 / 24));
  const sin = by * (1 - square * (1 / 6 - square * (1 / 120)));
  const oldCos = state[at + B.COS];
  state[at + B.COS] = oldCos * cos - state[at + B.SIN] * sin;
  state[at + B.SIN] = state[at + B.SIN] * cos + oldCos * sin;
}

/** Moves the body by its velocity, which is first held to the most that one step may cover. */
export function advance(state: Float64Array, at: number, step: Float64Array): void {
  const dt = step[DT];
  const distance = dt * Math.sqrt(state[at + B.VX] * state[at + B.VX] + state[at + B.VY] * state[at + B.VY]);
  const fit = Settings.maxTranslation / distance;
  const spinFit = Settings.maxRotation / (dt * Math.abs(state[at + B.SPIN]));
  state[at + B.VX] = round(state[at + B.VX] * (fit < 1 ? fit : 1));
  state[at + B.VY] = round(state[at + B.VY] * (fit < 1 ? fit : 1));
  state[at + B.SPIN] = round(state[at + B.SPIN] * (spinFit < 1 ? spinFit : 1));
  state[at + B.X] = round(state[at + B.X] + round(dt * state[at + B.VX]));
  state[at + B.Y] = round(state[at + B.Y] + round(dt * state[at + B.VY]));
  turn(state, at, round(dt * state[at + B.SPIN]));
}

export function endStep(state: Float64Array, at: number): void {
  state[at + B.X] = round(state[at + B.X]);
  state[at + B.Y] = round(state[at + B.Y]);
  state[at + B.ANGLE] = round(state[at + B.ANGLE]);
  placeEnd(state, at);
}
