// Groups the tables that share an interface.
import { lastName } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { isClosure, isSite, kindOf, type Atom, type Site } from "../flow/graph.js";
import { lineage } from "../plan/classes.js";
import type { Plan } from "../plan/index.js";
import { fieldName, is, visit } from "../source.js";
import type { AnnotatedClass, Annotations } from "./annotations.js";
import { ShapeNames } from "./shape-names.js";

export interface Shape {
  sites: Site[];
  annotation?: AnnotatedClass;
  name?: string;
}

/** A union of more kinds of table than this is `any`. */
export const MOST_ALTERNATIVES = 3;

export class Shapes {
  /** Those that have been given a name so far. */
  readonly named: Shape[] = [];
  private readonly bySite = new Map<Site, Shape>();
  private readonly byAnnotation = new Map<string, Shape>();
  /** For each table, the fields that some code uses without mixing it up with many other kinds. */
  private readonly evident = new Map<Site, Set<string>>();
  private readonly bases = new Map<Shape, Shape[]>();
  private readonly names: ShapeNames;

  constructor(
    private readonly plan: Plan,
    annotations: Annotations,
  ) {
    const { flow } = plan;
    this.names = new ShapeNames(plan);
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
    this.mergeEquals();
    for (const annotation of annotations.classes.values()) {
      const [site] = annotation.value ? flow.atoms(annotation.value) : [];
      const shape = site && this.isRecord(site) ? this.of(site) : { sites: [] };
      this.byAnnotation.set(annotation.name, Object.assign(shape, { annotation }));
    }
    this.findEvidentFields();
  }

  /** So do tables that hold just the same numbers, strings and booleans, such as every point. */
  private mergeEquals(): void {
    const firsts = new Map<string, Site>();
    const layout = ({ stored, fields }: Site): string =>
      [...stored]
        .map((name) => `${name}: ${[...fields.get(name)!.atoms].map(kindOf).sort()}`)
        .sort()
        .join();
    for (const site of this.plan.flow.sites) {
      if (!this.isRecord(site) || site.stored.size < 2 || site.metatables.atoms.size > 0) continue;
      const key = layout(site);
      if (/table|function|unknown/.test(key) || this.of(site).sites.some((it) => layout(it) !== key)) continue;
      if (firsts.has(key)) this.merge([firsts.get(key)!, site]);
      else firsts.set(key, site);
    }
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
    for (const site of flow.withInherited(sites))
      this.evident.set(site, (this.evident.get(site) ?? new Set()).add(name));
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

  /** The one shape that its tables inherit from. */
  private parentOf(shape: Shape): Shape | undefined {
    const parents = shape.sites.flatMap((site) => this.plan.flow.parentsOf(site));
    const shapes = new Set(parents.map((site) => (this.isRecord(site) ? this.of(site) : undefined)));
    shapes.delete(shape);
    return shapes.size === 1 ? [...shapes][0] : undefined;
  }

  /** Its parent, that one's parent and so on. Shapes that inherit from each other have none. */
  private basesOf(shape: Shape): Shape[] {
    if (this.bases.has(shape)) return this.bases.get(shape)!;
    const chain = [shape];
    let next = this.parentOf(shape);
    for (; next && !chain.includes(next); next = this.parentOf(next)) chain.push(next);
    return this.bases.set(shape, next ? [] : chain.slice(1)).get(shape)!;
  }

  baseOf(shape: Shape): Shape | undefined {
    return this.basesOf(shape)[0];
  }

  heirsOf(shape: Shape): Shape[] {
    const inheriting = this.plan.flow.sites.filter((site) => site.metatables.atoms.size > 0 && this.isRecord(site));
    return [...new Set(inheriting.map((site) => this.of(site)))].filter((it) => this.basesOf(it).includes(shape));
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

  nameOf(shape: Shape): string {
    if (!shape.name) this.named.push(shape);
    return (shape.name ??= this.names.choose(shape.sites, shape.annotation?.name));
  }
}
