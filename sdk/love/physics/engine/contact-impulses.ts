// Sequential impulses: each contact in turn changes the velocities of its bodies until it is satisfied.
import * as B from "./layout/body.js";
import * as K from "./layout/constraint.js";
import * as L from "./layout/link.js";
import * as M from "./layout/manifold.js";
import * as P from "./layout/point.js";

/** Applies the impulses of the step before, which are usually close to the answer. */
export function warmStart(state: Float64Array, data: Float64Array, links: Int32Array, count: number): void {
  for (let link = 0; link < count * L.SIZE; link += L.SIZE) {
    const at = links[link + L.VALUES];
    const a = links[link + L.ROW_A];
    const b = links[link + L.ROW_B];
    for (let i = links[link + L.SOLVED_POINTS], point = at + K.POINTS; i > 0; i--, point += P.SIZE) {
      const push = data[point + P.NORMAL_IMPULSE];
      const drag = data[point + P.TANGENT_IMPULSE];
      const x = push * data[at + K.NORMAL_X] + drag * data[at + K.NORMAL_Y];
      const y = push * data[at + K.NORMAL_Y] - drag * data[at + K.NORMAL_X];
      state[a + B.VX] -= state[a + B.INVERSE_MASS] * x;
      state[a + B.VY] -= state[a + B.INVERSE_MASS] * y;
      state[a + B.SPIN] -=
        state[a + B.INVERSE_INERTIA] * (data[point + P.LEVER_A] * push - data[point + P.REACH_A] * drag);
      state[b + B.VX] += state[b + B.INVERSE_MASS] * x;
      state[b + B.VY] += state[b + B.INVERSE_MASS] * y;
      state[b + B.SPIN] +=
        state[b + B.INVERSE_INERTIA] * (data[point + P.LEVER_B] * push - data[point + P.REACH_B] * drag);
    }
  }
}

/** One pass over the contacts. It is one function, with the velocities in variables, as most of a step is spent here. */
export function solveVelocities(state: Float64Array, data: Float64Array, links: Int32Array, count: number): void {
  for (let link = 0; link < count * L.SIZE; link += L.SIZE) {
    const at = links[link + L.VALUES];
    const a = links[link + L.ROW_A];
    const b = links[link + L.ROW_B];
    const points = links[link + L.SOLVED_POINTS];
    const normalX = data[at + K.NORMAL_X];
    const normalY = data[at + K.NORMAL_Y];
    const massA = state[a + B.INVERSE_MASS];
    const massB = state[b + B.INVERSE_MASS];
    const inertiaA = state[a + B.INVERSE_INERTIA];
    const inertiaB = state[b + B.INVERSE_INERTIA];
    const relativeX = state[b + B.VX] - state[a + B.VX];
    const relativeY = state[b + B.VY] - state[a + B.VY];
    let spinA = state[a + B.SPIN];
    let spinB = state[b + B.SPIN];

    // Friction, along the tangent (normalY, -normalX).
    const sliding = relativeX * normalY - relativeY * normalX - data[at + K.SURFACE_SPEED];
    const first = at + K.POINTS;
    let drag = 0;
    for (let i = 0, point = first; i < points; i++, point += P.SIZE) {
      const reachA = data[point + P.REACH_A];
      const reachB = data[point + P.REACH_B];
      const limit = data[at + K.FRICTION] * data[point + P.NORMAL_IMPULSE];
      const old = data[point + P.TANGENT_IMPULSE];
      const wanted =
        old - data[point + P.TANGENT_MASS] * (sliding + (massA + massB) * drag + spinA * reachA - spinB * reachB);
      const least = -limit;
      const change = (data[point + P.TANGENT_IMPULSE] = wanted < least ? least : wanted > limit ? limit : wanted) - old;
      drag += change;
      spinA += inertiaA * reachA * change;
      spinB -= inertiaB * reachB * change;
    }

    // Along the normal, where the total impulse may push but never pull.
    const parting = relativeX * normalX + relativeY * normalY;
    const leverA = data[first + P.LEVER_A];
    const leverB = data[first + P.LEVER_B];
    const speed = parting + spinB * leverB - spinA * leverA - data[first + P.BOUNCE];
    const old = data[first + P.NORMAL_IMPULSE];
    let push: number;
    if (points === 1) {
      const wanted = old - data[first + P.NORMAL_MASS] * speed;
      push = (data[first + P.NORMAL_IMPULSE] = wanted > 0 ? wanted : 0) - old;
      spinA -= inertiaA * leverA * push;
      spinB += inertiaB * leverB * push;
    } else {
      // Two points are solved as one: both push, or either, or neither, whichever leaves no point closing.
      const second = first + P.SIZE;
      const leverA2 = data[second + P.LEVER_A];
      const leverB2 = data[second + P.LEVER_B];
      const old2 = data[second + P.NORMAL_IMPULSE];
      const k12 = data[at + K.K12];
      const unpushed = speed - data[at + K.K11] * old - k12 * old2;
      const unpushed2 =
        parting + spinB * leverB2 - spinA * leverA2 - data[second + P.BOUNCE] - k12 * old - data[at + K.K22] * old2;
      let total = (k12 * unpushed2 - data[at + K.K22] * unpushed) * data[at + K.INVERSE_DETERMINANT];
      let total2 = (k12 * unpushed - data[at + K.K11] * unpushed2) * data[at + K.INVERSE_DETERMINANT];
      if (!(total >= 0 && total2 >= 0)) {
        total = -unpushed * data[first + P.NORMAL_MASS];
        total2 = 0;
        if (!(total >= 0 && k12 * total + unpushed2 >= 0)) {
          total = 0;
          total2 = unpushed2 < 0 ? -unpushed2 * data[second + P.NORMAL_MASS] : 0;
        }
      }
      data[first + P.NORMAL_IMPULSE] = total;
      data[second + P.NORMAL_IMPULSE] = total2;
      push = total - old + (total2 - old2);
      spinA -= inertiaA * (leverA * (total - old) + leverA2 * (total2 - old2));
      spinB += inertiaB * (leverB * (total - old) + leverB2 * (total2 - old2));
    }

    const x = push * normalX + drag * normalY;
    const y = push * normalY - drag * normalX;
    state[a + B.VX] -= massA * x;
    state[a + B.VY] -= massA * y;
    state[a + B.SPIN] = spinA;
    state[b + B.VX] += massB * x;
    state[b + B.VY] += massB * y;
    state[b + B.SPIN] = spinB;
  }
}

/** Keeps the impulses for the next step, in the manifolds that start at `contacts`. */
export function storeImpulses(
  data: Float64Array,
  links: Int32Array,
  count: number,
  contacts: Int32Array,
  manifolds: Float64Array,
): void {
  for (let index = 0; index < count; index++) {
    for (let i = 0; i < links[index * L.SIZE + L.SOLVED_POINTS]; i++) {
      const point = links[index * L.SIZE + L.VALUES] + K.POINTS + i * P.SIZE;
      const kept = contacts[index] + M.POINTS + i * M.POINT_SIZE;
      manifolds[kept + 2] = data[point + P.NORMAL_IMPULSE];
      manifolds[kept + 3] = data[point + P.TANGENT_IMPULSE];
    }
  }
}
