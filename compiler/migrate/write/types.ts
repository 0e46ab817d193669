// Types from what flows where. They only describe: what the code does never depends on them.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import { isClosure, isNil, isSite, type Atom, type Cell, type Closure, type Site } from "../flow/graph.js";
import { ancestry } from "../flow/signatures.js";
import { lineage, type ClassPlan } from "../plan/classes.js";
import type { Plan } from "../plan/index.js";
import { pathOf } from "../plan/keep.js";
import { is, visit } from "../source.js";
import { propertyKey, safeName } from "./text.js";

/** The module that a type is written in. Each method imports what it names. */
export interface TypeScope {
  sdkType(name: string): string;
  classType(type: ClassPlan): string;
  interfaceType(name: string): string;
  luaTable(): string;
}

interface Shape {
  sites: Site[];
  name?: string;
}

const MOST_ALTERNATIVES = 3;
const MOST_FIELDS = 120;
const DEEPEST = 3;
const ANNOTATED: Record<string, string | undefined> = {
  number: "number",
  integer: "number",
  string: "string",
  boolean: "boolean",
};

export class Types {
  /** The interfaces that have been named so far. */
  readonly interfaces: Shape[] = [];
  private readonly shapes = new Map<Site, Shape>();
  private readonly hints = new Map<Lua.Expression | undefined, string>();
  private readonly taken = new Set<string>(["Globals", "LuaTable", "Record", "Object", "Array", "Function", "Math"]);
  /** What use or an annotation says of a parameter, for when nothing known is passed to it. */
  private readonly evidence = new Map<unknown, string>();

  constructor(private readonly plan: Plan) {
    const { flow } = plan;
    for (const name of [...Object.keys(flow.signatures.parents), ...plan.modules.globals.keys()]) this.taken.add(name);
    for (const file of flow.files) {
      for (const { name } of file.facts.variables) this.taken.add(name);
      visit(file.parsed.chunk, (node) => {
        const names = is(node, "Local")
          ? node.names
          : is(node, "Assignment")
            ? node.targets
            : is(node, "Keyed")
              ? [node]
              : [];
        names.forEach((target, at) => {
          const name = target.kind === "Name" ? target.name : is(target.key, "String") ? target.key.value : "";
          const value = target.kind === "Keyed" ? target.value : (node as Lua.Local).values[at];
          this.hints.set(value, name);
          if (is(value, "Table"))
            for (const item of value.items) this.hints.set(item as Lua.Expression, name && `${name}Item`);
        });
        if (is(node, "Binary") && /^[-+*/%^]$/.test(node.operator) && !flow.events.has("__add")) {
          for (const operand of [node.left, node.right])
            if (is(operand, "Name") && operand.variable) this.evidence.set(operand.variable, "number");
        }
        if (is(node, "Call")) this.readArguments(node);
        if (is(node, "Function")) this.readAnnotations(node, file.parsed.source);
      });
    }
    this.compareNamesakes();
    // Tables that meet in a variable or a field share an interface.
    for (const cell of [
      ...flow.variables.values(),
      ...flow.sites.flatMap((site) => [site.items, ...site.fields.values()]),
    ]) {
      const records = [...cell.atoms].filter((atom) => this.isRecord(atom)) as Site[];
      const isAlike = (site: Site): boolean =>
        site.stored.size === 0 ||
        [...site.stored].filter((name) => records[0].stored.has(name)).length * 2 >=
          Math.min(site.stored.size, records[0].stored.size);
      if (records.length > 1 && !cell.atoms.has("unknown") && records.every(isAlike)) this.merge(records);
    }
  }

  /** A parameter that is passed to `Math`, or where the engine takes only a number, is one. */
  private readArguments(node: Lua.Call): void {
    const { flow } = this.plan;
    const path = pathOf([...(flow.calls.get(node)?.callees ?? [])][0]);
    const forms = flow.signatures.functions[path]?.forms ?? [];
    node.args.forEach((arg, at) => {
      const taken = forms.flatMap(({ takes }) => takes[at]?.split("|") ?? []).filter((type) => type !== "nil");
      const isNumber =
        path.startsWith("math.") || (taken.length > 0 && taken.every((type) => /^(number|integer)$/.test(type)));
      if (isNumber && is(arg, "Name") && arg.variable) this.evidence.set(arg.variable, "number");
    });
  }

  /** A parameter that nothing known reaches takes the type that every other of its name has, as `dt` does. */
  private compareNamesakes(): void {
    const { flow } = this.plan;
    const parameters = flow.files.flatMap(({ facts }) => facts.variables.filter(({ isParameter }) => isParameter));
    const known = (variable: Variable): Atom[] =>
      [...flow.variable(variable).atoms].filter((atom) => !isNil(atom) && atom !== "unknown");
    const seen = new Map<string, Set<unknown>>();
    for (const variable of parameters) {
      const kinds = this.evidence.has(variable) ? [this.evidence.get(variable)] : known(variable);
      seen.set(variable.name, new Set([...(seen.get(variable.name) ?? []), ...kinds]));
    }
    for (const variable of parameters) {
      const [kind, ...others] = seen.get(variable.name)!;
      if (typeof kind === "string" && others.length === 0 && variable.name !== "_") this.evidence.set(variable, kind);
    }
  }

  private readAnnotations(node: Lua.FunctionExpression, source: string): void {
    const above = source
      .slice(Math.max(0, node.start - 1500), node.start)
      .split("\n")
      .slice(0, -1);
    for (let line; (line = above.pop())?.trimStart().startsWith("--");) {
      const [, name, type] = /@param\s+(\w+)\??\s+(\w+)\??(\s|$)/.exec(line!) ?? [];
      const parameter = node.parameters.find((it) => it.name === name);
      if (parameter && Object.hasOwn(ANNOTATED, type)) this.evidence.set(parameter.variable, ANNOTATED[type]!);
    }
  }

  private isRecord(atom: Atom): boolean {
    return isSite(atom) && atom.path === undefined && !this.plan.isArray(atom) && !this.plan.classes.classOf(atom);
  }

  private shapeOf(site: Site): Shape {
    if (!this.shapes.has(site)) this.shapes.set(site, { sites: [site] });
    return this.shapes.get(site)!;
  }

  private merge([first, ...others]: Site[]): void {
    const shape = this.shapeOf(first);
    for (const other of others.map((site) => this.shapeOf(site))) {
      if (this.shapeOf(other.sites[0]) === shape) continue;
      shape.sites.push(...other.sites);
      for (const site of other.sites) this.shapes.set(site, shape);
    }
  }

  /** What these tables hold under each name that is stored in them. */
  fieldsOf(sites: Site[]): Map<string, Atom[]> {
    const fields = new Map<string, Atom[]>();
    for (const site of sites) {
      for (const name of site.stored)
        fields.set(name, [...(fields.get(name) ?? []), ...(site.fields.get(name)?.atoms ?? [])]);
    }
    for (const name of fields.keys()) if (name.startsWith("__") || name in {}) fields.delete(name);
    return fields;
  }

  private withInherited(sites: Site[]): Site[] {
    const all = new Set(sites);
    for (const { metatables } of all) {
      for (const meta of metatables.atoms)
        for (const parent of (isSite(meta) && meta.fields.get("__index")?.atoms) || [])
          if (isSite(parent)) all.add(parent);
    }
    return [...all];
  }

  private record(shape: Shape, scope: TypeScope, depth: number): string {
    const { sites } = shape;
    const count = new Set(this.withInherited(sites).flatMap((site) => [...site.stored])).size;
    if (count > MOST_FIELDS) return scope.luaTable();
    if (count === 0) {
      const values = sites.flatMap((site) => [...site.named.atoms]).filter((atom) => !isNil(atom));
      const item = values.length > 0 ? this.of(values, scope, depth + 1) : "any";
      return item === "any" ? scope.luaTable() : `Record<string, ${item}>`;
    }
    if (!shape.name) {
      const hint =
        sites.map(({ node }) => this.hints.get(node)).find((name) => name && name.length > 2 && name !== "self") ??
        sites[0].file?.path.replace(/^.*\/|\.lua$/g, "") ??
        "";
      const words = (hint === hint.toUpperCase() ? hint.toLowerCase() : hint).match(/[a-z][a-z\d]*/gi) ?? ["table"];
      const base = words.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
      shape.name = base;
      for (let count = 1; this.taken.has(shape.name); count++) shape.name = `${base}Shape${count > 1 ? count : ""}`;
      this.taken.add(shape.name);
      this.interfaces.push(shape);
    }
    return scope.interfaceType(shape.name);
  }

  /** Whether a constructor has just the fields of its interface, and so needs no cast. */
  isComplete(site: Site): boolean {
    const written = (site.node as Lua.TableConstructor).items.length;
    return (
      this.isRecord(site) && written > 0 && written === this.fieldsOf(this.withInherited(this.shapeOf(site).sites)).size
    );
  }

  declaration({ name, sites }: Shape, scope: TypeScope): string {
    const fields = [...this.fieldsOf(this.withInherited(sites))].map(
      ([field, atoms]) => `${propertyKey(field)}: ${this.of(atoms, scope)};`,
    );
    if (sites.some((site) => site.named.atoms.size > 0 || site.everyField)) fields.push("[name: string]: any;");
    return `export interface ${name} {\n${fields.join("\n")}\n}\n`;
  }

  of(given: Iterable<Atom>, scope: TypeScope, depth = 0): string {
    const atoms = [...new Set(given)];
    if (atoms.includes("unknown") || depth > DEEPEST) return "any";
    const { classes, flow } = this.plan;
    const parts = new Set<string>(atoms.filter((atom) => atom === "number" || atom === "string" || atom === "boolean"));
    const sites = atoms.filter(isSite);
    const arrays = sites.filter((site) => this.plan.isArray(site));
    const shapes = new Set(sites.filter((site) => this.isRecord(site)).map((site) => this.shapeOf(site)));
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
      parts.size + [arrays.length, shapes.size + types.length + roots.length, functions.length].filter(Boolean).length;
    if (
      kinds === 0 ||
      kinds > 2 ||
      (kinds > 1 && functions.length > 0) ||
      shapes.size + types.length + roots.length > MOST_ALTERNATIVES
    )
      return "any";
    if (sites.some(({ path }) => path !== undefined)) return scope.luaTable();
    if (arrays.length > 0)
      parts.add(
        `(${this.of(
          arrays.flatMap((site) => [...site.items.atoms]).filter((atom) => !isNil(atom)),
          scope,
          depth + 1,
        )})[]`,
      );
    for (const shape of shapes) parts.add(this.record(shape, scope, depth));
    for (const type of types) parts.add(scope.classType(type));
    for (const type of roots) parts.add(scope.sdkType(type));
    if (functions.length > 0)
      parts.add(
        `(${functions.length === 1 && isClosure(functions[0]) && depth < 1 ? this.signature(functions[0], scope) : "(...args: any[]) => any"})`,
      );
    if (parts.has("LuaTable")) return "LuaTable";
    return [...parts, ...(atoms.includes("nil") ? ["undefined"] : [])].join(" | ");
  }

  ofVariable({ variable }: Lua.Name, scope: TypeScope, depth = 0): string {
    const { atoms } = this.plan.flow.variable(variable!);
    const type = this.of(atoms, scope, depth);
    const evidence = type === "any" ? this.evidence.get(variable) : undefined;
    return evidence ? `${evidence}${atoms.has("nil") ? " | undefined" : ""}` : type;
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
    const { returns } = closure.node.facts;
    const { givesTuple, givesSeveral } = this.plan.conventions;
    const at = (position: number): Cell["atoms"] => closure.results.at(position).atoms;
    if (givesTuple.has(closure))
      return `[${returns[0].values
        .map((_, position) =>
          this.of(
            returns.flatMap(({ values }) => this.plan.flow.atoms(values[position])),
            scope,
            depth,
          ),
        )
        .join(", ")}]`;
    if (givesSeveral.has(closure)) return "any";
    return returns.every(({ values }) => values.length === 0) ? "void" : this.of(at(0), scope, depth);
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
