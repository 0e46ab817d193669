// A Lua value on its way through an event or a channel: tables are copied, and objects are shared.
import { LoveError } from "../love/core/error.js";
import type { LoveObject } from "../love/core/object.js";
import { nextEntry } from "../lua/table/next.js";
import { rawSet } from "../lua/table/raw.js";
import { all, Table, Userdata, type Value } from "../lua/value.js";
import { classOf, contentOf, isReleased, proxyOf } from "./support/objects.js";

/** Makes the value anew, in whichever Lua state receives it. */
export class Variant {
  constructor(readonly restore: () => Value) {}
}

function storeTable(table: Table, open: Set<Table>): Variant | undefined {
  if (open.has(table)) throw new LoveError("Cycle detected in table");
  open.add(table);
  const pairs: [Variant, Variant][] = [];
  for (let entry = all(nextEntry(table, undefined)); entry[0] !== undefined; entry = all(nextEntry(table, entry[0]))) {
    const [key, value] = [store(entry[0], open), store(entry[1], open)];
    if (!key || !value) return undefined;
    pairs.push([key, value]);
  }
  open.delete(table);
  return new Variant(() => {
    const copy = new Table();
    for (const [key, value] of pairs) rawSet(copy, key.restore(), value.restore());
    return copy;
  });
}

/** Gives `undefined` for what cannot be stored: a function, a coroutine, cdata, or a table that holds one. */
export function store(value: Value, open: Set<Table> = new Set()): Variant | undefined {
  if (value instanceof Table) return storeTable(value, open);
  if (typeof value === "function" || (typeof value === "object" && !(value instanceof Userdata))) return undefined;
  const type = classOf(value);
  if (!type) return new Variant(() => value);
  if (isReleased(value, type)) return undefined;
  const object = contentOf(value) as LoveObject;
  // The sender may release its proxy before the value arrives.
  object.hold();
  let isHeld = true;
  return new Variant(() => {
    const proxy = proxyOf(object);
    if (isHeld) object.drop();
    isHeld = false;
    return proxy;
  });
}
