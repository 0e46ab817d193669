// `next`, `pairs` and `ipairs`. Compiled loops know the two iterators by sight, and walk the table themselves.
import { checkGiven, checkNumber, checkTable } from "../arguments.js";
import { Cursor } from "../table/cursor.js";
import { nextEntry } from "../table/next.js";
import { rawGetNumber } from "../table/raw.js";
import { none, Table, type Results, type Value } from "../value.js";

export function next(table: Value, key: Value): Results {
  return nextEntry(checkTable(table, 1), key);
}

export function pairs(table: Value): Results {
  return [next, checkTable(table, 1), undefined];
}

export function nextItem(table: Value, previous: Value): Results {
  const position = checkNumber(previous, 2) + 1;
  const value = rawGetNumber(checkTable(table, 1), position);
  return value === undefined ? none : [position, value];
}

export function ipairs(table: Value): Results {
  if (table === undefined) checkGiven(arguments.length, 1);
  return [nextItem, checkTable(table, 1), 0];
}

/** A cursor, if these three are a whole walk of a table with `next`. */
export function cursorFor(iterator: Value, state: Value, control: Value): Cursor | undefined {
  return iterator === next && control === undefined && state instanceof Table ? new Cursor(state) : undefined;
}

/** Whether these three are a whole walk of a table's list, as `ipairs` makes it. */
export function isListWalk(iterator: Value, state: Value, control: Value): boolean {
  return iterator === nextItem && control === 0 && state instanceof Table;
}
