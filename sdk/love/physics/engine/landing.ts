// Most parts that meet the ground are over one of its sides. Then only their height above that side counts.
import { Settings } from "planck";
import * as B from "./layout/body.js";
import * as S from "./layout/part.js";
import type { EngineWorld } from "./world.js";

export const UNKNOWN = -1;

/** A landing that takes more guesses than this is left to planck. */
const MAX_GUESSES = 8;

// The mover as the side sees it: its centre of mass, along the side and above it, and its angle, at the start of its path
// and how much each changes. Then that centre from its own origin, and the side's length.
const seen = /* @__PURE__ */ new Float64Array(9);
const ALONG = 0;
const HEIGHT = 1;
const ANGLE = 2;
const CHANGE = 3;
const CENTER_X = 6;
const CENTER_Y = 7;
const LENGTH = 8;

// What `findLowest` found: how far along the side the corner is, and how high above it.
const lowest = /* @__PURE__ */ new Float64Array(2);

function lookFromSide({ parts, bodies }: EngineWorld, still: number, index: number, mover: number): void {
  const { values: shapes } = parts;
  const { values: state } = bodies;
  const a = parts.body[still] * B.SIZE;
  const b = parts.body[mover] * B.SIZE;
  const side = still * S.SIZE + S.OUTLINE + index * S.CORNER_SIZE;
  const next = still * S.SIZE + S.OUTLINE + ((index + 1) % parts.corners[still]) * S.CORNER_SIZE;
  const normalX = shapes[side + 2];
  const normalY = shapes[side + 3];
  const upAngle = state[a + B.ANGLE] + Math.atan2(normalY, normalX);
  const upX = Math.cos(upAngle);
  const upY = Math.sin(upAngle);
  const x = state[b + B.START_X] - state[a + B.X];
  const y = state[b + B.START_Y] - state[a + B.Y];
  const dx = state[b + B.X] - state[b + B.START_X];
  const dy = state[b + B.Y] - state[b + B.START_Y];
  seen[ALONG] = upX * y - upY * x - (normalX * shapes[side + 1] - normalY * shapes[side]);
  seen[HEIGHT] = upX * x + upY * y - (normalX * shapes[side] + normalY * shapes[side + 1]);
  seen[ANGLE] = state[b + B.START_ANGLE] - upAngle;
  seen[CHANGE + ALONG] = upX * dy - upY * dx;
  seen[CHANGE + HEIGHT] = upX * dx + upY * dy;
  seen[CHANGE + ANGLE] = state[b + B.ANGLE] - state[b + B.START_ANGLE];
  seen[CENTER_X] = state[b + B.CENTER_X];
  seen[CENTER_Y] = state[b + B.CENTER_Y];
  seen[LENGTH] = normalX * (shapes[next + 1] - shapes[side + 1]) - normalY * (shapes[next] - shapes[side]);
}

/** Of `count` corners from `first` on, returns the one that is lowest after the share `time` of the path. */
function findLowest(shapes: Float64Array, first: number, count: number, time: number): number {
  const cos = Math.cos(seen[ANGLE] + time * seen[CHANGE + ANGLE]);
  const sin = Math.sin(seen[ANGLE] + time * seen[CHANGE + ANGLE]);
  let found = first;
  lowest[HEIGHT] = Infinity;
  for (let corner = first; corner < first + count * S.CORNER_SIZE; corner += S.CORNER_SIZE) {
    const x = shapes[corner] - seen[CENTER_X];
    const y = shapes[corner + 1] - seen[CENTER_Y];
    const height = seen[HEIGHT] + time * seen[CHANGE + HEIGHT] + cos * x - sin * y;
    if (height >= lowest[HEIGHT]) continue;
    found = corner;
    lowest[HEIGHT] = height;
    lowest[ALONG] = seen[ALONG] + time * seen[CHANGE + ALONG] + sin * x + cos * y;
  }
  return found;
}

function isOverSide(): boolean {
  return lowest[ALONG] > 0 && lowest[ALONG] < seen[LENGTH] && lowest[HEIGHT] > 0;
}

/**
 * When a corner, which is `lowest` and too low at `late`, comes to the height `target`. Any time within the tolerance would
 * do, but which one shows in how a body bounces. So the guesses are Box2D's: halfway and by proportion, in turns.
 */
function timeAtHeight(shapes: Float64Array, corner: number, late: number, target: number, tolerance: number): number {
  let early = 0;
  let below = target - lowest[HEIGHT];
  findLowest(shapes, corner, 1, early);
  let above = lowest[HEIGHT] - target;
  for (let guess = 0; guess < MAX_GUESSES; guess++) {
    const time = early + (late - early) * (guess % 2 === 0 ? 0.5 : above / (above + below));
    findLowest(shapes, corner, 1, time);
    const miss = lowest[HEIGHT] - target;
    if (Math.abs(miss) < tolerance) return time;
    if (miss > 0) early = time;
    else late = time;
    if (miss > 0) above = miss;
    else below = -miss;
  }
  return UNKNOWN;
}

/** The share of its path after which the part `mover` lands on the static polygon or line `still`, or 1, or `UNKNOWN`. */
export function timeOfLanding(world: EngineWorld, still: number, mover: number): number {
  const { values: shapes, corners } = world.parts;
  const { linearSlop } = Settings;
  const skin = shapes[still * S.SIZE + S.RADIUS] + shapes[mover * S.SIZE + S.RADIUS];
  // The cores stop short of each other, a little way into the skins.
  const target = Math.max(linearSlop, skin - 3 * linearSlop);
  const tolerance = linearSlop / 4;
  const outline = mover * S.SIZE + S.OUTLINE;
  let side = 0;
  do {
    if (side === corners[still]) return UNKNOWN;
    lookFromSide(world, still, side++, mover);
    findLowest(shapes, outline, corners[mover], 0);
  } while (!isOverSide());
  if (lowest[HEIGHT] < target + tolerance) return 0;
  // When one corner lands, another may be lower still.
  for (let time = 1, round = 0; time !== UNKNOWN && round <= corners[mover]; round++) {
    const corner = findLowest(shapes, outline, corners[mover], time);
    if (lowest[HEIGHT] > target - tolerance) return time === 1 || isOverSide() ? time : UNKNOWN;
    time = timeAtHeight(shapes, corner, time, target, tolerance);
  }
  return UNKNOWN;
}
