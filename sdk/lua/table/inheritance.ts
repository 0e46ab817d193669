// A class table that inherits from another is linked to it as a JavaScript prototype, so that one property read
// searches the whole chain. This is only a short cut: a miss still takes the slow path, which defines the meaning.
import { Table, type Opaque } from "../value.js";

/** Linking is slow, so only chains that are climbed often earn it. Prime, so that no cycle of lookups hides a table. */
const CLIMBS_PER_LINK = 61;

/** Metamethods are looked up raw, so a linked table must have each as its own property. */
const METAFIELDS =
  "index newindex call add sub mul div mod pow unm concat len eq lt le tostring metatable mode gc".split(" ");

/** For a metatable, the tables whose link holds only while its `__index` and `__newindex` stay as they are. */
const dependents = new WeakMap<Table, WeakRef<Table>[]>();

let climbsLeft = CLIMBS_PER_LINK;

/** Notes that a lookup went on past `parent`, and returns it. */
export function climb<Parent extends Table | Opaque>(parent: Parent): Parent {
  if (--climbsLeft === 0) {
    climbsLeft = CLIMBS_PER_LINK;
    if (parent instanceof Table && !parent.Δlinked) link(parent);
  }
  return parent;
}

function link(table: Table): void {
  const metatable = table.Δmeta;
  const parent = metatable.__index;
  // A store trusts any value that it can read to be the table's own, unless there is no `__newindex` to miss.
  if (!(parent instanceof Table) || metatable.__newindex !== undefined) return;
  for (const name of METAFIELDS) table[`__${name}`] ??= undefined;
  if (!Reflect.setPrototypeOf(table, parent)) return;
  table.Δlinked = true;
  const known = dependents.get(metatable) ?? [];
  const isTimeToPrune = known.length >= 64 && (known.length & (known.length - 1)) === 0;
  const kept = isTimeToPrune ? known.filter((reference) => reference.deref()) : known;
  kept.push(new WeakRef(table));
  dependents.set(metatable, kept);
}

export function unlink(table: Table): void {
  Object.setPrototypeOf(table, Table.prototype);
  table.Δlinked = false;
}

export function unlinkDependents(metatable: Table): void {
  const known = dependents.get(metatable);
  if (known === undefined) return;
  dependents.delete(metatable);
  for (const reference of known) {
    const table = reference.deref();
    if (table?.Δlinked) unlink(table);
  }
}
