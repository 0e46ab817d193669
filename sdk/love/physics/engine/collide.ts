// Finds where the two parts of a contact touch. `at` is where its rows start.
import { testOverlap, Transform } from "planck";
import { collideWithCircle } from "./collide-circle.js";
import { collideWithLine } from "./collide-line.js";
import { collidePolygons } from "./collide-polygons.js";
import * as B from "./layout/body.js";
import * as C from "./layout/contact.js";
import * as M from "./layout/manifold.js";
import { CIRCLE, LINE } from "./outline.js";
import { isLost, transformAt } from "./path.js";
import type { EngineWorld } from "./world.js";

const NO_KEY = -1;

const poseA = /* @__PURE__ */ new Transform();
const poseB = /* @__PURE__ */ new Transform();

/** Finds the points of contact anew. Those that were there before keep their impulses. */
export function collide(world: EngineWorld, at: number): boolean {
  const { ints, manifolds } = world.contacts;
  const { corners } = world.parts;
  const oldCount = ints[at + C.POINT_COUNT];
  let oldKey = ints[at + C.KEY];
  let oldSecondKey = ints[at + C.KEY + 1];
  if (oldCount < 1) oldKey = NO_KEY;
  if (oldCount < 2) oldSecondKey = NO_KEY;
  ints[at + C.POINT_COUNT] = 0;
  if (corners[ints[at + C.PART]] === LINE) collideWithLine(world, at);
  else if (corners[ints[at + C.PART + 1]] === CIRCLE) collideWithCircle(world, at);
  else collidePolygons(world, at);
  if (ints[at + C.POINT_COUNT] === 0) return false;
  const key = ints[at + C.KEY];
  const secondKey = ints[at + C.KEY + 1];
  for (let impulse = at + M.POINTS + 2; impulse < at + M.POINTS + M.POINT_SIZE; impulse++) {
    const first = manifolds[impulse];
    const second = manifolds[impulse + M.POINT_SIZE];
    manifolds[impulse] = key === oldKey ? first : key === oldSecondKey ? second : 0;
    manifolds[impulse + M.POINT_SIZE] = secondKey === oldKey ? first : secondKey === oldSecondKey ? second : 0;
  }
  return true;
}

/** Whether the parts overlap, which is all that a sensor asks. */
export function sense({ contacts: { ints }, parts: { owners, child }, bodies }: EngineWorld, at: number): boolean {
  const first = ints[at + C.PART];
  const second = ints[at + C.PART + 1];
  const a = ints[at + C.BODY] * B.SIZE;
  const b = ints[at + C.BODY + 1] * B.SIZE;
  ints[at + C.POINT_COUNT] = 0;
  if (isLost(bodies.values, a) || isLost(bodies.values, b)) return false;
  transformAt(bodies.values, a, poseA);
  transformAt(bodies.values, b, poseB);
  return testOverlap(owners[first]!.m_shape, child[first], owners[second]!.m_shape, child[second], poseA, poseB);
}
