import type { BodyTable } from "./body-table.js";
import { NONE, withRoom } from "./columns.js";
import type { EngineContact } from "./contact.js";
import * as Is from "./layout/body-flag.js";
import * as Has from "./layout/contact-flag.js";
import * as C from "./layout/contact.js";

/** The contact that an end belongs to. */
export function contactAt(end: number): number {
  return end & ~1;
}

/** A world's contacts, oldest first. A contact is known by where its rows start, and one that is removed leaves a hole. */
export class ContactTable {
  ints = new Int32Array(0);
  manifolds = new Float64Array(0);
  /** One to a contact, as is `handles`. It cannot change until the travel of its two bodies adds up to this. */
  clearUntil = new Float64Array(0);
  /** Made only for those that the game or planck asks about. */
  readonly handles: (EngineContact | undefined)[] = [];
  /** Where the rows end. */
  length = 0;
  count = 0;
  /** How often the rows have moved. */
  tidyings = 0;

  constructor(private readonly bodies: BodyTable) {}

  add(partA: number, bodyA: number, partB: number, bodyB: number): number {
    const at = this.length;
    this.length += C.SIZE;
    const ints = (this.ints = withRoom(this.ints, this.length));
    this.manifolds = withRoom(this.manifolds, this.length);
    this.clearUntil = withRoom(this.clearUntil, this.handles.push(undefined));
    ints[at + C.FLAGS] = Has.EXISTS | Has.ENABLED;
    ints[at + C.POINT_COUNT] = 0;
    ints[at + C.PART] = partA;
    ints[at + C.PART + 1] = partB;
    ints[at + C.BODY] = bodyA;
    ints[at + C.BODY + 1] = bodyB;
    this.watch(at);
    this.link(at);
    this.link(at + 1);
    this.count++;
    return at;
  }

  remove(at: number): void {
    this.unlink(at);
    this.unlink(at + 1);
    this.listAsTouching(at, false);
    this.ints[at + C.FLAGS] = 0;
    this.clearUntil[at / C.SIZE] = Infinity;
    this.handles[at / C.SIZE]?.release();
    this.handles[at / C.SIZE] = undefined;
    this.count--;
  }

  /** Has the next step look at a contact, however little its bodies move. */
  watch(at: number): void {
    this.clearUntil[at / C.SIZE] = -Infinity;
  }

  /** Enters the contact in its bodies' lists of those that touch, or takes it out. */
  listAsTouching(at: number, touches: boolean): void {
    const { ints } = this;
    const { firstTouching, flags } = this.bodies;
    for (let end = at; end < at + 2; end++) {
      const body = ints[end + C.BODY];
      let before = NONE;
      let after = firstTouching[body];
      while (after > end) after = ints[(before = after) + C.NEXT_TOUCHING];
      if (after === end) after = ints[end + C.NEXT_TOUCHING];
      ints[end + C.NEXT_TOUCHING] = after;
      const next = flags[body] & Is.MOBILE && touches ? end : after;
      if (before === NONE) firstTouching[body] = next;
      else ints[before + C.NEXT_TOUCHING] = next;
    }
  }

  /** Whether there is a contact between two parts. Either body's list may be long, so it stops with the shorter. */
  has(partA: number, bodyA: number, partB: number, bodyB: number): boolean {
    const { ints } = this;
    const { firstEnd } = this.bodies;
    for (let a = firstEnd[bodyA], b = firstEnd[bodyB]; a !== NONE && b !== NONE;) {
      if (ints[(a ^ 1) + C.PART] === partB && ints[a + C.PART] === partA) return true;
      if (ints[(b ^ 1) + C.PART] === partA && ints[b + C.PART] === partB) return true;
      a = ints[a + C.NEXT];
      b = ints[b + C.NEXT];
    }
    return false;
  }

  /** Whether a contact that touches joins the two bodies. */
  joins(body: number, other: number): boolean {
    const { ints } = this;
    for (let end = this.bodies.firstEnd[body]; end !== NONE; end = ints[end + C.NEXT]) {
      if (ints[(end ^ 1) + C.BODY] === other && ints[contactAt(end) + C.FLAGS] & Has.TOUCHES) return true;
    }
    return false;
  }

  /** Closes the holes, once there are enough to be worth moving every contact. */
  tidy(): void {
    const { ints, manifolds, clearUntil, handles, length } = this;
    if (3 * this.count >= 2 * handles.length) return;
    this.tidyings++;
    this.bodies.firstEnd.fill(NONE);
    this.bodies.firstTouching.fill(NONE);
    let to = 0;
    for (let from = 0; from < length; from += C.SIZE) {
      if (ints[from + C.FLAGS] === 0) continue;
      ints.copyWithin(to, from, from + C.SIZE);
      manifolds.copyWithin(to, from, from + C.SIZE);
      clearUntil[to / C.SIZE] = clearUntil[from / C.SIZE];
      const handle = (handles[to / C.SIZE] = handles[from / C.SIZE]);
      if (handle) handle.at = to;
      this.link(to);
      this.link(to + 1);
      if (ints[to + C.FLAGS] & Has.TOUCHES) this.listAsTouching(to, true);
      to += C.SIZE;
    }
    this.length = to;
    handles.length = this.count;
  }

  private link(end: number): void {
    const { ints } = this;
    const { firstEnd } = this.bodies;
    const next = (ints[end + C.NEXT] = firstEnd[ints[end + C.BODY]]);
    ints[end + C.PREVIOUS] = NONE;
    if (next !== NONE) ints[next + C.PREVIOUS] = end;
    firstEnd[ints[end + C.BODY]] = end;
  }

  private unlink(end: number): void {
    const { ints } = this;
    const next = ints[end + C.NEXT];
    const previous = ints[end + C.PREVIOUS];
    if (next !== NONE) ints[next + C.PREVIOUS] = previous;
    if (previous === NONE) this.bodies.firstEnd[ints[end + C.BODY]] = next;
    else ints[previous + C.NEXT] = next;
  }
}
