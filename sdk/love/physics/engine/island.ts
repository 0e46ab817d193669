// The bodies of the island that is being solved, side by side in one array.
import { Settings } from "planck";
import type { Point } from "../meter.js";
import type { EngineBody } from "./body.js";
import * as B from "./layout/body.js";

const round = Math.fround;

// Forces and velocities are summed in single precision, step by step, so that free flight is LÖVE's to the last bit.
function accelerated(velocity: number, gravity: number, force: number, damping: number, dt: number): number {
  return round(
    round(round(velocity) + round(dt * round(round(gravity) + round(force)))) *
      round(1 / round(1 + round(dt * damping))),
  );
}

/** Reads the bodies, and adds one step of gravity, forces and damping to their velocities. */
export function loadBodies(state: Float64Array, bodies: readonly EngineBody[], gravity: Point, dt: number): void {
  for (let i = 0, at = 0; i < bodies.length; i++, at += B.SIZE) {
    const body = bodies[i];
    const { m_sweep: sweep, m_linearVelocity: velocity, m_force: force, m_invMass, m_invI } = body;
    body.slot = at;
    state[at + B.X] = sweep.c0.x = round(sweep.c.x);
    state[at + B.Y] = sweep.c0.y = round(sweep.c.y);
    state[at + B.ANGLE] = sweep.a0 = round(sweep.a);
    state[at + B.COS] = body.m_xf.q.c;
    state[at + B.SIN] = body.m_xf.q.s;
    state[at + B.INVERSE_MASS] = m_invMass;
    state[at + B.INVERSE_INERTIA] = m_invI;
    const time = body.m_type === "dynamic" ? dt : 0;
    const scale = body.m_gravityScale;
    state[at + B.VX] = accelerated(
      velocity.x,
      scale * gravity.x,
      m_invMass * round(force.x),
      body.m_linearDamping,
      time,
    );
    state[at + B.VY] = accelerated(
      velocity.y,
      scale * gravity.y,
      m_invMass * round(force.y),
      body.m_linearDamping,
      time,
    );
    const spin = round(round(body.m_angularVelocity) + round(round(time * m_invI) * round(body.m_torque)));
    state[at + B.SPIN] = round(spin * round(1 / round(1 + round(time * body.m_angularDamping))));
  }
}

/** With a `scale` of 0, nothing can move the body. */
export function setInverseMass(state: Float64Array, body: EngineBody, scale: number): void {
  state[body.slot + B.INVERSE_MASS] = scale * body.m_invMass;
  state[body.slot + B.INVERSE_INERTIA] = scale * body.m_invI;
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

/** Moves each body by its velocity, which is first held to the most that one step may cover. */
export function advanceBodies(state: Float64Array, count: number, dt: number): void {
  const { maxTranslation, maxRotation } = Settings;
  for (let at = 0; at < count * B.SIZE; at += B.SIZE) {
    const distance = dt * Math.sqrt(state[at + B.VX] * state[at + B.VX] + state[at + B.VY] * state[at + B.VY]);
    const rotation = dt * Math.abs(state[at + B.SPIN]);
    const slowing = distance > maxTranslation ? maxTranslation / distance : 1;
    state[at + B.VX] = round(state[at + B.VX] * slowing);
    state[at + B.VY] = round(state[at + B.VY] * slowing);
    state[at + B.SPIN] = round(state[at + B.SPIN] * (rotation > maxRotation ? maxRotation / rotation : 1));
    state[at + B.X] = round(state[at + B.X] + round(dt * state[at + B.VX]));
    state[at + B.Y] = round(state[at + B.Y] + round(dt * state[at + B.VY]));
    turn(state, at, round(dt * state[at + B.SPIN]));
  }
}

export function storeBodies(state: Float64Array, bodies: readonly EngineBody[]): void {
  for (const body of bodies) {
    const { m_sweep: sweep, m_linearVelocity: velocity, slot } = body;
    sweep.c.x = round(state[slot + B.X]);
    sweep.c.y = round(state[slot + B.Y]);
    sweep.a = round(state[slot + B.ANGLE]);
    velocity.x = state[slot + B.VX];
    velocity.y = state[slot + B.VY];
    body.m_angularVelocity = state[slot + B.SPIN];
    body.synchronizeTransform();
  }
}

/** Copies the state to where planck's joints work on it. */
export function lendToJoints(state: Float64Array, bodies: readonly EngineBody[]): void {
  for (const { c_position: position, c_velocity: velocity, slot } of bodies) {
    position.c.x = state[slot + B.X];
    position.c.y = state[slot + B.Y];
    position.a = state[slot + B.ANGLE];
    velocity.v.x = state[slot + B.VX];
    velocity.v.y = state[slot + B.VY];
    velocity.w = state[slot + B.SPIN];
  }
}

export function takeFromJoints(state: Float64Array, bodies: readonly EngineBody[]): void {
  for (const { c_position: position, c_velocity: velocity, slot } of bodies) {
    state[slot + B.X] = position.c.x;
    state[slot + B.Y] = position.c.y;
    if (position.a !== state[slot + B.ANGLE]) turn(state, slot, position.a - state[slot + B.ANGLE]);
    state[slot + B.VX] = velocity.v.x;
    state[slot + B.VY] = velocity.v.y;
    state[slot + B.SPIN] = velocity.w;
  }
}
