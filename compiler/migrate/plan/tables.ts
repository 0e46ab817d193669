// Which tables become arrays, a `Map`, or a record of numbers. The rest are objects.
import type * as Lua from "../../parse/ast.js";
import { isNil, isSite, type Atom, type Site } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { entryOf } from "../maps.js";
import { contains, is, type Node } from "../source.js";
import { findNumbered } from "./numbered.js";

function isOrdinary({ node, file, hasEscaped, metatables, hasComputedNames }: Site): boolean {
  return is(node, "Table") && !file!.keptBecause && !hasEscaped && metatables.atoms.size === 0 && !hasComputedNames;
}

function keyKinds({ keys }: Site): Atom[] {
  return [...keys.atoms].filter((key) => !isNil(key));
}

/** Whether working out a constructor's items before its fields makes no difference. */
export function isInOrder({ items }: Lua.TableConstructor): boolean {
  const calls = (node: Node): boolean => contains(node, (it) => is(it, "Call") || is(it, "MethodCall"));
  const varies = (node: Node): boolean => calls(node) || contains(node, (it) => is(it, "Name"));
  const first = items.findIndex(({ kind }) => kind === "Keyed");
  const last = items.findLastIndex(({ kind }) => kind !== "Keyed");
  const mixed = first < 0 ? [] : items.slice(first, last + 1);
  const [fields, list] = [mixed.filter((it) => is(it, "Keyed")), mixed.filter((it) => !is(it, "Keyed"))];
  return !(fields.some(calls) && list.some(varies)) && !(list.some(calls) && fields.some(varies));
}

/** An array may have fields too, under names that arrays do not use. */
function canBeArray(site: Site): boolean {
  const { items } = site.node as Lua.TableConstructor;
  const keys = items.flatMap((item) => (item.kind === "Keyed" ? [item.key] : []));
  const countsUp = keys.length === items.length && keys.every((key, at) => is(key, "Number") && key.value === at + 1);
  return (
    (countsUp || (keys.every((key) => is(key, "String")) && isInOrder(site.node as Lua.TableConstructor))) &&
    keyKinds(site).every(
      (key) => key === "number" || (key === "string" && site.named.atoms.size + site.patterned.size === 0),
    ) &&
    [...site.stored, ...site.reads.keys()].every((name) => !(name in []) && /^[a-z]|^_[^_]/i.test(name))
  );
}

function canBeMap(site: Site): boolean {
  const { items } = site.node as Lua.TableConstructor;
  return (
    site.reads.size === 0 &&
    items.every(({ kind }) => kind === "Keyed") &&
    keyKinds(site).every((key) => typeof key === "object" || key === "boolean")
  );
}

function canBeNumbered(site: Site): boolean {
  const { items } = site.node as Lua.TableConstructor;
  const keys = items.map((item) => is(item, "Keyed") && site.file!.parsed.source.slice(item.key.start, item.key.end));
  return (
    site.fields.size === 0 &&
    keyKinds(site).every((key) => key === "number") &&
    !keys.includes(false) &&
    new Set(keys).size === keys.length
  );
}

export class Tables {
  private readonly arrays = new Set<Atom>();
  private readonly maps = new Set<Atom>();
  private readonly numbered: Set<Atom>;

  constructor(private readonly flow: Flow) {
    // Each copy of a function has its own site for a constructor, which is written only once.
    const groups = new Map<unknown, Site[]>();
    for (const site of flow.sites) entryOf(groups, site.node, []).push(site);
    const metatables = new Set(flow.sites.flatMap(({ metatables }) => [...metatables.atoms]));
    const parents = new Set(
      flow.sites.flatMap(({ fields }) =>
        ["__index", "__newindex"].flatMap((event) => [...(fields.get(event)?.atoms ?? [])]),
      ),
    );
    const candidates: Site[][] = [];
    for (const sites of groups.values()) {
      if (sites.some((site) => metatables.has(site) || parents.has(site))) continue;
      const keys = sites.flatMap(keyKinds);
      const isBare = sites.every((site) => site.fields.size === 0 && site.keys.atoms.size === 0);
      // `pairs` reads every field, of which a list or a map has none.
      const isPlain = sites.every((site) =>
        isOrdinary({ ...site, hasComputedNames: site.hasComputedNames && site.keys.atoms.has("string") }),
      );
      if (!isPlain) continue;
      if (sites.some(({ mayHaveGaps }) => mayHaveGaps) && sites.every(canBeNumbered)) candidates.push(sites);
      if (keys.length > 0 && sites.every(canBeMap)) for (const site of sites) this.maps.add(site);
      else if ((isBare || keys.includes("number")) && sites.every(canBeArray))
        for (const site of sites) this.arrays.add(site);
    }
    this.numbered = findNumbered(flow, candidates);
    for (const site of this.numbered) this.arrays.delete(site);
  }

  isNumbered(atom: Atom): boolean {
    return this.numbered.has(atom);
  }

  areNumbered(node: Lua.Expression): boolean {
    return this.flow.atoms(node).some((atom) => this.isNumbered(atom));
  }

  isArray(atom: Atom): boolean {
    return this.arrays.has(atom);
  }

  isMap(atom: Atom): boolean {
    return this.maps.has(atom);
  }

  areMaps(node: Lua.Expression): boolean {
    const atoms = this.flow.atoms(node);
    return atoms.length > 0 && atoms.every((atom) => this.isMap(atom));
  }

  areArrays(node: Lua.Expression, { withoutGaps = false } = {}): boolean {
    const atoms = this.flow.atoms(node);
    return (
      atoms.length > 0 &&
      atoms.every((atom) => this.isArray(atom) && !(withoutGaps && isSite(atom) && atom.mayHaveGaps))
    );
  }
}
