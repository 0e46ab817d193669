// The side of solving contacts that looks at where the bodies are: setting up, and pushing overlapping bodies apart.
import { Settings } from "planck";
import type { EngineContact } from "./contact.js";
import { turn } from "./island.js";
import * as B from "./layout/body.js";
import * as C from "./layout/contact.js";
import * as Kind from "./layout/kind.js";
import * as L from "./layout/link.js";
import * as M from "./layout/manifold.js";
import * as P from "./layout/point.js";

/** Two points whose equations are worse conditioned than this count as one. */
const MAX_CONDITION = 1000;
const TINY = 1e-9;

// What `locate` found: the point, the normal from A to B, and the distance along it between the shapes' cores.
const found = /* @__PURE__ */ new Float64Array(5);

/** Works out a contact's point in the world. The point lies on the core of the shape that does not give the face. */
function locate(
  state: Float64Array,
  data: Float64Array,
  at: number,
  point: number,
  a: number,
  b: number,
  kind: number,
): void {
  const isFlipped = kind === Kind.FACE_B;
  const face = isFlipped ? b : a;
  const other = isFlipped ? a : b;
  const cos = state[face + B.COS];
  const sin = state[face + B.SIN];
  const x =
    state[other + B.X] +
    state[other + B.COS] * data[point + P.LOCAL_X] -
    state[other + B.SIN] * data[point + P.LOCAL_Y];
  const y =
    state[other + B.Y] +
    state[other + B.SIN] * data[point + P.LOCAL_X] +
    state[other + B.COS] * data[point + P.LOCAL_Y];
  const dx = x - (state[face + B.X] + cos * data[at + C.FACE_X] - sin * data[at + C.FACE_Y]);
  const dy = y - (state[face + B.Y] + sin * data[at + C.FACE_X] + cos * data[at + C.FACE_Y]);
  found[0] = x;
  found[1] = y;
  if (kind === Kind.CIRCLES) {
    const distance = Math.sqrt(dx * dx + dy * dy);
    found[2] = distance > TINY ? dx / distance : 0;
    found[3] = distance > TINY ? dy / distance : 0;
    found[4] = distance;
  } else {
    const normalX = cos * data[at + C.FACE_NORMAL_X] - sin * data[at + C.FACE_NORMAL_Y];
    const normalY = sin * data[at + C.FACE_NORMAL_X] + cos * data[at + C.FACE_NORMAL_Y];
    found[2] = isFlipped ? -normalX : normalX;
    found[3] = isFlipped ? -normalY : normalY;
    found[4] = dx * normalX + dy * normalY;
  }
}

/** Copies a contact into the arrays, with last step's impulses scaled by `carry`. */
export function loadContact(
  data: Float64Array,
  links: Int32Array,
  index: number,
  contact: EngineContact,
  carry: number,
): void {
  const { values, bodyA, bodyB, pointCount } = contact;
  const at = index * C.SIZE;
  const link = index * L.SIZE;
  const isFlipped = contact.kind === Kind.FACE_B;
  const faceCenter = (isFlipped ? bodyB : bodyA).m_sweep.localCenter;
  const otherCenter = (isFlipped ? bodyA : bodyB).m_sweep.localCenter;
  links[link + L.SLOT_A] = bodyA.slot;
  links[link + L.SLOT_B] = bodyB.slot;
  links[link + L.KIND] = contact.kind;
  links[link + L.POINTS] = links[link + L.SOLVED_POINTS] = pointCount;
  data[at + C.FRICTION] = values[M.FRICTION];
  data[at + C.SURFACE_SPEED] = values[M.SURFACE_SPEED];
  data[at + C.FACE_X] = values[M.FACE_X] - faceCenter.x;
  data[at + C.FACE_Y] = values[M.FACE_Y] - faceCenter.y;
  data[at + C.FACE_NORMAL_X] = values[M.NORMAL_X];
  data[at + C.FACE_NORMAL_Y] = values[M.NORMAL_Y];
  data[at + C.RADIUS_A] = contact.m_fixtureA.m_shape.m_radius;
  data[at + C.RADIUS_B] = contact.m_fixtureB.m_shape.m_radius;
  for (let i = 0, from = M.POINTS, point = at + C.POINTS; i < pointCount; i++, from += M.POINT_SIZE, point += P.SIZE) {
    data[point + P.LOCAL_X] = values[from] - otherCenter.x;
    data[point + P.LOCAL_Y] = values[from + 1] - otherCenter.y;
    data[point + P.NORMAL_IMPULSE] = carry * values[from + 2];
    data[point + P.TANGENT_IMPULSE] = carry * values[from + 3];
    // Until `prepareContact` knows the speed of approach.
    data[point + P.BOUNCE] = values[M.RESTITUTION];
  }
}

/** Works out what stays the same while the velocities of a contact are solved. */
export function prepareContact(state: Float64Array, data: Float64Array, links: Int32Array, index: number): void {
  const at = index * C.SIZE;
  const link = index * L.SIZE;
  const a = links[link + L.SLOT_A];
  const b = links[link + L.SLOT_B];
  const kind = links[link + L.KIND];
  const count = links[link + L.POINTS];
  const linear = state[a + B.INVERSE_MASS] + state[b + B.INVERSE_MASS];
  const inertiaA = state[a + B.INVERSE_INERTIA];
  const inertiaB = state[b + B.INVERSE_INERTIA];
  let firstLeverA = 0;
  let firstLeverB = 0;
  for (let i = 0, point = at + C.POINTS; i < count; i++, point += P.SIZE) {
    locate(state, data, at, point, a, b, kind);
    const normalX = (data[at + C.NORMAL_X] = found[2] === 0 && found[3] === 0 ? 1 : found[2]);
    const normalY = (data[at + C.NORMAL_Y] = found[3]);
    // Impulses act halfway between the two surfaces.
    const along = (data[at + C.RADIUS_A] - data[at + C.RADIUS_B] + (kind === Kind.FACE_B ? found[4] : -found[4])) / 2;
    const armAX = (data[point + P.ARM_AX] = found[0] + along * normalX - state[a + B.X]);
    const armAY = (data[point + P.ARM_AY] = found[1] + along * normalY - state[a + B.Y]);
    const armBX = (data[point + P.ARM_BX] = found[0] + along * normalX - state[b + B.X]);
    const armBY = (data[point + P.ARM_BY] = found[1] + along * normalY - state[b + B.Y]);
    const leverA = armAX * normalY - armAY * normalX;
    const leverB = armBX * normalY - armBY * normalX;
    const reachA = armAX * normalX + armAY * normalY;
    const reachB = armBX * normalX + armBY * normalY;
    const normalK = linear + inertiaA * leverA * leverA + inertiaB * leverB * leverB;
    const tangentK = linear + inertiaA * reachA * reachA + inertiaB * reachB * reachB;
    data[point + P.NORMAL_MASS] = normalK > 0 ? 1 / normalK : 0;
    data[point + P.TANGENT_MASS] = tangentK > 0 ? 1 / tangentK : 0;
    const closing =
      (state[a + B.VX] - state[b + B.VX]) * normalX +
      (state[a + B.VY] - state[b + B.VY]) * normalY +
      state[a + B.SPIN] * leverA -
      state[b + B.SPIN] * leverB;
    data[point + P.BOUNCE] *= closing > Settings.velocityThreshold ? closing : 0;
    if (i === 0) {
      data[at + C.K11] = normalK;
      firstLeverA = leverA;
      firstLeverB = leverB;
    } else {
      const k11 = data[at + C.K11];
      const k12 = (data[at + C.K12] = linear + inertiaA * firstLeverA * leverA + inertiaB * firstLeverB * leverB);
      const determinant = k11 * normalK - k12 * k12;
      data[at + C.K22] = normalK;
      data[at + C.INVERSE_DETERMINANT] = 1 / determinant;
      if (!(k11 * k11 < MAX_CONDITION * determinant)) links[link + L.SOLVED_POINTS] = 1;
    }
  }
}

/** Pushes the bodies of each contact a `share` of the way out of each other. Returns the deepest overlap that it met. */
export function separateContacts(
  state: Float64Array,
  data: Float64Array,
  links: Int32Array,
  count: number,
  share: number,
): number {
  const { linearSlop, maxLinearCorrection } = Settings;
  let deepest = 0;
  for (let index = 0, at = 0, link = 0; index < count; index++, at += C.SIZE, link += L.SIZE) {
    const a = links[link + L.SLOT_A];
    const b = links[link + L.SLOT_B];
    const kind = links[link + L.KIND];
    for (let i = links[link + L.POINTS], point = at + C.POINTS; i > 0; i--, point += P.SIZE) {
      locate(state, data, at, point, a, b, kind);
      const depth = data[at + C.RADIUS_A] + data[at + C.RADIUS_B] - found[4];
      if (depth > deepest) deepest = depth;
      if (!(depth > linearSlop)) continue;
      const normalX = found[2];
      const normalY = found[3];
      const leverA = (found[0] - state[a + B.X]) * normalY - (found[1] - state[a + B.Y]) * normalX;
      const leverB = (found[0] - state[b + B.X]) * normalY - (found[1] - state[b + B.Y]) * normalX;
      const massA = state[a + B.INVERSE_MASS];
      const massB = state[b + B.INVERSE_MASS];
      const turnA = state[a + B.INVERSE_INERTIA] * leverA;
      const turnB = state[b + B.INVERSE_INERTIA] * leverB;
      const k = massA + massB + turnA * leverA + turnB * leverB;
      const push = k > 0 ? Math.min(share * (depth - linearSlop), maxLinearCorrection) / k : 0;
      state[a + B.X] -= massA * push * normalX;
      state[a + B.Y] -= massA * push * normalY;
      state[b + B.X] += massB * push * normalX;
      state[b + B.Y] += massB * push * normalY;
      turn(state, a, -turnA * push);
      turn(state, b, turnB * push);
    }
  }
  return deepest;
}
