// When in the rest of a step the two parts of a contact meet.
import { type DistanceProxy, TimeOfImpact, TOIInput, TOIOutput, TOIOutputState } from "planck";
import { staysClear } from "./clearance.js";
import { timeOfLanding, UNKNOWN } from "./landing.js";
import * as Is from "./layout/body-flag.js";
import * as B from "./layout/body.js";
import * as C from "./layout/contact.js";
import { CIRCLE, cornersOf, LINE } from "./outline.js";
import { isLost, sweepAt } from "./path.js";
import type { EngineWorld } from "./world.js";

const NEVER = 1;

const input = /* @__PURE__ */ new TOIInput();
const output = /* @__PURE__ */ new TOIOutput();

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
  const end = flags[ints[at + C.BODY]] & Is.MOBILE ? at + 1 : at;
  const still = ints[end + C.PART];
  const mover = ints[(end ^ 1) + C.PART];
  const isPlain = !(flags[ints[end + C.BODY]] & Is.MOBILE) && corners[still] !== CIRCLE && corners[mover] !== LINE;
  if (isPlain && staysClear(world, still, mover)) return NEVER;
  // Of two sides that are parallel, the search follows the first part's.
  const time = isPlain && end === at ? timeOfLanding(world, still, mover) : UNKNOWN;
  return time === UNKNOWN ? searchForImpact(world, at) : time;
}
