// Types from what flows where. They only describe: what the code does never depends on them.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import { isClosure, isNil, isSite, kindOf, type Atom, type Closure, type Site } from "../flow/graph.js";
import { ancestry } from "../flow/signatures.js";
import { endsInReturn } from "../flow/walk.js";
import { lineage, type ClassPlan } from "../plan/classes.js";
import type { Plan } from "../plan/index.js";
import { annotatedType, Annotations, type AnnotatedClass } from "./annotations.js";
import { Evidence, findCounterparts } from "./evidence.js";
import { MOST_ALTERNATIVES, Shapes, type Shape } from "./shapes.js";
import { isIdentifier, propertyKey, safeName } from "./text.js";

/** The module that a type is written in. Each method imports what it names. */
export interface TypeScope {
  sdkType(name: string): string;
  classType(type: ClassPlan): string;
  interfaceType(name: string): string;
  luaTable(): string;
}

const MOST_FIELDS = 120;
const DEEPEST = 3;
const MOST_USED_FIELDS = 6;

/** Leaves out the tables that are only there because of how values are followed. */
function withoutGuesses(given: Atom[]): Atom[] {
  // A function that is followed once for each use also makes a table for no use at all.
  const copied = new Set(given.filter(isSite).flatMap(({ frame, node }) => (frame?.outer ? [node] : [])));
  const atoms = given.filter((atom) => !isSite(atom) || atom.frame?.outer || !copied.has(atom.node));
  // Loaded data is taken to hold tables at every depth. Where it meets a number or a string of the game's, it is that.
  const isLoaded = (atom: Atom): boolean => isSite(atom) && Boolean(atom.path?.startsWith("[loaded"));
  const scalars = atoms.filter((atom) => atom === "number" || atom === "string" || atom === "boolean");
  return scalars.length === 1 ? atoms.filter((atom) => !isLoaded(atom)) : atoms;
}

export class Types {
  readonly shapes: Shapes;
  private readonly annotations: Annotations;
  private readonly evidence: Evidence;
  private readonly counterparts: Map<Variable, Variable[]>;

  constructor(private readonly plan: Plan) {
    this.annotations = new Annotations(plan.flow.loaded);
    this.evidence = new Evidence(plan.flow);
    this.shapes = new Shapes(plan, this.annotations);
    this.counterparts = findCounterparts(plan);
  }

  private classAnnotatedBy({ value }: AnnotatedClass): ClassPlan | undefined {
    return value && this.plan.classes.bySite.get(this.plan.flow.atoms(value)[0]);
  }

  /** An annotation's text as a type. */
  private stated(text: string | undefined, scope: TypeScope): string | undefined {
    const named = (name: string): string | undefined => {
      const shape = this.shapes.annotated(name);
      const type = shape
        ? this.classAnnotatedBy(shape.annotation!)
        : [...this.plan.classes.bySite.values()].find((it) => it.name.name === name);
      if (type || shape) return type ? scope.classType(type) : scope.interfaceType(this.shapes.nameOf(shape!));
      const own = name.replace(/^love\./, "");
      return Object.hasOwn(this.plan.flow.signatures.parents, own) ? scope.sdkType(own) : undefined;
    };
    return text === undefined ? undefined : annotatedType(text, named);
  }

  private statedFields(annotation: AnnotatedClass | undefined, scope: TypeScope): Map<string, string> {
    const fields = [...(annotation?.fields ?? [])].filter(([name]) => isIdentifier(name) && !(name in {}));
    return new Map(fields.map(([name, text]) => [name, this.stated(text, scope) ?? "any"]));
  }

  annotatedFields(type: ClassPlan, scope: TypeScope): Map<string, string> {
    return this.statedFields(
      [...this.annotations.classes.values()].find((it) => this.classAnnotatedBy(it) === type),
      scope,
    );
  }

  /** What these tables hold under each name that is stored in them. */
  fieldsOf(sites: Site[]): Map<string, Atom[]> {
    const fields = new Map<string, Atom[]>();
    for (const site of sites) {
      for (const name of [...site.stored].filter((it) => this.shapes.isEvident(site, it)))
        fields.set(name, [...(fields.get(name) ?? []), ...(site.fields.get(name)?.atoms ?? [])]);
    }
    for (const name of fields.keys()) if (name.startsWith("__") || name in {}) fields.delete(name);
    return fields;
  }

  private record(shape: Shape, scope: TypeScope, depth: number): string {
    const { sites } = shape;
    const count = this.fieldsOf(this.plan.flow.withInherited(sites)).size;
    if (count > MOST_FIELDS) return scope.luaTable();
    if (count === 0 && !shape.annotation) {
      const values = sites
        .flatMap((site) =>
          [site.named, ...site.patterned.values(), ...site.fields.values()].flatMap((cell) => [...cell.atoms]),
        )
        .filter((atom) => !isNil(atom));
      const item = values.length > 0 ? this.of(values, scope, depth + 1) : "any";
      return item === "any" ? scope.luaTable() : `Record<string, ${item}>`;
    }
    return scope.interfaceType(this.shapes.nameOf(shape));
  }

  /** Whether a constructor has just the fields of its interface, and so needs no cast. */
  isComplete(site: Site): boolean {
    const written = (site.node as Lua.TableConstructor).items.length;
    return (
      this.shapes.isRecord(site) &&
      written > 0 &&
      written === this.fieldsOf(this.plan.flow.withInherited(this.shapes.of(site).sites)).size
    );
  }

  declaration(shape: Shape, scope: TypeScope): string {
    const { name, sites, annotation } = shape;
    const types = this.statedFields(annotation, scope);
    const parent = this.shapes.baseOf(shape);
    const inherited = this.fieldsOf(this.plan.flow.withInherited(parent?.sites ?? []));
    const extended = parent && inherited.size > 0 && inherited.size <= MOST_FIELDS ? parent : undefined;
    const ofHeirs = this.fieldsOf(this.shapes.heirsOf(shape).flatMap((heir) => heir.sites));
    for (const [field, atoms] of this.fieldsOf(this.plan.flow.withInherited(sites))) {
      if (extended && inherited.has(field)) continue;
      const type = this.of([...atoms, ...(ofHeirs.get(field) ?? [])], scope);
      if (type !== "any" || !types.has(field)) types.set(field, type);
    }
    if (extended) for (const field of inherited.keys()) types.delete(field);
    const fields = [...types].map(([field, type]) => `${propertyKey(field)}: ${type};`);
    if (sites.some((site) => this.evidence.indexedTables.has(site))) {
      const [only, ...others] = new Set(types.values());
      const isUniform =
        others.length === 0 &&
        !parent &&
        ofHeirs.size === 0 &&
        sites.every((site) => site.named.atoms.size + site.patterned.size === 0);
      fields.push(`[name: string]: ${(isUniform && only) || "any"};`);
    }
    const items = sites.flatMap((site) => [...site.items.atoms]).filter((atom) => !isNil(atom));
    const base = sites.some((site) => this.plan.tables.isArray(site)) ? ` extends Array<${this.of(items, scope)}>` : "";
    return `export interface ${name}${extended ? ` extends ${this.shapes.nameOf(extended)}` : base} {\n${fields.join("\n")}\n}\n`;
  }

  /** For lists that are written with a fixed number of items: a colour, or items of several kinds. */
  private tuple(arrays: Site[], scope: TypeScope, depth: number): string | undefined {
    const { flow } = this.plan;
    const lists = arrays.map(({ node }) => (node as Lua.TableConstructor).items as Lua.Expression[]);
    const kinds = new Set(arrays.flatMap(({ items }) => [...items.atoms].filter((it) => !isNil(it)).map(kindOf)));
    const areColours = arrays.every((site) => this.evidence.colours.has(site));
    if (
      (kinds.size < 2 && !areColours) ||
      lists.some(({ length }) => length !== lists[0].length || length < 2 || length > MOST_USED_FIELDS)
    )
      return undefined;
    return `[${lists[0]
      .map((_, at) =>
        this.of(
          lists.flatMap((list) => flow.atoms(list[at])),
          scope,
          depth + 1,
        ),
      )
      .join(", ")}]`;
  }

  of(given: Iterable<Atom>, scope: TypeScope, depth = 0): string {
    const atoms = withoutGuesses([...new Set(given)]);
    if (atoms.includes("unknown") || depth > DEEPEST) return "any";
    const { classes, flow } = this.plan;
    const parts = new Set<string>(atoms.filter((atom) => atom === "number" || atom === "string" || atom === "boolean"));
    const sites = atoms.filter(isSite);
    const arrays = sites.filter((site) => this.plan.tables.isArray(site));
    const maps = sites.filter((site) => this.plan.tables.isMap(site));
    const numbered = sites.filter((site) => this.plan.tables.isNumbered(site));
    const shapes = new Set(sites.filter((site) => this.shapes.isRecord(site)).map((site) => this.shapes.of(site)));
    let types = [...new Set(sites.flatMap((site) => classes.classOf(site) ?? []))];
    const common = types[0] && lineage(types[0]).find((base) => types.every((type) => lineage(type).includes(base)));
    if (common && (types.includes(common) || types.length > MOST_ALTERNATIVES)) types = [common];
    const objects = atoms.flatMap((atom) => (typeof atom === "object" && atom.kind === "object" ? [atom.type] : []));
    const roots = objects.filter(
      (type) =>
        !ancestry(flow.signatures, type)
          .slice(1)
          .some((base) => objects.includes(base)),
    );
    const functions = atoms.filter(
      (atom) => typeof atom === "object" && (atom.kind === "function" || atom.kind === "builtin"),
    );
    const kinds =
      parts.size +
      [arrays.length, maps.length, numbered.length, shapes.size + types.length + roots.length, functions.length].filter(
        Boolean,
      ).length;
    if (
      kinds === 0 ||
      kinds > 2 ||
      (kinds > 1 && functions.length > 0) ||
      shapes.size + types.length + roots.length > MOST_ALTERNATIVES
    )
      return "any";
    if (sites.some(({ path }) => path !== undefined)) return parts.size > 0 ? "any" : scope.luaTable();
    const inner = (holders: Site[], part: "items" | "keys" | "others"): string =>
      this.of(
        holders.flatMap((site) => [...site[part].atoms]).filter((atom) => !isNil(atom)),
        scope,
        depth + 1,
      );
    const withFields = arrays.find((site) => this.fieldsOf([site]).size > 0);
    if (withFields) parts.add(scope.interfaceType(this.shapes.nameOf(this.shapes.of(withFields))));
    else if (arrays.length > 0) parts.add(this.tuple(arrays, scope, depth) ?? `(${inner(arrays, "items")})[]`);
    if (maps.length > 0) parts.add(`Map<${inner(maps, "keys")}, ${inner(maps, "others")}>`);
    if (numbered.length > 0) parts.add(`Record<number, ${inner(numbered, "items")}>`);
    for (const shape of shapes) parts.add(this.record(shape, scope, depth));
    for (const type of types) parts.add(scope.classType(type));
    for (const type of roots) parts.add(scope.sdkType(type));
    if (functions.length > 0)
      parts.add(
        `(${functions.length === 1 && isClosure(functions[0]) && depth < 1 ? this.signature(functions[0], scope) : "(...args: any[]) => any"})`,
      );
    if (parts.has("LuaTable")) return atoms.every((atom) => isSite(atom) || isNil(atom)) ? "LuaTable" : "any";
    return [...parts, ...(atoms.includes("nil") ? ["undefined"] : [])].join(" | ");
  }

  ofVariable({ variable }: Lua.Name, scope: TypeScope, depth = 0): string {
    const { flow } = this.plan;
    const atoms = new Set(
      [variable!, ...(this.counterparts.get(variable!) ?? [])].flatMap((it) => [...flow.variable(it).atoms]),
    );
    const type = this.of(atoms, scope, depth);
    if (/^number( \| undefined)?$/.test(type) && this.evidence.fields.has(variable)) return "any";
    if (type !== "any" && type !== "LuaTable") return type;
    const stated = this.stated(this.annotations.types.get(variable), scope);
    const scalar = this.evidence.scalars.get(variable);
    const fits = scalar === "string" || !this.evidence.fields.has(variable);
    const used = type === "any" ? (this.usedFields(variable!, scope, depth) ?? (fits ? scalar : undefined)) : undefined;
    return stated ?? (used ? `${used}${atoms.has("nil") ? " | undefined" : ""}` : type);
  }

  /** A parameter that takes tables of many kinds has the type of what the function uses of them. */
  private usedFields(variable: Variable, scope: TypeScope, depth: number): string | undefined {
    const { flow } = this.plan;
    const fields = [...(this.evidence.fields.get(variable) ?? [])];
    const given = [...flow.variable(variable).atoms].filter((atom) => !isNil(atom));
    const isSimple = variable.isParameter && !variable.isAssigned && !this.evidence.indexed.has(variable);
    if (!isSimple || !given.every(isSite) || fields.length === 0 || fields.length > MOST_USED_FIELDS) return undefined;
    const holders = given.map((site) => this.plan.flow.withInherited([site]));
    const members = fields.map(([name, uses]) => {
      const isThere = holders.every((sites) => sites.some(({ stored }) => stored.has(name)));
      const isMethod = uses.some(({ kind }) => kind === "MethodCall");
      const held = holders.flat().flatMap((site) => [...(site.fields.get(name)?.atoms ?? [])]);
      return `${propertyKey(name)}${isThere ? "" : "?"}: ${isMethod ? "(...args: any[]) => any" : this.of(held, scope, depth + 1)}`;
    });
    // With nothing known of any field, it would only be `any` in more words.
    return members.every((member) => member.endsWith(": any")) ? undefined : `{ ${members.join("; ")} }`;
  }

  /** Those at the end that callers leave out are optional. */
  parameters(
    { node, args }: Closure,
    scope: TypeScope,
    nameOf: (name: Lua.Name) => string,
    skipped: number,
    depth = 0,
  ): string[] {
    let isOptional = true;
    const written = node.parameters
      .slice(skipped)
      .toReversed()
      .map((name) => {
        const type = this.ofVariable(name, scope, depth);
        isOptional &&= args.at(node.parameters.indexOf(name)).atoms.has("nil");
        return isOptional ? `${nameOf(name)}?: ${type.replace(/ \| undefined$/, "")}` : `${nameOf(name)}: ${type}`;
      });
    return written.reverse();
  }

  result(closure: Closure, scope: TypeScope, depth = 0): string {
    const type = this.returned(closure, scope, depth);
    return this.plan.generators.has(closure) ? `Generator<unknown, ${type}, any>` : type;
  }

  /** A position that some way out leaves empty is optional. */
  private resultTuple({ node, results }: Closure, scope: TypeScope, depth: number): string {
    const { returns } = node.facts;
    const isOpen = ({ values }: Lua.Return): boolean =>
      values.length > 0 && this.plan.conventions.isMultiple(values.at(-1)!);
    const counts = [...returns.map((it) => it.values.length), ...(endsInReturn(node.body) ? [] : [0])];
    const given = (at: number): Atom[] => [...(results.asked.get(at)?.atoms ?? [])];
    let count = Math.max(...counts);
    while (returns.some(isOpen) && count < MOST_USED_FIELDS && given(count).some((atom) => !isNil(atom))) count++;
    const closed = [
      ...returns.filter((it) => !isOpen(it)).map((it) => it.values.length),
      ...(endsInReturn(node.body) ? [] : [0]),
    ];
    const types = Array.from({ length: count }, (_, at) =>
      at < Math.min(...closed)
        ? this.of(given(at), scope, depth)
        : `(${this.of(
            given(at).filter((atom) => !isNil(atom)),
            scope,
            depth,
          )})?`,
    );
    return returns.some(isOpen) && count === Math.max(...counts) && count === 1 ? "any[]" : `[${types.join(", ")}]`;
  }

  private returned(closure: Closure, scope: TypeScope, depth: number): string {
    const { returns } = closure.node.facts;
    const { givesTuple, givesSeveral } = this.plan.conventions;
    if (givesTuple.has(closure)) return this.resultTuple(closure, scope, depth);
    if (givesSeveral.has(closure)) return "any";
    if (returns.every(({ values }) => values.length === 0)) return "void";
    return this.of(closure.results.at(0).atoms, scope, depth).replace(
      /^any$/,
      () => this.stated(this.annotations.types.get(closure.node), scope) ?? "any",
    );
  }

  private signature(closure: Closure, scope: TypeScope): string {
    const names = closure.node.parameters.map(({ name }) => name);
    const nameOf = (name: Lua.Name): string =>
      safeName(name.name) +
      (names.indexOf(name.name) === names.lastIndexOf(name.name) ? "" : closure.node.parameters.indexOf(name));
    const parameters = this.parameters(closure, scope, nameOf, this.plan.conventions.usesThis.has(closure) ? 1 : 0, 1);
    return `(${[...parameters, ...(closure.node.isVararg ? ["...rest$: any[]"] : [])].join(", ")}) => ${this.result(closure, scope, 1)}`.replace(
      "rest$",
      names.includes("args") ? "rest$" : "args",
    );
  }
}
