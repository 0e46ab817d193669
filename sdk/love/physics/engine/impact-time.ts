// When in the rest of a step the two parts of a contact meet. Their cores stop at a target distance, within the skins.
import { type DistanceProxy, Settings, TimeOfImpact, TOIInput, TOIOutput, TOIOutputState } from "planck";
import { staysClear } from "./clearance.js";
import * as Is from "./layout/body-flag.js";
import * as B from "./layout/body.js";
import * as C from "./layout/contact.js";
import * as S from "./layout/part.js";
import { CIRCLE, cornersOf, LINE } from "./outline.js";
import { isLost, sweepAt } from "./path.js";
import type { EngineWorld } from "./world.js";

const AT_ONCE = 0;
const NEVER = 1;
const UNKNOWN = -1;

const input = /* @__PURE__ */ new TOIInput();
const output = /* @__PURE__ */ new TOIOutput();
/** What `findLowest` found: the corner's height above the side, and whether it is over the side. */
const lowest = /* @__PURE__ */ new Float64Array(2);

/** Finds the corner of `mover` that is lowest above a side of `still`, with its body at the X, Y and angle from `place`. */
function findLowest({ parts, bodies }: EngineWorld, still: number, index: number, mover: number, place: number): void {
  const { values: shapes, corners } = parts;
  const { values: state } = bodies;
  const a = parts.body[still] * B.SIZE;
  const b = parts.body[mover] * B.SIZE;
  const side = still * S.SIZE + S.OUTLINE + index * S.CORNER_SIZE;
  const next = still * S.SIZE + S.OUTLINE + ((index + 1) % corners[still]) * S.CORNER_SIZE;
  const stillCos = Math.cos(state[a + B.ANGLE]);
  const stillSin = Math.sin(state[a + B.ANGLE]);
  const cos = Math.cos(state[b + place + 2] - state[a + B.ANGLE]);
  const sin = Math.sin(state[b + place + 2] - state[a + B.ANGLE]);
  const dx = state[b + place] - state[a + B.X];
  const dy = state[b + place + 1] - state[a + B.Y];
  const length =
    shapes[side + 2] * (shapes[next + 1] - shapes[side + 1]) - shapes[side + 3] * (shapes[next] - shapes[side]);
  lowest[0] = Infinity;
  for (let i = 0, corner = mover * S.SIZE + S.OUTLINE; i < corners[mover]; i++, corner += S.CORNER_SIZE) {
    const armX = shapes[corner] - state[b + B.CENTER_X];
    const armY = shapes[corner + 1] - state[b + B.CENTER_Y];
    const x = stillCos * dx + stillSin * dy + cos * armX - sin * armY - shapes[side];
    const y = stillCos * dy - stillSin * dx + sin * armX + cos * armY - shapes[side + 1];
    const height = shapes[side + 2] * x + shapes[side + 3] * y;
    const along = shapes[side + 2] * y - shapes[side + 3] * x;
    if (!(height < lowest[0])) continue;
    lowest[0] = height;
    lowest[1] = along > 0 && along < length ? 1 : 0;
  }
}

/** Most parts lie over one side of the ground. Their heights at the start and at the end then tell, unless they land. */
function timeOverSide(world: EngineWorld, still: number, mover: number): number {
  const { values: shapes, corners } = world.parts;
  const { linearSlop } = Settings;
  const skin = shapes[still * S.SIZE + S.RADIUS] + shapes[mover * S.SIZE + S.RADIUS];
  const target = Math.max(linearSlop, skin - 3 * linearSlop);
  for (let side = 0; side < corners[still]; side++) {
    findLowest(world, still, side, mover, B.START_X);
    if (!(lowest[0] > 0 && lowest[1] === 1)) continue;
    if (lowest[0] < target + linearSlop / 4) return AT_ONCE;
    findLowest(world, still, side, mover, B.X);
    return lowest[0] > target - linearSlop / 4 ? NEVER : UNKNOWN;
  }
  return UNKNOWN;
}

function setProxy(proxy: DistanceProxy, { parts }: EngineWorld, part: number): void {
  const { m_shape: shape } = parts.owners[part]!;
  const corners = cornersOf(shape, parts.child[part]);
  proxy.setVertices(corners, corners.length, shape.m_radius);
}

/** planck's search, which is right for any two parts. */
export function searchForImpact(world: EngineWorld, at: number): number {
  const { ints } = world.contacts;
  const { values: state } = world.bodies;
  const a = ints[at + C.BODY] * B.SIZE;
  const b = ints[at + C.BODY + 1] * B.SIZE;
  if (isLost(state, a) || isLost(state, b)) return NEVER;
  setProxy(input.proxyA, world, ints[at + C.PART]);
  setProxy(input.proxyB, world, ints[at + C.PART + 1]);
  sweepAt(state, a, input.sweepA);
  sweepAt(state, b, input.sweepB);
  input.tMax = 1;
  TimeOfImpact(output, input);
  return output.state === TOIOutputState.e_touching ? output.t : NEVER;
}

/** The share of the bodies' paths after which the parts meet, or 1. */
export function timeOfImpact(world: EngineWorld, at: number): number {
  const { ints } = world.contacts;
  const { flags } = world.bodies;
  const { corners } = world.parts;
  const end = at + (flags[ints[at + C.BODY]] & Is.MOBILE);
  const still = ints[end + C.PART];
  const mover = ints[(end ^ 1) + C.PART];
  const isPlain = !(flags[ints[end + C.BODY]] & Is.MOBILE) && corners[still] !== CIRCLE && corners[mover] !== LINE;
  if (isPlain && staysClear(world, still, mover)) return NEVER;
  // Of two sides that are parallel, the search follows the first part's.
  const time = isPlain && end === at ? timeOverSide(world, still, mover) : UNKNOWN;
  return time === UNKNOWN ? searchForImpact(world, at) : time;
}
