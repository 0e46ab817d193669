// Groups the tables that share an interface, and names each group.
import { calleeName, lastName } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { isClosure, isSite, type Atom, type Site } from "../flow/graph.js";
import { lineage } from "../plan/classes.js";
import type { Plan } from "../plan/index.js";
import { fieldName, is, visit, type Node } from "../source.js";
import type { AnnotatedClass, Annotations } from "./annotations.js";

export interface Shape {
  sites: Site[];
  annotation?: AnnotatedClass;
  name?: string;
}

/** A union of more kinds of table than this is `any`. */
export const MOST_ALTERNATIVES = 3;

const VAGUE =
  /^(.{0,2}|self|this|obj(ect)?|inst(ance)?|new|create|make|get|res(ult)?|ret|rtn|out|tbl|table|insert|meta(table)?)$/i;
const BUILT_IN_TYPES = "Globals LuaTable Record Map Generator Object Array Function Math".split(" ");

function singular(name: string): string {
  return /[^su]s$/i.test(name) ? name.replace(/ies$/, "y").replace(/s$/i, "") : `${name}Item`;
}

export class Shapes {
  /** Those that have been given a name so far. */
  readonly named: Shape[] = [];
  private readonly bySite = new Map<Site, Shape>();
  private readonly byAnnotation = new Map<string, Shape>();
  /** Names that the code gives a constructor's table, the best first. */
  private readonly hints = new Map<Node | undefined, string[]>();
  /** For each table, the fields that some code uses without mixing it up with many other kinds. */
  private readonly evident = new Map<Site, Set<string>>();
  private readonly taken = new Set(BUILT_IN_TYPES);

  constructor(
    private readonly plan: Plan,
    annotations: Annotations,
  ) {
    const { flow } = plan;
    for (const name of [...Object.keys(flow.signatures.parents), ...plan.modules.globals.keys()]) this.taken.add(name);
    for (const file of flow.loaded) {
      for (const { name } of file.facts.variables) this.taken.add(name);
      visit(file.parsed.chunk, (node) => this.findHints(node));
    }
    // Tables that meet in a variable or a field share an interface.
    for (const cell of [
      ...flow.variables.values(),
      ...flow.sites.flatMap((site) => [site.items, ...site.fields.values()]),
    ]) {
      const records = [...cell.atoms].filter((atom) => this.isRecord(atom) && !this.isSingleton(atom));
      const [first] = records as Site[];
      const isAlike = ({ stored }: Site): boolean =>
        [...stored].filter((name) => first.stored.has(name)).length * 2 >= Math.min(stored.size, first.stored.size);
      if (records.length > 1 && !cell.atoms.has("unknown") && (records as Site[]).every(isAlike))
        this.merge(records as Site[]);
    }
    for (const annotation of annotations.classes.values()) {
      const [site] = annotation.value ? flow.atoms(annotation.value) : [];
      const shape = site && this.isRecord(site) ? this.of(site) : { sites: [] };
      this.byAnnotation.set(annotation.name, Object.assign(shape, { annotation }));
    }
    this.findEvidentFields();
  }

  private findEvidentFields(): void {
    const { flow, classes } = this.plan;
    for (const node of flow.values.keys()) this.noteField(node);
    for (const file of flow.loaded)
      visit(
        file.parsed.chunk,
        (node) => void (is(node, "Assignment") && node.targets.forEach((it) => this.noteField(it))),
      );
    for (const { site } of classes.bySite.values()) this.evident.set(site, site.stored);
  }

  private noteField(node: Lua.Expression): void {
    const { flow, classes } = this.plan;
    const name = is(node, "MethodCall") ? node.method.value : fieldName(node);
    if (name === undefined) return;
    const { object } = node as Lua.Index;
    const sites = flow.atoms(object).filter(isSite);
    const kinds = new Set(
      sites.map((site) => (classes.classOf(site) ? lineage(classes.classOf(site)!).at(-1) : this.of(site))),
    );
    if (kinds.size > MOST_ALTERNATIVES && lastName(object) !== "self") return;
    const holders = new Set(sites);
    for (const site of holders) for (const parent of flow.parentsOf(site)) holders.add(parent);
    for (const site of holders) this.evident.set(site, (this.evident.get(site) ?? new Set()).add(name));
  }

  /** Where tables of many kinds meet, each seems to get the fields of all. Those are left out of its type. */
  isEvident(site: Site, name: string): boolean {
    return Boolean(site.initial?.has(name) || this.evident.get(site)?.has(name));
  }

  isRecord(atom: Atom): atom is Site {
    const { tables, classes } = this.plan;
    return (
      isSite(atom) &&
      atom.path === undefined &&
      !tables.isArray(atom) &&
      !tables.isMap(atom) &&
      !tables.isNumbered(atom) &&
      !classes.classOf(atom)
    );
  }

  /** A module or a state of the game: made once, with functions of its own. */
  private isSingleton({ node, file, stored, fields }: Site): boolean {
    const isTopLevel = file?.parsed.chunk.body.some((it) => "values" in it && it.values.includes(node!));
    return Boolean(isTopLevel) && [...stored].some((name) => [...fields.get(name)!.atoms].some(isClosure));
  }

  of(site: Site): Shape {
    if (!this.bySite.has(site)) this.bySite.set(site, { sites: [site] });
    return this.bySite.get(site)!;
  }

  annotated(name: string): Shape | undefined {
    return this.byAnnotation.get(name);
  }

  private merge([first, ...others]: Site[]): void {
    const shape = this.of(first);
    for (const other of others.map((site) => this.of(site))) {
      if (this.of(other.sites[0]) === shape) continue;
      shape.sites.push(...other.sites);
      for (const site of other.sites) this.bySite.set(site, shape);
    }
  }

  private hint(value: Node | undefined, name: string | undefined, { isBest = false } = {}): void {
    const plain = name?.replace(/^(new|create|make|get)_?(?=\w{3})|_?(mt|meta(table)?)$/i, "");
    if (!value || !plain || VAGUE.test(plain)) return;
    for (const site of this.plan.flow.atoms(value as Lua.Expression).filter(isSite)) {
      const known = this.hints.get(site.node) ?? [];
      if (site.node === value || (isBest && known.length === 0))
        this.hints.set(site.node, isBest ? [plain, ...known] : [...known, plain]);
    }
    if (is(value, "Table")) for (const item of value.items) this.hint(item, singular(plain));
    if (is(value, "Logical")) this.hint(value.right, plain);
    if (is(value, "Call") && is(value.args[0], "Table")) this.hint(value.args[0], plain);
  }

  private findHints(node: Node): void {
    if (is(node, "Local") || is(node, "Assignment")) {
      (is(node, "Local") ? node.names : node.targets).forEach((target, at) => {
        const holder = is(target, "Index") ? lastName(target.object) : undefined;
        this.hint(node.values[at], lastName(target) ?? (holder && singular(holder)));
      });
    }
    if (is(node, "Keyed") && is(node.key, "String")) this.hint(node.value, node.key.value);
    if (is(node, "Function"))
      for (const { values } of node.facts.returns) this.hint(values[0], node.facts.name, { isBest: true });
    if (!is(node, "Call") && !is(node, "MethodCall")) return;
    const [first, second] = node.args;
    const [callee] = [...(this.plan.flow.calls.get(node)?.callees ?? [])].filter(isClosure);
    if (calleeName(node) === "setmetatable" && second) this.hint(first, lastName(second), { isBest: true });
    else if (calleeName(node) === "insert" && second)
      this.hint(node.args.at(-1), singular(lastName(first) ?? ""), { isBest: true });
    else
      node.args.forEach((arg, at) =>
        this.hint(arg, callee?.node.parameters[at + Number(node.kind === "MethodCall")]?.name),
      );
  }

  nameOf(shape: Shape): string {
    if (shape.name) return shape.name;
    const { sites, annotation } = shape;
    const origin = sites[0]?.instanceOf ?? sites[0];
    const file = origin?.file?.path.replace(/(\/init)?\.lua$/, "").replace(/^.*\//, "");
    const hint =
      annotation?.name ?? [...sites, origin].flatMap(({ node }) => this.hints.get(node) ?? [])[0] ?? file ?? "";
    const words = (hint === hint.toUpperCase() ? hint.toLowerCase() : hint).match(/[a-z][a-z\d]*/gi) ?? ["table"];
    const base = words.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
    shape.name = base;
    for (let count = 1; this.taken.has(shape.name); count++) shape.name = `${base}Shape${count > 1 ? count : ""}`;
    this.taken.add(shape.name);
    this.named.push(shape);
    return shape.name;
  }
}
