// Whether TypeScript's classes can stand in for a class library, and what they then need besides.
import type * as Lua from "../../parse/ast.js";
import { CLASS_LIBRARIES } from "../flow/class-libraries.js";
import { isClosure, isNil, isSite, type Atom, type BuiltIn, type Site } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { definition, is, visit, type SourceFile } from "../source.js";
import type { Classes } from "./classes.js";
import { pathOf } from "./call-graph.js";
import type { Modules } from "./modules.js";

/** A class library is used in a way that TypeScript's classes cannot follow. */
export class LibraryMisfit extends Error {
  constructor(
    readonly library: SourceFile,
    reason: string,
  ) {
    super(reason);
  }
}

/** The arguments of a call that makes a class. */
export interface Making {
  name?: Lua.Expression;
  /** The class's own members. */
  items: Lua.KeyedItem[];
  /** The first is the one that it extends. */
  parents: Lua.Expression[];
}

function misfit({ made, file, node }: Site, reason: string): never {
  throw new LibraryMisfit(
    made!.source,
    `the class at ${file!.path}:${file!.parsed.lines.lineAt(node?.start ?? 0)} ${reason}`,
  );
}

export function makingOf(flow: Flow, site: Site): Making {
  const { node } = site;
  const { library } = site.made!;
  if (!is(node, "Call") && !is(node, "MethodCall")) return misfit(site, "is made in an unusual way");
  const args = library === "classic" ? [] : [...node.args];
  const name = library === "hump" ? undefined : args.shift();
  let parents = is(node, "MethodCall") ? [node.object] : library === "middleclass" ? args.splice(0, 1) : [];
  const [body, ...others] = args;
  if (others.length > 0 || (body && body.kind !== "Table"))
    return misfit(site, "is made from a table that is not written out");
  const items = (body?.items ?? []).flatMap((item) => {
    if (item.kind !== "Keyed" || item.key.kind !== "String") return misfit(site, "has a member without a name");
    if (item.key.value !== "__includes") return [item];
    parents = is(item.value, "Table") ? (item.value.items as Lua.Expression[]) : [item.value];
    return [];
  });
  parents = parents.filter(
    (it) => !is(it, "Name") || flow.atoms(it).some((atom) => !pathOf(atom).startsWith("class ")),
  );
  const isParent = (atom: Atom, at: number): boolean =>
    isSite(atom) && (at > 0 || atom.made?.source === site.made!.source);
  if (parents.some((it, at) => !flow.values.has(it) || !flow.atoms(it).every((atom) => isParent(atom, at))))
    misfit(site, "has a parent that is not one of the library's classes");
  return { name, items, parents };
}

/** The class and those that it takes members from. */
export function ancestorsOf(site: Site): Site[] {
  const found = new Set([site]);
  for (const { made } of found) for (const parent of made?.parents.atoms ?? []) found.add(parent as Site);
  return [...found];
}

function holds(flow: Flow, site: Site, test: (atom: Atom, name: string) => boolean): boolean {
  return [...site.stored].some((name) => [...flow.field(site, name).atoms].some((atom) => test(atom, name)));
}

/** Whether the library's copying of members does more than `extends` does. */
export function needsCopies(flow: Flow, site: Site, { parents }: Making): boolean {
  const isData = (atom: Atom, name: string): boolean => name.startsWith("__") || (!isClosure(atom) && !isNil(atom));
  return (
    /hump|30log/.test(site.made!.library) &&
    (parents.length > 1 || ancestorsOf(site).some((it) => it !== site && holds(flow, it, isData)))
  );
}

/** Whether instances get tables of their own from their classes. */
export function copiesTables(flow: Flow, root: Site): boolean {
  const isTable = (atom: Atom): boolean => atom === "unknown" || (isSite(atom) && !atom.made);
  return (
    root.made!.library === "30log" &&
    flow.sites.some((it) => ancestorsOf(it).includes(root) && holds(flow, it, isTable))
  );
}

/** The library's members that the game reads, and that a field of the prototype can stand for. */
function suppliedFields(flow: Flow, classes: Classes, site: Site): string[] {
  const { library, instance } = site.made!;
  const type = classes.bySite.get(site);
  const isRead = (holder: Site, name: string): boolean =>
    [...(holder.reads.get(name) ?? [])].some((node) => !node || !type || !classes.isResolved(node, type.file)) &&
    !holder.stored.has(name) &&
    !ancestorsOf(site).some((it) => it.stored.has(name));
  const read = CLASS_LIBRARIES[library].members.filter((name) => isRead(site, name) || isRead(instance, name));
  for (const name of read) {
    const isField =
      name === "super"
        ? type?.parent
        : name === "name"
          ? library === "30log" || !isRead(instance, name)
          : /^(class|static)$/.test(name);
    // An instance of middleclass does not see its class's name, so there is nothing to supply for it alone.
    if (name === "name" && library === "middleclass" && !isRead(site, name)) read.splice(read.indexOf(name), 1, "");
    else if (!type || !isField) misfit(site, `uses the library's "${name}"`);
  }
  return read.filter(Boolean);
}

function checkClass(flow: Flow, classes: Classes, site: Site): void {
  const { library } = site.made!;
  const { initializer, maker, test } = CLASS_LIBRARIES[library];
  const type = classes.bySite.get(site);
  makingOf(flow, site);
  const supplied = suppliedFields(flow, classes, site);
  if (type) type.supplied = supplied;
  const reserved = [
    "__index",
    "__newindex",
    "constructor",
    maker,
    test,
    initializer === "init" && library === "hump" ? "" : "new",
    "subclassed",
  ];
  const replaced = reserved.find((name) => name && name !== initializer && site.stored.has(name));
  if (replaced) misfit(site, `has its own "${replaced}"`);
  if (
    site.hasEscaped &&
    CLASS_LIBRARIES[library].members.some((name) => name !== "name" && flow.unknownReads.has(name))
  )
    misfit(site, "reaches code that may use the library's members");
  const inherited = ancestorsOf(site)
    .slice(1)
    .flatMap(({ stored }) => [...stored]);
  const operator = /classic|middleclass/.test(library)
    ? inherited.find((name) => name.startsWith("__") && !site.stored.has(name))
    : undefined;
  if (operator) misfit(site, `gets a copy of its parent's "${operator}"`);
}

/** The library's own value may only be required, named, and used to declare classes. */
function checkUses(flow: Flow, modules: Modules, file: SourceFile): void {
  const allowed = new Set<unknown>();
  visit(file.parsed.chunk, (node) => {
    const fail = (source: SourceFile, reason: string): never => {
      throw new LibraryMisfit(source, `${file.path}:${file.parsed.lines.lineAt(node.start)} ${reason}`);
    };
    const defined = is(node, "Local") || is(node, "Assignment") ? definition(node) : undefined;
    if (is(node, "CallStatement")) allowed.add(node.call);
    if (defined && modules.required(defined.value)?.library) allowed.add(defined.name).add(defined.value);
    if (is(node, "Call") || is(node, "MethodCall")) {
      const callees = [...(flow.calls.get(node)?.callees ?? [])];
      const own = callees.find((atom) => pathOf(atom).startsWith("class ")) as BuiltIn | undefined;
      const source = own?.files![0] ?? callees.filter(isSite).find(({ made }) => made)?.made!.source;
      if (source && file.keptBecause) fail(source, "uses one of them, and stays Lua");
      if (own && callees.length > 1) fail(source!, "may call the library or something else");
      if (own) allowed.add(is(node, "Call") ? node.callee : node.object);
    }
    const atoms = is(node, "Name") || is(node, "Call") || is(node, "Index") ? flow.atoms(node) : [];
    const library = atoms.find((atom) => pathOf(atom).startsWith("class ")) as BuiltIn | undefined;
    // A walk over `_G` only seems to find it.
    if (!library || atoms.length > 1) return;
    if (file.keptBecause || !allowed.has(node) || (is(node, "Call") && !modules.required(node)))
      fail(library.files![0], "uses it for more than declaring a class");
  });
}

export function checkLibraries(flow: Flow, modules: Modules, classes: Classes): void {
  for (const file of flow.loaded) if (!file.library) checkUses(flow, modules, file);
  for (const site of flow.sites) if (site.made) checkClass(flow, classes, site);
}
