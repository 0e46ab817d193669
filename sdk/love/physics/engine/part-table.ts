import { NONE, Rows, withRoom } from "./columns.js";
import type { EngineFixture } from "./fixture.js";
import * as S from "./layout/part.js";

/** The shapes and boxes of a world's fixtures. */
export class PartTable extends Rows<EngineFixture> {
  values = new Float64Array(0);
  corners = new Int32Array(0);
  body = new Int32Array(0);
  /** Which edge of a chain it is. */
  child = new Int32Array(0);
  /** The next in its body's list. */
  next = new Int32Array(0);
  /** Its number in the tree. An inactive body's parts have none. */
  proxy = new Int32Array(0);

  add(fixture: EngineFixture, child: number, next: number): number {
    const part = this.take(fixture);
    this.values = withRoom(this.values, (part + 1) * S.SIZE);
    this.corners = withRoom(this.corners, part + 1);
    this.body = withRoom(this.body, part + 1);
    this.child = withRoom(this.child, part + 1);
    this.next = withRoom(this.next, part + 1);
    this.proxy = withRoom(this.proxy, part + 1);
    this.body[part] = fixture.m_body.row;
    this.child[part] = child;
    this.next[part] = next;
    this.proxy[part] = NONE;
    return part;
  }

  /** Frees the parts of `fixture`, or all, in the list that starts with `first`. Returns the list's new start. */
  removeFrom(first: number, fixture?: EngineFixture): number {
    const kept: number[] = [];
    for (let part = first; part !== NONE; part = this.next[part]) {
      if (fixture && this.owners[part] !== fixture) kept.push(part);
      else this.remove(part);
    }
    return kept.reduceRight((next, part) => ((this.next[part] = next), part), NONE);
  }
}
