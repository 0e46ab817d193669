import type { Hash, Table, Value } from "../value.js";
import { isInternal } from "./fields.js";
import { rawGet } from "./raw.js";

enum Part {
  Zero,
  List,
  Hash,
  Fields,
}

/**
 * Walks a table as `pairs` does. Key 0 comes first and the list next, as in LuaJIT.
 * Keys may be cleared, set anew or given new values on the way.
 */
export class Cursor {
  key: Value = undefined;
  value: Value = undefined;
  private part: Part;
  private position = 0;
  private firstHashKey: Value = undefined;
  private hashKeys: Value[] | undefined = undefined;
  private names: string[] | undefined = undefined;

  constructor(private readonly table: Table) {
    this.part = table.Δhash === undefined ? Part.List : Part.Zero;
  }

  /** Moves to the next entry, and returns whether there is one. */
  step(): boolean {
    if (this.part === Part.Fields) return this.stepFields();
    if (this.part === Part.Zero) {
      this.part = Part.List;
      if (this.arriveAt(0, this.table.Δhash?.get(0))) return true;
    }
    if (this.part === Part.List) {
      const items = this.table.Δarray;
      while (this.position < items.length) {
        const item = items[this.position++];
        if (this.arriveAt(this.position, item)) return true;
      }
      this.part = Part.Hash;
      this.position = 0;
      if (this.table.Δhash !== undefined && this.enterHash(this.table.Δhash)) return true;
    } else if (this.stepHash()) {
      return true;
    }
    this.part = Part.Fields;
    this.position = 0;
    this.names = Object.keys(this.table);
    return this.stepFields();
  }

  private arriveAt(key: Value, value: Value): boolean {
    this.key = key;
    this.value = value;
    return value !== undefined;
  }

  /** Many walks only want some entry, so the first one costs no list of the keys. */
  private enterHash(hash: Hash): boolean {
    for (const key of hash.keys()) {
      if (key !== 0 && this.arriveAt((this.firstHashKey = key), hash.get(key))) return true;
    }
    return false;
  }

  /** A Map's own iterator would meet a key again that is cleared and set anew, and so might never end. */
  private stepHash(): boolean {
    const keys = (this.hashKeys ??= [...(this.table.Δhash?.keys() ?? [])]);
    while (this.position < keys.length) {
      const key = keys[this.position++];
      if (key !== 0 && key !== this.firstHashKey && this.arriveAt(key, rawGet(this.table, key))) return true;
    }
    return false;
  }

  private stepFields(): boolean {
    const names = this.names as string[];
    while (this.position < names.length) {
      const name = names[this.position++];
      if (!isInternal(name) && this.arriveAt(name, this.table[name] as Value)) return true;
    }
    return false;
  }
}
