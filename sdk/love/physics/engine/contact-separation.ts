import { Settings } from "planck";
import { TINY } from "./contact-setup.js";
import { turn } from "./integrate.js";
import * as B from "./layout/body.js";
import * as K from "./layout/constraint.js";
import * as Kind from "./layout/kind.js";
import * as L from "./layout/link.js";
import * as P from "./layout/point.js";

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
  for (let link = 0; link < count * L.SIZE; link += L.SIZE) {
    const at = links[link + L.VALUES];
    const a = links[link + L.ROW_A];
    const b = links[link + L.ROW_B];
    for (let i = links[link + L.POINTS], point = at + K.POINTS; i > 0; i--, point += P.SIZE) {
      const cos = state[a + B.COS];
      const sin = state[a + B.SIN];
      // From each centre of mass to the point, which lies on B's core.
      const armBX = state[b + B.COS] * data[point + P.LOCAL_X] - state[b + B.SIN] * data[point + P.LOCAL_Y];
      const armBY = state[b + B.SIN] * data[point + P.LOCAL_X] + state[b + B.COS] * data[point + P.LOCAL_Y];
      const armAX = state[b + B.X] - state[a + B.X] + armBX;
      const armAY = state[b + B.Y] - state[a + B.Y] + armBY;
      const dx = armAX - (cos * data[at + K.FACE_X] - sin * data[at + K.FACE_Y]);
      const dy = armAY - (sin * data[at + K.FACE_X] + cos * data[at + K.FACE_Y]);
      let normalX = cos * data[at + K.FACE_NORMAL_X] - sin * data[at + K.FACE_NORMAL_Y];
      let normalY = sin * data[at + K.FACE_NORMAL_X] + cos * data[at + K.FACE_NORMAL_Y];
      if (links[link + L.KIND] === Kind.CIRCLES) {
        const distance = Math.sqrt(dx * dx + dy * dy);
        normalX = distance > TINY ? dx / distance : 0;
        normalY = distance > TINY ? dy / distance : 0;
      }
      const depth = data[at + K.RADIUS_A] + data[at + K.RADIUS_B] - (dx * normalX + dy * normalY);
      if (depth > deepest) deepest = depth;
      if (!(depth > linearSlop)) continue;
      const leverA = armAX * normalY - armAY * normalX;
      const leverB = armBX * normalY - armBY * normalX;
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
