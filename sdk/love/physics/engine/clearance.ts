// Most bodies near the ground rest on it or pass it by. A plane between the two shows that at a fraction of the cost of
// a search for the time of impact.
import { Settings } from "planck";
import * as B from "./layout/body.js";
import * as S from "./layout/part.js";
import type { EngineWorld } from "./world.js";

/** Whether the part `mover` surely has no impact on the static polygon or line `still` in the rest of the step. */
export function staysClear({ parts, bodies: { values: state } }: EngineWorld, still: number, mover: number): boolean {
  const { values: shapes, corners } = parts;
  const a = parts.body[still] * B.SIZE;
  const b = parts.body[mover] * B.SIZE;
  // An impact is a little way into the skins, and has a tolerance of a quarter of the slop.
  const { linearSlop } = Settings;
  const skin = shapes[still * S.SIZE + S.RADIUS] + shapes[mover * S.SIZE + S.RADIUS];
  const arm = shapes[mover * S.SIZE + S.REACH] + Math.abs(state[b + B.CENTER_X]) + Math.abs(state[b + B.CENTER_Y]);
  const swing = arm * Math.abs(state[b + B.ANGLE] - state[b + B.START_ANGLE]);
  const clear = Math.max(linearSlop, skin - 3 * linearSlop) + 0.3 * linearSlop + swing;
  for (let i = 0, side = still * S.SIZE + S.OUTLINE; i < corners[still]; i++, side += S.CORNER_SIZE) {
    const upX = state[a + B.COS] * shapes[side + 2] - state[a + B.SIN] * shapes[side + 3];
    const upY = state[a + B.SIN] * shapes[side + 2] + state[a + B.COS] * shapes[side + 3];
    const ownUpX = state[b + B.COS] * upX + state[b + B.SIN] * upY;
    const ownUpY = state[b + B.COS] * upY - state[b + B.SIN] * upX;
    let lowest = Infinity;
    for (let j = 0, corner = mover * S.SIZE + S.OUTLINE; j < corners[mover]; j++, corner += S.CORNER_SIZE) {
      lowest = Math.min(lowest, ownUpX * shapes[corner] + ownUpY * shapes[corner + 1]);
    }
    const origin =
      upX * (state[b + B.ORIGIN_X] - state[a + B.ORIGIN_X]) + upY * (state[b + B.ORIGIN_Y] - state[a + B.ORIGIN_Y]);
    const atEnd = lowest + origin - shapes[side + 2] * shapes[side] - shapes[side + 3] * shapes[side + 1];
    const rise = upX * (state[b + B.X] - state[b + B.START_X]) + upY * (state[b + B.Y] - state[b + B.START_Y]);
    if (atEnd - Math.max(rise, 0) > clear) return true;
  }
  return false;
}
