// For layers, which change LÖVE by wrapping its Lua functions, and so inherit their checks.
import { all, Table, type LuaFunction, type Results, type Value } from "../lua/value.js";
import type { World } from "./boot/game.js";

/** Puts `change`'s function in the place of one, if the bundle carries that. */
export function patch(table: Table, names: string | string[], change: (current: LuaFunction) => LuaFunction): void {
  for (const name of [names].flat()) {
    const current = table[name];
    if (typeof current === "function") table[name] = change(current as LuaFunction);
  }
}

/** Changes the arguments of a function on their way in. */
export function patchArguments(table: Table, names: string | string[], change: (...args: Value[]) => Value[]): void {
  patch(
    table,
    names,
    (current) =>
      (...args) =>
        current(...change(...args)),
  );
}

/** Changes the results of a function on their way out. */
export function patchResults(table: Table, names: string | string[], change: (...results: Value[]) => Results): void {
  patch(
    table,
    names,
    (current) =>
      (...args) =>
        change(...all(current(...args))),
  );
}

/** The functions that a table has now, whatever the game later puts in their place. */
export function functionsOf(table: Table): Record<string, LuaFunction> {
  return { ...table } as Record<string, LuaFunction>;
}

/** Gives old names to functions. */
export function alias(table: Table, currentNames: Record<string, string>): void {
  for (const [old, current] of Object.entries(currentNames)) table[old] ??= table[current];
}

/** Translates an enum's old constant, and leaves any other value alone. */
export function renamed(names: Record<string, Value>, value: Value): Value {
  return typeof value === "string" && Object.hasOwn(names, value) ? names[value] : value;
}

const appliedChanges = new WeakMap<Table, Set<unknown>>();

/** Lets `change` work on a type's methods. Threads share the metatables, so it does that once. */
export function onType({ state }: World, name: string, change: (methods: Table) => void): void {
  const methods = state.registry[name];
  if (!(methods instanceof Table)) return;
  const applied = appliedChanges.get(methods) ?? new Set();
  appliedChanges.set(methods, applied);
  if (!applied.has(change)) change(methods);
  applied.add(change);
}
