// A contact lasts from when the padded boxes of two parts come to overlap until they cease to, or a filter parts them.
import { isEitherMoving } from "./body-table.js";
import { areApart } from "./bounds.js";
import { collide, sense } from "./collide.js";
import { NONE } from "./columns.js";
import { mixFriction, mixRestitution } from "./contact.js";
import * as Has from "./layout/contact-flag.js";
import * as C from "./layout/contact.js";
import * as M from "./layout/manifold.js";
import * as S from "./layout/part.js";
import { CIRCLE, LINE } from "./outline.js";
import { measureTravel, WIDEST_GAP } from "./travel.js";
import type { EngineWorld } from "./world.js";

/** In metres: room for rounding. */
const GAP_MARGIN = 0.001;

/** The part with the higher rank comes first in a contact. */
function rankOf(corners: number): number {
  return corners === CIRCLE ? 0 : corners === LINE ? 2 : 1;
}

function wakeBodies({ bodies, contacts: { ints } }: EngineWorld, at: number): void {
  bodies.wake(ints[at + C.BODY]);
  bodies.wake(ints[at + C.BODY + 1]);
}

function mayCollide({ parts: { owners } }: EngineWorld, first: number, second: number): boolean {
  const fixtureA = owners[first]!;
  const fixtureB = owners[second]!;
  return fixtureB.m_body.shouldCollide(fixtureA.m_body) && fixtureB.shouldCollide(fixtureA);
}

/** Called for two parts of different bodies whose padded boxes overlap, and which have no contact. */
export function createContact(world: EngineWorld, lower: number, higher: number): void {
  const { parts, contacts } = world;
  const partA = rankOf(parts.corners[higher]) > rankOf(parts.corners[lower]) ? higher : lower;
  const partB = lower + higher - partA;
  const bodyA = parts.body[partA];
  const bodyB = parts.body[partB];
  // The game may have made a body inactive while it was asked about another pair, or about this one.
  if (!mayCollide(world, lower, higher) || parts.proxy[partA] === NONE || parts.proxy[partB] === NONE) return;
  // Two lines never collide.
  if (parts.corners[partB] === LINE) return;
  const first = parts.owners[partA]!;
  const second = parts.owners[partB]!;
  const at = contacts.add(partA, bodyA, partB, bodyB);
  contacts.manifolds[at + M.FRICTION] = mixFriction(first, second);
  contacts.manifolds[at + M.RESTITUTION] = mixRestitution(first, second);
  contacts.manifolds[at + M.SURFACE_SPEED] = 0;
  if (first.isSensor() || second.isSensor()) contacts.ints[at + C.FLAGS] |= Has.SENSED;
  else wakeBodies(world, at);
}

export function destroyContact(world: EngineWorld, at: number): void {
  const { contacts, listener } = world;
  const { ints } = contacts;
  // The game may do what destroys it again, as it hears of the end.
  if (!(ints[at + C.FLAGS] & Has.EXISTS)) return;
  ints[at + C.FLAGS] &= ~Has.EXISTS;
  if (ints[at + C.FLAGS] & Has.TOUCHES && listener.wantsTouches) listener.endContact(world.handleOf(at));
  if (ints[at + C.POINT_COUNT] > 0 && !(ints[at + C.FLAGS] & Has.SENSED)) wakeBodies(world, at);
  contacts.remove(at);
}

/** Looks whether the parts touch now, and tells the game. */
export function updateContact(world: EngineWorld, at: number): void {
  const { ints, manifolds, clearUntil } = world.contacts;
  const flags = ints[at + C.FLAGS];
  manifolds[at + M.GAP] = 0;
  const touches = flags & Has.SENSED ? sense(world, at) : collide(world, at);
  const { travel } = world.bodies;
  const travelled = travel[ints[at + C.BODY]] + travel[ints[at + C.BODY + 1]];
  const clear = travelled + Math.min(manifolds[at + M.GAP], WIDEST_GAP) - GAP_MARGIN;
  clearUntil[at / C.SIZE] = touches ? -Infinity : clear;
  const touch = touches ? Has.TOUCHES : 0;
  ints[at + C.FLAGS] = (flags & ~Has.TOUCHES) | Has.ENABLED | touch;
  if ((flags & Has.TOUCHES) !== touch) reportChange(world, at);
  if (world.listener.wantsPreSolve && touches && !(flags & Has.SENSED)) world.listener.preSolve(world.handleOf(at));
}

function reportChange(world: EngineWorld, at: number): void {
  const { contacts, listener } = world;
  const flags = contacts.ints[at + C.FLAGS];
  contacts.listAsTouching(at, (flags & Has.TOUCHES) !== 0);
  if (!(flags & Has.SENSED)) wakeBodies(world, at);
  if (listener.wantsTouches) {
    if (flags & Has.TOUCHES) listener.beginContact(world.handleOf(at));
    else listener.endContact(world.handleOf(at));
  }
  // What the game holds of a contact ends with the touch.
  const handle = contacts.handles[at / C.SIZE];
  if (handle && !(flags & Has.TOUCHES)) handle.owner?.invalidate();
}

/** Drops a contact that is filtered out or no longer near, and updates any other. */
function review(world: EngineWorld, at: number): void {
  const { ints } = world.contacts;
  const { flags } = world.bodies;
  const partA = ints[at + C.PART];
  const partB = ints[at + C.PART + 1];
  if (ints[at + C.FLAGS] & Has.NEEDS_FILTERING) {
    if (!mayCollide(world, partA, partB)) return destroyContact(world, at);
    ints[at + C.FLAGS] &= ~Has.NEEDS_FILTERING;
  }
  if (!isEitherMoving(flags[ints[at + C.BODY]], flags[ints[at + C.BODY + 1]])) return;
  const isOver = areApart(world.parts.values, partA * S.SIZE + S.PADDED_BOX, partB * S.SIZE + S.PADDED_BOX);
  if (isOver) destroyContact(world, at);
  else updateContact(world, at);
}

/** Looks at each contact that may have changed, newest first. */
export function updateContacts(world: EngineWorld): void {
  const { bodies, contacts } = world;
  const { travel, mobile, mobileCount } = bodies;
  for (let i = 0; i < mobileCount; i++) measureTravel(bodies, mobile[i]);
  contacts.tidy();
  const { ints, clearUntil } = contacts;
  for (let at = contacts.length - C.SIZE; at >= 0; at -= C.SIZE) {
    if (travel[ints[at + C.BODY]] + travel[ints[at + C.BODY + 1]] < clearUntil[at / C.SIZE]) continue;
    if (ints[at + C.FLAGS] & Has.EXISTS) review(world, at);
  }
}
