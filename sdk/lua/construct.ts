// What compiled code needs to make tables and closures.
import { rawGetNumber, rawSetNumber } from "./table/raw.js";
import { listOf, Table, type Definition, type LuaFunction, type Upvalues, type Value } from "./value.js";

type Shape = new (...values: Value[]) => Table;

/** Code made at run time could otherwise add shapes for ever. */
const MOST_SHARED_SHAPES = 4096;

const shapes = new Map<string, Shape>();

/**
 * Turns a function that sets a table's fields into a constructor. Records with the same `keys` share one,
 * so that code which reads them meets one layout.
 */
export function shape(keys: string, fill: (...values: Value[]) => void): Shape {
  const known = shapes.get(keys);
  if (known) return known;
  fill.prototype = Table.prototype;
  const made = fill as unknown as Shape;
  if (keys !== "" && shapes.size < MOST_SHARED_SHAPES) shapes.set(keys, made);
  return made;
}

/** Gives a table the positional items of its constructor, which win over keys in brackets. */
export function setList(table: Table, items: Value[]): Table {
  const count = items.length;
  const earlier = table.Δarray;
  const list = listOf(items).Δarray;
  if (earlier.length === 0 && table.Δhash === undefined) {
    if (count > 0) table.Δarray = list;
    return table;
  }
  for (let key = 1; key <= count; key++) table.Δhash?.delete(key);
  table.Δarray = list;
  for (let key = count + 1; key <= earlier.length; key++) rawSetNumber(table, key, earlier[key - 1]);
  // The hash may hold the key that now follows the list; storing it again moves it over.
  const following = table.Δarray.length + 1;
  const value = rawGetNumber(table, following);
  if (table.Δhash?.delete(following)) rawSetNumber(table, following, value);
  return table;
}

export function withEnvironment(target: LuaFunction, env: Table): LuaFunction {
  target.Δenv = env;
  return target;
}

export function withDefinition(target: LuaFunction, definition: Definition): LuaFunction {
  target.Δdefinition = definition;
  return target;
}

export function withUpvalues(target: LuaFunction, upvalues: Upvalues): LuaFunction {
  target.Δupvalues = upvalues;
  return target;
}

export function withLoops(target: LuaFunction): LuaFunction {
  target.Δloops = true;
  return target;
}

export function withBounces(target: LuaFunction): LuaFunction {
  target.Δbounces = true;
  return target;
}

export function define(
  source: string,
  line: number,
  lastLine: number,
  parameterCount: number,
  isVararg: boolean,
  upvalueNames: string[],
  text?: () => string,
): Definition {
  return { source, line, lastLine, parameterCount, isVararg, upvalueNames, text };
}
