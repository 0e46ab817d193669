// A cleared field keeps its property, since `delete` would cost the table its fast shape.
// A table whose keys come and go would grow for ever, so its dead properties are swept now and then.
import type { Table } from "../value.js";
import { isInternal } from "./fields.js";

const CLEARS_BETWEEN_SWEEPS = 32;

const clearsLeft = new WeakMap<Table, number>();

export function noteClearedField(table: Table): void {
  const left = clearsLeft.get(table) ?? CLEARS_BETWEEN_SWEEPS;
  clearsLeft.set(table, left > 0 ? left - 1 : Math.max(CLEARS_BETWEEN_SWEEPS, sweep(table)));
}

/** Returns how many properties are left, so that the cost of a sweep is spread over as many clears. */
function sweep(table: Table): number {
  const names = Object.keys(table);
  // A linked table relies on its empty metamethod properties.
  if (table.Δlinked) return names.length;
  const dead = names.filter((name) => table[name] === undefined && !isInternal(name));
  if (dead.length < CLEARS_BETWEEN_SWEEPS / 2) return names.length;
  for (const name of dead) delete table[name];
  return names.length - dead.length;
}
