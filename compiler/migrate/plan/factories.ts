// A function that makes a table, gives it its class and returns it becomes that class's constructor.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import { hasUnseenCallers, isClosure, isNil } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { definition, fieldName, is, isSimple, visit, type Node } from "../source.js";
import { reaches, withCallees } from "./call-graph.js";
import { lineage, takesSelf, type Classes, type ClassPlan, type Member } from "./classes.js";

export interface Factory {
  /** The statement that makes the object. */
  start: Lua.Statement;
  /** The variable that holds it. */
  self?: Variable;
  /** The fields of its table, or else the call of the parent's factory that gives it. */
  items: Lua.KeyedItem[];
  parentCall?: Lua.Call | Lua.MethodCall;
  /** The statements that set its metatable and return it. */
  needless: Lua.Statement[];
}

export class Factories {
  constructor(
    private readonly flow: Flow,
    private readonly classes: Classes,
  ) {}

  /** The first argument of `setmetatable(object, Class)`. */
  private linked(type: ClassPlan, node: Lua.Expression | undefined): Lua.Expression | undefined {
    if (!this.classes.isCallOf(node, "setmetatable") || node.args.length !== 2) return undefined;
    const [object, metatable] = node.args;
    const [meta, ...others] = this.flow.atoms(metatable);
    if (others.length > 0 || this.classes.linkedBy(meta) !== type || !(isSimple(metatable) || is(metatable, "Table")))
      return undefined;
    // `getmetatable` would now find the class in place of the table that pointed to it.
    const isAsked = [...this.flow.calls.values()].some(
      (site) => reaches(site, "getmetatable") && site.results.asked.get(0)?.atoms.has(meta),
    );
    return meta === type.site || !isAsked ? object : undefined;
  }

  /** Whether each use of the object is of a field that the classes lack, so that having them early changes nothing. */
  private isBlind(nodes: Node[], self: Variable | undefined, types: ClassPlan[]): boolean {
    const harmless = new Set<Node>();
    let isBlind = true;
    for (const start of nodes) {
      visit(start, (node) => {
        if (is(node, "Assignment"))
          for (const target of node.targets) if (is(target, "Index")) harmless.add(target.object);
        const name = fieldName(node);
        if (name !== undefined && !types.some(({ site }) => this.flow.mayHold(site, name)))
          harmless.add((node as Lua.Index).object);
        if (is(node, "Name") && node.variable && node.variable === self && !harmless.has(node)) isBlind = false;
      });
    }
    return isBlind;
  }

  /** JavaScript runs a parent's constructor on the child, so it must use nothing that the child defines. */
  private isParentCall(
    { parent, site }: ClassPlan,
    node: Lua.Expression | undefined,
  ): node is Lua.Call | Lua.MethodCall {
    const constructor = parent?.members.find(({ role }) => role === "constructor");
    const [callee, ...others] = (node && this.flow.calls.get(node)?.callees) ?? [];
    if (!isClosure(callee) || callee.node !== constructor?.value || others.length > 0) return false;
    const own = [...site.stored].filter((name) => name !== constructor.name && name !== "__index");
    return [...withCallees([callee])].every(
      ({ node: { facts } }) => !own.some((name) => name.startsWith("__") || facts.mentions.has(name)),
    );
  }

  private plainItems(type: ClassPlan, table: Lua.Expression | undefined): Lua.KeyedItem[] | undefined {
    const hidesNothing = (name: string, value: Lua.Expression): boolean =>
      !lineage(type).some(({ site }) => this.flow.mayHold(site, name)) ||
      [...this.flow.values.get(value)!.atoms].every((atom) => !isNil(atom) && atom !== "unknown");
    const isPlain = (item: Node): item is Lua.KeyedItem =>
      is(item, "Keyed") &&
      is(item.key, "String") &&
      !(item.key.value in {}) &&
      hidesNothing(item.key.value, item.value);
    const hasBuiltAncestor = lineage(type).some(({ members }) => members.some(({ role }) => role === "constructor"));
    return is(table, "Table") && !hasBuiltAncestor && table.items.every(isPlain)
      ? (table.items as Lua.KeyedItem[])
      : undefined;
  }

  /** Whether it is only ever called by the class's own name, which `new` needs. */
  private isOnlyCalled(type: ClassPlan, { name, value, role }: Member): boolean {
    const { flow, classes } = this;
    const closure = flow.closures.get(value)!;
    if (hasUnseenCallers(closure) || type.site.everyField || flow.field(type.site, name).atoms.size > 1) return false;
    const sites = [...flow.calls.values()].filter(({ callees }) => callees.has(closure));
    const isDirect = (read: Lua.Expression): boolean =>
      sites.some(({ node, file }) =>
        role === "static"
          ? is(node, "Call") && node.callee === read
          : node === read && is(node, "MethodCall") && !file.keptBecause && classes.named(node.object, file) === type,
      );
    return classes.readsOf(value).every(isDirect);
  }

  of(type: ClassPlan, member: Member): Factory | undefined {
    const { body, facts } = member.value;
    const last = body.at(-1);
    if (!is(last, "Return") || last.values.length !== 1 || facts.returns.length > 1 || facts.hasGoto) return undefined;
    // A method such as `clone` makes an instance too, but from another.
    if (takesSelf(member.value) && this.flow.atoms(member.value.parameters[0]).some((it) => it !== type.site))
      return undefined;
    const returned = this.linked(type, last.values[0]) ?? last.values[0];
    const self = is(returned, "Name") ? returned.variable : undefined;
    const isSelf = (node: Node | undefined): boolean =>
      self !== undefined && is(node, "Name") && node.variable === self;
    const start = self ? body.find((it) => is(it, "Local") && isSelf(definition(it)?.name)) : last;
    if (!start || self?.isAssigned) return undefined;
    const value = start === last ? last.values[0] : definition(start)!.value;
    const links = body.filter((it) =>
      isSelf(this.linked(type, is(it, "CallStatement") ? it.call : it === last ? last.values[0] : undefined)),
    );
    const link = this.linked(type, value) ? start : links[0];
    const made = this.linked(type, value) ?? value;
    const parentCall = this.isParentCall(type, made) ? made : undefined;
    const items = parentCall ? [] : this.plainItems(type, made);
    if (!link || !items || !this.isOnlyCalled(type, member)) return undefined;
    const early = body.slice(body.indexOf(start) + 1, body.indexOf(link));
    if (!this.isBlind(early, self, parentCall ? [type] : lineage(type))) return undefined;
    return { start, self, items, parentCall, needless: [link, last].filter((it) => it !== start) };
  }
}
