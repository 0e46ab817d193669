// Box2D makes contacts in the order of its proxies' numbers, and that decides the order of callbacks and of solving.
import { type AABBValue, BroadPhase, type FixtureProxy, type Vec2Value } from "planck";
import type { BodyTable } from "./body-table.js";
import { areApart, boxAt, cover, pad } from "./bounds.js";
import { NONE, withRoom } from "./columns.js";
import { contactAt, type ContactTable } from "./contact-table.js";
import * as B from "./layout/body.js";
import * as C from "./layout/contact.js";
import * as S from "./layout/part.js";
import type { PartTable } from "./part-table.js";
import { NumberedTree } from "./tree.js";

/** More than any proxy's number, so that a pair is one number. */
const PAIR_BASE = 2 ** 26;

/** Keeps the padded boxes of the parts in the tree, and finds those that have come to overlap. */
export class OrderedBroadPhase extends BroadPhase {
  override readonly m_tree: NumberedTree = new NumberedTree();
  private partOfProxy = new Int32Array(0);
  private found = new Int32Array(0);
  private pairs = new Float64Array(0);

  constructor(
    private readonly bodies: BodyTable,
    private readonly parts: PartTable,
    private readonly contacts: ContactTable,
  ) {
    super();
  }

  /** Returns the number of its proxy. */
  addPart(part: number, proxy: FixtureProxy): number {
    const { parts, bodies, m_tree: tree } = this;
    const pose = parts.body[part] * B.SIZE + B.COS;
    const node = tree.allocateNode();
    node.userData = proxy;
    node.height = 0;
    this.partOfProxy = withRoom(this.partOfProxy, node.id + 1);
    this.found = withRoom(this.found, node.id + 1);
    this.partOfProxy[node.id] = part;
    cover(parts.values, part * S.SIZE, parts.corners[part], bodies.values, pose, pose);
    this.insert(node.id, pose, pose);
    return (parts.proxy[part] = node.id);
  }

  /** Sets the boxes of a body's parts to cover its path. */
  followBody(body: number): void {
    const { values: shapes, corners, next, proxy } = this.parts;
    const { values: state, firstPart } = this.bodies;
    const from = body * B.SIZE + B.START_POSE;
    const to = body * B.SIZE + B.COS;
    let hasMoved = false;
    for (let part = firstPart[body]; part !== NONE; part = next[part]) {
      if (cover(shapes, part * S.SIZE, corners[part], state, from, to) || proxy[part] === NONE) continue;
      hasMoved = true;
      this.m_tree.removeLeaf(this.m_tree.nodes[proxy[part]]);
      this.insert(proxy[part], from, to);
    }
    if (hasMoved) this.watchParted(body);
  }

  override shiftOrigin(origin: Vec2Value): void {
    super.shiftOrigin(origin);
    const { values, owners } = this.parts;
    for (let part = 0; part < owners.length; part++) {
      for (let i = 0; i < 4; i++) values[part * S.SIZE + S.PADDED_BOX + i] -= i & 1 ? origin.y : origin.x;
    }
  }

  /** The proxies whose padded boxes overlap `box`. */
  proxiesIn(box: AABBValue): FixtureProxy[] {
    const { found, m_tree: tree } = this;
    const proxies: FixtureProxy[] = [];
    for (let i = 0, count = tree.collect(box, found); i < count; i++) proxies.push(tree.nodes[found[i]].userData);
    return proxies;
  }

  /** Calls `meet` with the two parts of each overlap that has no contact, if either has moved since the last call. */
  forNewPairs(meet: (lower: number, higher: number) => void): void {
    const count = this.findPairs();
    if (count === 0) return;
    const pairs = this.pairs.subarray(0, count).sort();
    for (let i = 0, last = NONE; i < count; last = pairs[i++]) {
      if (pairs[i] === last) continue;
      const lower = Math.floor(pairs[i] / PAIR_BASE);
      meet(this.partOfProxy[lower], this.partOfProxy[(pairs[i] - lower * PAIR_BASE) | 0]);
    }
  }

  /** Has the next step look at those of a body's contacts whose padded boxes no longer overlap. */
  private watchParted(body: number): void {
    const { ints } = this.contacts;
    const { values: shapes } = this.parts;
    for (let end = this.bodies.firstEnd[body]; end !== NONE; end = ints[end + C.NEXT]) {
      const first = ints[end + C.PART] * S.SIZE + S.PADDED_BOX;
      if (areApart(shapes, first, ints[(end ^ 1) + C.PART] * S.SIZE + S.PADDED_BOX))
        this.contacts.watch(contactAt(end));
    }
  }

  private insert(id: number, from: number, to: number): void {
    const { values: shapes } = this.parts;
    const at = this.partOfProxy[id] * S.SIZE;
    const node = this.m_tree.nodes[id];
    pad(shapes, at, this.bodies.values, from, to);
    boxAt(shapes, at + S.PADDED_BOX, node.aabb);
    this.m_tree.insertLeaf(node);
    this.bufferMove(id);
  }

  private findPairs(): number {
    const { found, partOfProxy, contacts, m_tree: tree, m_moveBuffer: moved } = this;
    const { body } = this.parts;
    let count = 0;
    while (moved.length > 0) {
      const id = moved.pop() as number | null;
      if (id === null) continue;
      const overlaps = tree.collect(tree.nodes[id].aabb, found);
      const pairs = (this.pairs = withRoom(this.pairs, count + overlaps));
      const part = partOfProxy[id];
      for (let i = 0; i < overlaps; i++) {
        const other = partOfProxy[found[i]];
        if (body[other] === body[part] || contacts.has(part, body[part], other, body[other])) continue;
        pairs[count++] = Math.min(id, found[i]) * PAIR_BASE + Math.max(id, found[i]);
      }
    }
    return count;
  }
}
