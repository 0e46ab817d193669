import type { Table } from "../value.js";

/** Whether a property's name is one of ours, which Lua cannot spell. */
export function isInternal(name: string): boolean {
  return name.charCodeAt(0) > 0xff;
}

/** The string keys that a table holds as properties. */
export function fieldNames(table: Table): string[] {
  return Object.keys(table).filter((name) => !isInternal(name) && table[name] !== undefined);
}

/**
 * For a large table that is read all the time, such as the globals. V8 turns an object that gains many properties into
 * a dictionary, unless it has been used as a prototype; then it even treats the ones that never change as constants.
 */
export function keepFast(table: Table): Table {
  const heir = Object.create(table) as Table;
  for (const name in heir) if (name === "") break;
  return table;
}
