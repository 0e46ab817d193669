// Lays an island's contacts out side by side for the solver.
import { Settings } from "planck";
import type { Island } from "./island.js";
import * as B from "./layout/body.js";
import * as K from "./layout/constraint.js";
import * as C from "./layout/contact.js";
import * as Kind from "./layout/kind.js";
import * as L from "./layout/link.js";
import * as M from "./layout/manifold.js";
import * as S from "./layout/part.js";
import * as P from "./layout/point.js";
import type { EngineWorld } from "./world.js";

/** Two points whose equations are worse conditioned than this count as one. */
const MAX_CONDITION = 1000;
/** Circles whose centres are closer than this have no direction between them. */
export const TINY = 1e-9;

/** Copies the contacts into the arrays, with last step's impulses scaled by `carry`. */
export function loadContacts(
  { contacts: { ints, manifolds }, parts: { values: shapes }, bodies: { values: state } }: EngineWorld,
  { contacts, contactCount }: Island,
  data: Float64Array,
  links: Int32Array,
  carry: number,
): void {
  for (let index = 0, at = 0, link = 0; index < contactCount; index++, link += L.SIZE) {
    const from = contacts[index];
    const face = from + (ints[from + C.KIND] === Kind.FACE_B ? 1 : 0);
    const a = (links[link + L.ROW_A] = ints[face + C.BODY] * B.SIZE);
    const b = (links[link + L.ROW_B] = ints[(face ^ 1) + C.BODY] * B.SIZE);
    const count = (links[link + L.POINTS] = ints[from + C.POINT_COUNT]);
    links[link + L.VALUES] = at;
    links[link + L.KIND] = ints[from + C.KIND];
    data[at + K.FRICTION] = manifolds[from + M.FRICTION];
    data[at + K.SURFACE_SPEED] = manifolds[from + M.SURFACE_SPEED];
    data[at + K.FACE_X] = manifolds[from + M.FACE_X] - state[a + B.CENTER_X];
    data[at + K.FACE_Y] = manifolds[from + M.FACE_Y] - state[a + B.CENTER_Y];
    data[at + K.FACE_NORMAL_X] = manifolds[from + M.NORMAL_X];
    data[at + K.FACE_NORMAL_Y] = manifolds[from + M.NORMAL_Y];
    data[at + K.RADIUS_A] = shapes[ints[face + C.PART] * S.SIZE + S.RADIUS];
    data[at + K.RADIUS_B] = shapes[ints[(face ^ 1) + C.PART] * S.SIZE + S.RADIUS];
    for (let i = 0; i < count; i++) {
      const kept = from + M.POINTS + i * M.POINT_SIZE;
      const point = at + K.POINTS + i * P.SIZE;
      data[point + P.LOCAL_X] = manifolds[kept] - state[b + B.CENTER_X];
      data[point + P.LOCAL_Y] = manifolds[kept + 1] - state[b + B.CENTER_Y];
      data[point + P.NORMAL_IMPULSE] = carry * manifolds[kept + 2];
      data[point + P.TANGENT_IMPULSE] = carry * manifolds[kept + 3];
      // Until `prepareContacts` knows the speed of approach.
      data[point + P.BOUNCE] = manifolds[from + M.RESTITUTION];
    }
    at += count === 1 ? K.SHORT_SIZE : K.SIZE;
  }
}

/** Works out what stays the same while the velocities are solved. */
export function prepareContacts(state: Float64Array, data: Float64Array, links: Int32Array, count: number): void {
  const { velocityThreshold } = Settings;
  for (let link = 0; link < count * L.SIZE; link += L.SIZE) {
    const at = links[link + L.VALUES];
    const a = links[link + L.ROW_A];
    const b = links[link + L.ROW_B];
    const points = (links[link + L.SOLVED_POINTS] = links[link + L.POINTS]);
    const linear = state[a + B.INVERSE_MASS] + state[b + B.INVERSE_MASS];
    const inertiaA = state[a + B.INVERSE_INERTIA];
    const inertiaB = state[b + B.INVERSE_INERTIA];
    const cos = state[a + B.COS];
    const sin = state[a + B.SIN];
    // All from A's centre of mass.
    const faceX = cos * data[at + K.FACE_X] - sin * data[at + K.FACE_Y];
    const faceY = sin * data[at + K.FACE_X] + cos * data[at + K.FACE_Y];
    const centerX = state[b + B.X] - state[a + B.X];
    const centerY = state[b + B.Y] - state[a + B.Y];
    let normalX = cos * data[at + K.FACE_NORMAL_X] - sin * data[at + K.FACE_NORMAL_Y];
    let normalY = sin * data[at + K.FACE_NORMAL_X] + cos * data[at + K.FACE_NORMAL_Y];
    for (let i = 0, point = at + K.POINTS; i < points; i++, point += P.SIZE) {
      const x = centerX + state[b + B.COS] * data[point + P.LOCAL_X] - state[b + B.SIN] * data[point + P.LOCAL_Y];
      const y = centerY + state[b + B.SIN] * data[point + P.LOCAL_X] + state[b + B.COS] * data[point + P.LOCAL_Y];
      if (links[link + L.KIND] === Kind.CIRCLES) {
        const distance = Math.sqrt((x - faceX) * (x - faceX) + (y - faceY) * (y - faceY));
        normalX = distance > TINY ? (x - faceX) / distance : 1;
        normalY = distance > TINY ? (y - faceY) / distance : 0;
      }
      // Impulses act halfway between the two surfaces.
      const height = (x - faceX) * normalX + (y - faceY) * normalY;
      const along = (data[at + K.RADIUS_A] - data[at + K.RADIUS_B] - height) / 2;
      const armX = x + along * normalX;
      const armY = y + along * normalY;
      const leverA = (data[point + P.LEVER_A] = armX * normalY - armY * normalX);
      const leverB = (data[point + P.LEVER_B] = (armX - centerX) * normalY - (armY - centerY) * normalX);
      const reachA = (data[point + P.REACH_A] = armX * normalX + armY * normalY);
      const reachB = (data[point + P.REACH_B] = (armX - centerX) * normalX + (armY - centerY) * normalY);
      const normalK = linear + inertiaA * leverA * leverA + inertiaB * leverB * leverB;
      const tangentK = linear + inertiaA * reachA * reachA + inertiaB * reachB * reachB;
      data[point + P.NORMAL_MASS] = normalK > 0 ? 1 / normalK : 0;
      data[point + P.TANGENT_MASS] = tangentK > 0 ? 1 / tangentK : 0;
      const closing =
        (state[a + B.VX] - state[b + B.VX]) * normalX +
        (state[a + B.VY] - state[b + B.VY]) * normalY +
        state[a + B.SPIN] * leverA -
        state[b + B.SPIN] * leverB;
      data[point + P.BOUNCE] *= closing > velocityThreshold ? closing : 0;
    }
    data[at + K.NORMAL_X] = normalX;
    data[at + K.NORMAL_Y] = normalY;
    if (points === 1) continue;

    const firstA = data[at + K.POINTS + P.LEVER_A];
    const firstB = data[at + K.POINTS + P.LEVER_B];
    const secondA = data[at + K.POINTS + P.SIZE + P.LEVER_A];
    const secondB = data[at + K.POINTS + P.SIZE + P.LEVER_B];
    const k11 = (data[at + K.K11] = linear + inertiaA * firstA * firstA + inertiaB * firstB * firstB);
    const k12 = (data[at + K.K12] = linear + inertiaA * firstA * secondA + inertiaB * firstB * secondB);
    const k22 = (data[at + K.K22] = linear + inertiaA * secondA * secondA + inertiaB * secondB * secondB);
    const determinant = k11 * k22 - k12 * k12;
    data[at + K.INVERSE_DETERMINANT] = 1 / determinant;
    links[link + L.SOLVED_POINTS] = k11 * k11 < MAX_CONDITION * determinant ? 2 : 1;
  }
}
