import { unlink } from "./table/inheritance.js";
import { rawSet } from "./table/raw.js";
import { applyMode, standsFor, WeakHash } from "./table/weak.js";
import { NO_METATABLE, SLOW_ACCESS, Table, typeName, Userdata, type TypeName, type Value } from "./value.js";

/** The metatables that all values of a type share. Only `debug.setmetatable` sets any but the strings'. */
const sharedMetatables = new Map<TypeName, Table | undefined>();

/** A value's metatable, whatever its `__metatable` says. */
export function getMetatable(value: Value): Table | undefined {
  if (typeof value !== "object") return sharedMetatables.get(typeName(value));
  const metatable = value.Δmeta;
  if (metatable === NO_METATABLE) return undefined;
  if (metatable === SLOW_ACCESS) return sharedMetatables.get(typeName(value));
  return metatable.__newindex === true ? (standsFor(metatable) ?? metatable) : metatable;
}

export function getMetamethod(value: Value, name: `__${string}`): Value {
  return getMetatable(value)?.[name] as Value;
}

export function setTableMetatable(table: Table, metatable: Table = NO_METATABLE): void {
  if (table.Δlinked) unlink(table);
  const changesWeakness =
    metatable.__mode !== undefined || (table.Δhash !== undefined && table.Δhash instanceof WeakHash);
  table.Δmeta = changesWeakness ? applyMode(table, metatable, rawSet) : metatable;
}

/** Sets any value's metatable, as `debug.setmetatable` does. */
export function setMetatable(value: Value, metatable: Table | undefined): void {
  if (value instanceof Table) return setTableMetatable(value, metatable);
  if (value instanceof Userdata) {
    value.Δmeta = metatable ?? SLOW_ACCESS;
    return;
  }
  sharedMetatables.set(typeName(value), metatable);
  // Methods of strings are common enough to deserve the fast path.
  if (typeof value === "string") Object.assign(String.prototype, { Δmeta: metatable ?? SLOW_ACCESS });
}
