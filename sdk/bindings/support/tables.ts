// Tables and lists of arguments from Lua.
import { index } from "../../lua/access.js";
import { checkTable } from "../../lua/arguments.js";
import { fieldNames } from "../../lua/table/fields.js";
import { rawGetNumber, rawLength } from "../../lua/table/raw.js";
import { Table, type Value } from "../../lua/value.js";
import { toText } from "./scalars.js";

export type Converter<Result> = (value: Value, position: number) => Result;

export function isTable(value: Value): boolean {
  return value instanceof Table;
}

/** `table[key]` for a number, without the metatable, as LÖVE reads lists. `table` must be one. */
export function item(table: Value, key: number): Value {
  return rawGetNumber(table as Table, key);
}

/** `table[name]`, through the metatable, as LÖVE reads settings. */
export function field(table: Value, name: string): Value {
  return index(table, name);
}

export function readTable<Result>(value: Value, position: number, read: (table: Table) => Result): Result {
  return read(checkTable(value, position));
}

export function checkList<Item>(value: Value, position: number, convert: Converter<Item>): Item[] {
  const table = checkTable(value, position);
  const items: Item[] = [];
  for (let key = 1, length = rawLength(table); key <= length; key++) items.push(convert(item(table, key), position));
  return items;
}

export function checkFields<Item>(value: Value, position: number, convert: Converter<Item>): Record<string, Item> {
  const table = checkTable(value, position);
  return Object.fromEntries(fieldNames(table).map((name) => [toText(name), convert(table[name] as Value, position)]));
}

/** The arguments after the first `skipped`. */
export function checkRest<Item>(args: readonly Value[], skipped: number, convert: Converter<Item>): Item[] {
  const items: Item[] = [];
  for (let at = skipped; at < args.length; at++) items.push(convert(args[at], at + 1));
  return items;
}

export function tuple<Items extends unknown[]>(...items: Items): Items {
  return items;
}

/** Drops the fields that are `undefined`, which would otherwise win over defaults when spread. */
export function withoutAbsent<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}
