// `next`, `pairs` and `ipairs`. Compiled loops know them by sight, and walk the table without calling them.
import { checkGiven, checkNumber, checkTable } from "../arguments.js";
import { callable } from "../call.js";
import { getMetamethod } from "../metatable.js";
import { Cursor } from "../table/cursor.js";
import { nextEntry } from "../table/next.js";
import { rawGetNumber } from "../table/raw.js";
import { all, none, Table, type Results, type Value } from "../value.js";
import { asCData } from "./cdata.js";

export function next(table: Value, key: Value): Results {
  return nextEntry(checkTable(table, 1), key);
}

/** Only cdata has a say in how it is walked. */
function walkCData(value: Value, event: "__pairs" | "__ipairs"): Results {
  return callable(getMetamethod(value, event))(value);
}

export function pairs(table: Value): Results {
  if (asCData(table)) return walkCData(table, "__pairs");
  return [next, checkTable(table, 1), undefined];
}

export function nextItem(table: Value, previous: Value): Results {
  const position = checkNumber(previous, 2) + 1;
  const value = rawGetNumber(checkTable(table, 1), position);
  return value === undefined ? none : [position, value];
}

export function ipairs(table: Value): Results {
  if (table === undefined) checkGiven(arguments.length, 1);
  if (asCData(table)) return walkCData(table, "__ipairs");
  return [nextItem, checkTable(table, 1), 0];
}

/** A cursor, if these three are a whole walk of a table with `next`. */
export function cursorFor(iterator: Value, state: Value, control: Value): Cursor | undefined {
  return iterator === next && control === undefined && state instanceof Table ? new Cursor(state) : undefined;
}

/** Steps as a `Cursor` does, through whatever a game has put in place of `pairs` or `ipairs`. */
class IteratorCursor {
  key: Value;
  value: Value = undefined;
  private readonly iterator: Value;
  private readonly state: Value;

  constructor(start: Results) {
    [this.iterator, this.state, this.key] = all(start);
  }

  step(): boolean {
    [this.key, this.value] = all(callable(this.iterator)(this.state, this.key));
    return this.key !== undefined;
  }
}

/** The cursor for `for ... in start(args)`. */
export function walkPairs(start: Value, args: Results): Cursor | IteratorCursor {
  if (start === pairs && args instanceof Table) return new Cursor(args);
  const results = callable(start)(...all(args));
  const [iterator, state, control] = all(results);
  return cursorFor(iterator, state, control) ?? new IteratorCursor(results);
}

/** The same, or nothing if the loop can count through the list itself. */
export function walkList(start: Value, args: Results): Cursor | IteratorCursor | undefined {
  return start === ipairs && args instanceof Table ? undefined : walkPairs(start, args);
}
