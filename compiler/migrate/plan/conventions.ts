// How each function is called: with `this` or with `self`, and for one result, a tuple or any number.
import { isCall } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { formsOf } from "../flow/built-ins.js";
import { isClosure, isSite, type Atom, type CallSite, type Closure } from "../flow/graph.js";
import { endsInReturn, type Flow } from "../flow/walk.js";
import { takesSelf, type Classes } from "./classes.js";
import { pathOf } from "./keep.js";

const ONE_RESULT = /^(require|[gs]etmetatable|raw[gs]et|error|table\.(insert|remove|sort)|class .*)$/;

export class Conventions {
  readonly usesThis = new Set<Atom>();
  readonly givesTuple = new Set<Atom>();
  readonly givesSeveral = new Set<Atom>();

  constructor(
    private readonly flow: Flow,
    private readonly classes: Classes,
  ) {
    const closures = [...flow.closures.values()].filter(({ file }) => !file.library);
    const isPrivate = (closure: Closure): boolean =>
      !closure.isExposed && !closure.file.keptBecause && closure.node.facts.parent !== undefined;
    for (const closure of closures) {
      const [type, member] = classes.members.get(closure.node) ?? [];
      if (member ? takesSelf(closure.node) : isPrivate(closure) && takesSelf(closure.node)) this.usesThis.add(closure);
      if (type && closure.isExposed && takesSelf(closure.node)) type.isExposed = true;
      const { returns } = closure.node.facts;
      const isFixed = ({ values }: Lua.Return): boolean =>
        values.length > 1 && values.length === returns[0].values.length && !this.isOpen(values.at(-1)!);
      if (isPrivate(closure) && endsInReturn(closure.node.body) && returns.every(isFixed)) this.givesTuple.add(closure);
    }
    for (const group of [this.usesThis, this.givesTuple]) this.agree(group);
    for (let count = -1; count !== this.givesSeveral.size;) {
      count = this.givesSeveral.size;
      for (const closure of closures) {
        const isSeveral = ({ values }: Lua.Return): boolean =>
          values.length > 1 || (values.length === 1 && this.isMultiple(values[0]));
        if (!this.givesTuple.has(closure) && closure.node.facts.returns.some(isSeveral)) this.givesSeveral.add(closure);
      }
    }
  }

  private isOpen(node: Lua.Expression): boolean {
    return isCall(node)
      ? [...this.flow.calls.get(node)!.callees].some((atom) => !pathOf(atom).startsWith("math."))
      : node.kind === "Vararg";
  }

  /** Functions that meet at a call must agree. A class's methods cannot change, so they tell the helpers instead. */
  private agree(group: Set<Atom>): void {
    for (let count = -1; count !== group.size;) {
      count = group.size;
      for (const site of this.flow.calls.values()) {
        if (!site.file.keptBecause && [...site.callees].every((callee) => group.has(callee))) continue;
        for (const callee of site.callees) {
          const [type] =
            (isClosure(callee) &&
              group === this.usesThis &&
              group.has(callee) &&
              this.classes.members.get(callee.node)) ||
            [];
          if (type) type.isExposed = true;
          else group.delete(callee);
        }
      }
    }
  }

  /** Whether a call's TypeScript may give something other than one bare value. */
  maySpread({ callees, reached, node }: CallSite): boolean {
    const test = (atom: Atom): boolean => {
      if (isClosure(atom)) return this.givesSeveral.has(atom) || this.givesTuple.has(atom);
      if (isSite(atom)) return !atom.made && [...reached].some((it) => !isSite(it) && test(it));
      const path = pathOf(atom);
      if (path === "assert" && node?.kind === "Call")
        return node.args.length > 1 || node.args.some((arg) => this.isMultiple(arg));
      if (path === "select" && node?.kind === "Call") return node.args[0]?.kind !== "String";
      if (path === "") return atom === "unknown";
      const forms = formsOf(this.flow, path);
      return (
        !ONE_RESULT.test(path) &&
        (forms.length === 0 || forms.some(({ gives, givesRest }) => gives.length > 1 || givesRest !== undefined))
      );
    };
    return [...callees].some(test);
  }

  isMultiple(node: Lua.Expression): boolean {
    return node.kind === "Vararg" || (isCall(node) && this.maySpread(this.flow.calls.get(node)!));
  }
}
