// The side of solving contacts that looks at where the bodies are: setting up, and pushing overlapping bodies apart.
import { Settings } from "planck";
import { turn } from "./integrate.js";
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
  const dx = x - (state[face + B.X] + cos * data[at + K.FACE_X] - sin * data[at + K.FACE_Y]);
  const dy = y - (state[face + B.Y] + sin * data[at + K.FACE_X] + cos * data[at + K.FACE_Y]);
  found[0] = x;
  found[1] = y;
  if (kind === Kind.CIRCLES) {
    const distance = Math.sqrt(dx * dx + dy * dy);
    found[2] = distance > TINY ? dx / distance : 0;
    found[3] = distance > TINY ? dy / distance : 0;
    found[4] = distance;
  } else {
    const normalX = cos * data[at + K.FACE_NORMAL_X] - sin * data[at + K.FACE_NORMAL_Y];
    const normalY = sin * data[at + K.FACE_NORMAL_X] + cos * data[at + K.FACE_NORMAL_Y];
    found[2] = isFlipped ? -normalX : normalX;
    found[3] = isFlipped ? -normalY : normalY;
    found[4] = dx * normalX + dy * normalY;
  }
}

/** Copies the contact whose rows start at `from` into the arrays, with last step's impulses scaled by `carry`. */
export function loadContact(
  data: Float64Array,
  links: Int32Array,
  index: number,
  { contacts: { ints, manifolds }, parts: { values: shapes }, bodies: { values: state } }: EngineWorld,
  from: number,
  carry: number,
): void {
  const at = index * K.SIZE;
  const link = index * L.SIZE;
  const faceEnd = from + (ints[from + C.KIND] === Kind.FACE_B ? 1 : 0);
  const face = ints[faceEnd + C.BODY] * B.SIZE;
  const other = ints[(faceEnd ^ 1) + C.BODY] * B.SIZE;
  const count = (links[link + L.POINTS] = links[link + L.SOLVED_POINTS] = ints[from + C.POINT_COUNT]);
  links[link + L.SLOT_A] = ints[from + C.BODY] * B.SIZE;
  links[link + L.SLOT_B] = ints[from + C.BODY + 1] * B.SIZE;
  links[link + L.KIND] = ints[from + C.KIND];
  data[at + K.FRICTION] = manifolds[from + M.FRICTION];
  data[at + K.SURFACE_SPEED] = manifolds[from + M.SURFACE_SPEED];
  data[at + K.FACE_X] = manifolds[from + M.FACE_X] - state[face + B.CENTER_X];
  data[at + K.FACE_Y] = manifolds[from + M.FACE_Y] - state[face + B.CENTER_Y];
  data[at + K.FACE_NORMAL_X] = manifolds[from + M.NORMAL_X];
  data[at + K.FACE_NORMAL_Y] = manifolds[from + M.NORMAL_Y];
  data[at + K.RADIUS_A] = shapes[ints[from + C.PART] * S.SIZE + S.RADIUS];
  data[at + K.RADIUS_B] = shapes[ints[from + C.PART + 1] * S.SIZE + S.RADIUS];
  for (
    let i = 0, kept = from + M.POINTS, point = at + K.POINTS;
    i < count;
    i++, kept += M.POINT_SIZE, point += P.SIZE
  ) {
    data[point + P.LOCAL_X] = manifolds[kept] - state[other + B.CENTER_X];
    data[point + P.LOCAL_Y] = manifolds[kept + 1] - state[other + B.CENTER_Y];
    data[point + P.NORMAL_IMPULSE] = carry * manifolds[kept + 2];
    data[point + P.TANGENT_IMPULSE] = carry * manifolds[kept + 3];
    // Until `prepareContact` knows the speed of approach.
    data[point + P.BOUNCE] = manifolds[from + M.RESTITUTION];
  }
}

/** Works out what stays the same while the velocities of a contact are solved. */
export function prepareContact(state: Float64Array, data: Float64Array, links: Int32Array, index: number): void {
  const at = index * K.SIZE;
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
  for (let i = 0, point = at + K.POINTS; i < count; i++, point += P.SIZE) {
    locate(state, data, at, point, a, b, kind);
    const normalX = (data[at + K.NORMAL_X] = found[2] === 0 && found[3] === 0 ? 1 : found[2]);
    const normalY = (data[at + K.NORMAL_Y] = found[3]);
    // Impulses act halfway between the two surfaces.
    const along = (data[at + K.RADIUS_A] - data[at + K.RADIUS_B] + (kind === Kind.FACE_B ? found[4] : -found[4])) / 2;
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
      data[at + K.K11] = normalK;
      firstLeverA = leverA;
      firstLeverB = leverB;
    } else {
      const k11 = data[at + K.K11];
      const k12 = (data[at + K.K12] = linear + inertiaA * firstLeverA * leverA + inertiaB * firstLeverB * leverB);
      const determinant = k11 * normalK - k12 * k12;
      data[at + K.K22] = normalK;
      data[at + K.INVERSE_DETERMINANT] = 1 / determinant;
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
  for (let index = 0, at = 0, link = 0; index < count; index++, at += K.SIZE, link += L.SIZE) {
    const a = links[link + L.SLOT_A];
    const b = links[link + L.SLOT_B];
    const kind = links[link + L.KIND];
    for (let i = links[link + L.POINTS], point = at + K.POINTS; i > 0; i--, point += P.SIZE) {
      locate(state, data, at, point, a, b, kind);
      const depth = data[at + K.RADIUS_A] + data[at + K.RADIUS_B] - found[4];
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
