// planck's joints are solved on objects of its own, so the state of their bodies goes there and back around each pass.
import type { EngineBody } from "./body.js";
import { turn } from "./integrate.js";
import * as B from "./layout/body.js";

export function lendToJoints(state: Float64Array, bodies: readonly EngineBody[]): void {
  for (const { c_position: position, c_velocity: velocity, row } of bodies) {
    const at = row * B.SIZE;
    position.c.x = state[at + B.X];
    position.c.y = state[at + B.Y];
    position.a = state[at + B.ANGLE];
    velocity.v.x = state[at + B.VX];
    velocity.v.y = state[at + B.VY];
    velocity.w = state[at + B.SPIN];
  }
}

export function takeFromJoints(state: Float64Array, bodies: readonly EngineBody[]): void {
  for (const { c_position: position, c_velocity: velocity, row } of bodies) {
    const at = row * B.SIZE;
    state[at + B.X] = position.c.x;
    state[at + B.Y] = position.c.y;
    if (position.a !== state[at + B.ANGLE]) turn(state, at, position.a - state[at + B.ANGLE]);
    state[at + B.VX] = velocity.v.x;
    state[at + B.VY] = velocity.v.y;
    state[at + B.SPIN] = velocity.w;
  }
}
