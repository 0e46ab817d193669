import type { Table } from "../value.js";

/** Whether a property's name is one of ours, which Lua cannot spell. */
export function isInternal(name: string): boolean {
  return name.charCodeAt(0) > 0xff;
}

/** The string keys that a table holds as properties. */
export function fieldNames(table: Table): string[] {
  return Object.keys(table).filter((name) => !isInternal(name) && table[name] !== undefined);
}
