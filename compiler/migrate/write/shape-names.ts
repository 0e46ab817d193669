// A name for each interface, from what the code calls its tables.
import { calleeName, lastName } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { isClosure, isSite, type Site } from "../flow/graph.js";
import { entryOf } from "../maps.js";
import type { Plan } from "../plan/index.js";
import { is, visit, type Node } from "../source.js";

const VAGUE =
  /^(.{0,2}|self|this|obj(ect)?|inst(ance)?|new|create|make|get|res(ult)?|ret|rtn|out|tbl|table|insert|index|meta(table)?)$/i;
const BUILT_IN_TYPES =
  "Globals LuaTable Record Map Generator Object Array Function Math Parameters ConstructorParameters".split(" ");

function singular(name: string): string {
  if (!/[^su]s$/i.test(name)) return `${name}Item`;
  return name
    .replace(/ices$/, "ex")
    .replace(/ies$/, "y")
    .replace(/(?<=ss|ch|sh|x|vas)es$|s$/i, "");
}

function pascalCase(text: string): string {
  const words = (text === text.toUpperCase() ? text.toLowerCase() : text).match(/[a-z][a-z\d]*/gi) ?? ["table"];
  return words.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
}

export class ShapeNames {
  /** What a constructor's table is called where it is made, the best first. */
  private readonly given = new Map<Node | undefined, string[]>();
  /** What it is called in the places that it reaches. */
  private readonly later = new Map<Node | undefined, string[]>();
  /** The names that some interface has been derived from. */
  private readonly chosen = new Set<string>();
  private readonly taken = new Set(BUILT_IN_TYPES);

  constructor(private readonly plan: Plan) {
    const { flow } = plan;
    for (const name of [...Object.keys(flow.signatures.parents), ...plan.modules.globals.keys()]) this.taken.add(name);
    for (const file of flow.loaded) {
      for (const { name } of file.facts.variables) this.taken.add(name);
      visit(file.parsed.chunk, (node) => this.findHints(node));
    }
  }

  private hint(value: Node | undefined, name: string | undefined, { isBest = false } = {}): void {
    const plain = name?.replace(/^(new|create|make|get)_?(?=\w{3})|_?(mt|meta(table)?)$/i, "");
    if (!value || !plain || VAGUE.test(plain)) return;
    const sites = this.plan.flow.atoms(value as Lua.Expression).filter(isSite);
    for (const node of new Set(sites.map((site) => site.node))) {
      const hints = node === value ? this.given : this.later;
      const known = entryOf(hints, node, []);
      if (isBest) known.unshift(plain);
      else known.push(plain);
    }
    if (is(value, "Table")) for (const item of value.items) this.hint(item, singular(plain));
    if (is(value, "Logical")) this.hint(value.right, plain);
    if (
      (is(value, "Call") || is(value, "MethodCall")) &&
      is(value.args[0], "Table") &&
      (is(value, "Call") || /^[A-Z]/.test(plain))
    )
      this.hint(value.args[0], plain, { isBest: true });
  }

  private findHints(node: Node): void {
    if (is(node, "Local") || is(node, "Assignment")) {
      (is(node, "Local") ? node.names : node.targets).forEach((target, at) => {
        const holder = is(target, "Index") ? lastName(target.object) : undefined;
        this.hint(node.values[at], lastName(target) ?? (holder && singular(holder)));
      });
    }
    if (is(node, "Function")) for (const parameter of node.parameters) this.hint(parameter, parameter.name);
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

  /** A function that makes objects of many classes names none of them well, so an object goes by its class. */
  private hintFor(sites: Site[]): string | undefined {
    const { flow } = this.plan;
    const origins = sites.map((site) => site.instanceOf ?? site);
    const first = (group: Site[], hints: ShapeNames["given"]): string[] =>
      group.flatMap(({ node }) => hints.get(node)?.[0] ?? []);
    const parents = origins.flatMap((site) => flow.parentsOf(site));
    const own = first(origins, this.given);
    const isFamily = parents.length > 0 && new Set(own).size > 1;
    return (
      commonest(isFamily ? [] : own) ??
      commonest(first(parents, this.given)) ??
      commonest(own) ??
      commonest(origins.flatMap(({ node }) => this.later.get(node) ?? []))
    );
  }

  choose(sites: Site[], stated: string | undefined): string {
    const file = pascalCase(
      (sites[0]?.instanceOf ?? sites[0])?.file?.path.replace(/(\/init)?\.lua$/, "").replace(/^.*\//, "") ?? "",
    );
    const base = pascalCase(stated ?? this.hintFor(sites) ?? file);
    const isInstance = sites.some((site) => this.plan.flow.parentsOf(site).length > 0 && !this.given.has(site.node));
    const isTelling = file !== "Main" && !file.includes(base) && !base.includes(file) && this.chosen.has(base);
    const choices = [base, ...(isTelling ? [file + base] : []), `${base}${isInstance ? "Object" : "Shape"}`];
    this.chosen.add(base);
    let name = choices.find((it) => !this.taken.has(it));
    for (let count = 2; !name; count++) if (!this.taken.has(`${base}Shape${count}`)) name = `${base}Shape${count}`;
    this.taken.add(name);
    return name;
  }
}

function commonest(names: string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
