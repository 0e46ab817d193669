// How each function is called: with `this` or with `self`, and for one result, a tuple or any number.
import { isCall } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { formsOf } from "../flow/built-ins.js";
import { CLASS_LIBRARIES } from "../flow/class-libraries.js";
import { hasUnseenCallers, isClosure, isNil, isSite, type Atom, type CallSite, type Closure } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { is, isCountMark, visit, type Node } from "../source.js";
import { ancestorsOf } from "./class-libraries.js";
import { takesSelf, type Classes } from "./classes.js";
import { pathOf } from "./call-graph.js";
import { YIELD } from "./generators.js";

const ONE_RESULT = /^(require|[gs]etmetatable|raw[gs]et|error|table\.(insert|remove|sort)|class .*)$/;

/** Whether every call of it is one that the migration writes. */
function isPrivate(closure: Closure): boolean {
  return !hasUnseenCallers(closure) && !closure.file.keptBecause && closure.node.facts.parent !== undefined;
}

/** The expressions that stand where more than one value may count. */
function openCalls(flow: Flow): Set<Node | undefined> {
  const open = new Set<Node | undefined>();
  for (const { parsed } of flow.loaded) {
    visit(parsed.chunk, (node) => {
      const places = is(node, "Local") ? node.names : is(node, "Assignment") ? node.targets : undefined;
      const list = "args" in node ? node.args : "items" in node ? node.items : "values" in node ? node.values : [];
      if (!places || places.length > list.length) open.add(list.at(-1));
    });
  }
  return open;
}

export class Conventions {
  readonly usesThis = new Set<Atom>();
  /** Those of them outside a class that a helper or Lua may call, and that `method` marks for it. */
  readonly marked = new Set<Atom>();
  /** Those that pass on a call's results, of which no caller uses more than the first. */
  readonly givesFirst = new Set<Atom>();
  readonly givesSeveral = new Set<Atom>();
  /** Those of them that return an array. The others call `results`. */
  readonly givesTuple = new Set<Atom>();

  constructor(
    private readonly flow: Flow,
    private readonly classes: Classes,
  ) {
    const closures = [...flow.closures.values()].filter(({ file }) => !file.library && flow.loaded.has(file));
    const calledAsMethods = new Set(
      [...flow.calls.values()].flatMap(({ node, callees }) => (is(node, "MethodCall") ? [...callees] : [])),
    );
    const undeclared = flow.sites.filter((site) => site.made && !classes.bySite.has(site)).flatMap(ancestorsOf);
    const initializers = new Set(
      undeclared.flatMap((site) => [...flow.field(site, CLASS_LIBRARIES[site.made!.library].initializer).atoms]),
    );
    for (const closure of closures) {
      const { node, file } = closure;
      const isUsedAsMethod = node.isMethod || calledAsMethods.has(closure) || initializers.has(closure);
      const isMethod =
        classes.members.has(node) || (isUsedAsMethod && !file.keptBecause && !node.facts.name?.startsWith("__"));
      if (isMethod && takesSelf(node)) this.usesThis.add(closure);
      if (hasUnseenCallers(closure) || initializers.has(closure)) this.mark(closure);
    }
    this.agreeOnThis();
    this.chooseResults(closures);
  }

  private chooseResults(closures: Closure[]): void {
    const { flow, givesFirst, givesSeveral, givesTuple } = this;
    const open = openCalls(flow);
    const wanted = new Set([...flow.calls].flatMap(([node, { reached }]) => (open.has(node) ? [...reached] : [])));
    for (const closure of closures.filter(isPrivate)) {
      if (!wanted.has(closure) && closure.node.facts.returns.every(({ values }) => values.length <= 1))
        givesFirst.add(closure);
    }
    const isSeveral = ({ values }: Lua.Return): boolean =>
      values.length > 1 || (values.length === 1 && this.isMultiple(values[0]));
    for (let count = -1; count !== givesSeveral.size;) {
      count = givesSeveral.size;
      for (const closure of closures)
        if (!givesFirst.has(closure) && closure.node.facts.returns.some(isSeveral)) givesSeveral.add(closure);
    }
    for (const closure of closures) if (isPrivate(closure) && givesSeveral.has(closure)) givesTuple.add(closure);
    this.agreeOnTuples();
  }

  private mark(closure: Closure): void {
    const [type] = this.classes.members.get(closure.node) ?? [];
    if (!this.usesThis.has(closure)) return;
    if (type) type.isExposed = true;
    else this.marked.add(closure);
  }

  /** Whether each can be given its object as `this`. */
  allAcceptThis(callees: Atom[]): boolean {
    return callees.every((it) => this.usesThis.has(it) || this.takesNothing(it));
  }

  /** Whether it runs the same whether or not it is given an object. */
  private takesNothing(atom: Atom): boolean {
    return isClosure(atom) && !atom.file.keptBecause && atom.node.parameters.length === 0 && !atom.node.isVararg;
  }

  /** A call that may reach both kinds of function goes through a helper, which must be able to tell them apart. */
  private agreeOnThis(): void {
    for (const { file, callees, node } of this.flow.calls.values()) {
      const all = [...callees];
      const isPlain = !file.keptBecause && this.allAcceptThis(all);
      if (!isPlain || (node?.kind === "MethodCall" && !this.flow.hasPlainField(node.object, node.method.value)))
        for (const callee of all.filter(isClosure)) this.mark(callee);
    }
  }

  private agreeOnTuples(): void {
    const { givesTuple } = this;
    for (let count = -1; count !== givesTuple.size;) {
      count = givesTuple.size;
      for (const { file, callees } of this.flow.calls.values()) {
        if (file.keptBecause || [...callees].some((it) => !givesTuple.has(it)))
          for (const it of callees) givesTuple.delete(it);
      }
    }
  }

  /** Whether a call's TypeScript may give something other than one bare value. */
  maySpread({ callees, reached, node }: CallSite): boolean {
    const test = (atom: Atom): boolean => {
      if (isClosure(atom)) return this.givesSeveral.has(atom);
      if (isSite(atom)) return !atom.made && [...reached].some((it) => !isSite(it) && test(it));
      const path = pathOf(atom);
      if (path === "assert" && node?.kind === "Call")
        return node.args.length > 1 || node.args.some((arg) => this.isMultiple(arg));
      if (path === "select" && node?.kind === "Call") return !isCountMark(node.args[0]);
      if (path === YIELD) return [...this.flow.resumed.at(1).atoms].some((it) => !isNil(it));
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
