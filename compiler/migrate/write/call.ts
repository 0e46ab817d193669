// Calls, and lists of values.
import { isCall } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { isClosure, isSite, type Atom, type CallSite } from "../flow/graph.js";
import { endsInReturn } from "../flow/walk.js";
import { pathOf } from "../plan/call-graph.js";
import { fieldName, is, isSimple, note } from "../source.js";
import { builtInCall } from "./built-in.js";
import { classLibraryCall } from "./class-libraries.js";
import { expression, helperCall, operand, storedValue } from "./expression.js";
import type { Scope } from "./scope.js";
import { member, quote } from "./text.js";

export type AnyCall = Lua.Call | Lua.MethodCall;

/** A call, and what it gives: a bare value, an array of its results, or either a bare value or `results(...)`. */
export interface Written {
  text: string;
  gives: "one" | "array" | "any";
}

function isParentOfCurrent(scope: Scope, holder: Lua.Expression): boolean {
  const [type, own] = scope.plan.classes.members.get(scope.current.node) ?? [];
  const atoms = scope.flow.atoms(holder);
  return own?.role !== "static" && atoms.length === 1 && atoms[0] === type?.parent?.site && isSimple(holder);
}

function isFactory({ plan, file }: Scope, holder: Lua.Expression | undefined, name: string | undefined): boolean {
  const members = plan.classes.named(holder, file)?.members ?? [];
  return members.some((it) => it.name === name && plan.classes.factories.has(it.value));
}

function construction(scope: Scope, type: Lua.Expression, args: Lua.Expression[]): string {
  return `new ${scope.identifier(type as Lua.Name)}(${values(scope, args).join(", ")})`;
}

export function plainCallOf(scope: Scope, node: Lua.Call, callees: Set<Atom>): string {
  const { plan, file } = scope;
  const all = [...callees];
  const holder = is(node.callee, "Index") ? node.callee.object : undefined;
  if (isFactory(scope, holder, fieldName(node.callee))) return construction(scope, holder!, node.args);
  if (plan.classes.named(node.callee, file)?.site.made) return construction(scope, node.callee, node.args);
  const usesThis = all.filter((callee) => plan.conventions.usesThis.has(callee)).length;
  const isSuper =
    usesThis > 0 && usesThis === all.length && holder && fieldName(node.callee) && isParentOfCurrent(scope, holder);
  if (isSuper && node.args[0] && is(node.args[0], "Name") && expression(scope, node.args[0]) === "this") {
    return `${member("super", fieldName(node.callee)!)}(${values(scope, node.args.slice(1)).join(", ")})`;
  }
  // A function of LÖVE that the game never replaces goes by its own name, whatever the game called it.
  const path = all.length === 1 && isSimple(node.callee) ? /^love(\.\w+\.\w+)$/.exec(pathOf(all[0])) : undefined;
  const isOwnName = path && !scope.flow.library(path[0].replace(/\.\w+$/, "")).stored.has(path[0].split(".")[2]);
  const [callee, args] = [
    isOwnName ? scope.helper("love") + path[1] : operand(scope, node.callee),
    values(scope, node.args),
  ];
  if (usesThis > 0 && plan.conventions.allAcceptThis(all)) return `${callee}.call(${args.join(", ")})`;
  const isPlain =
    usesThis === 0 &&
    all.every((atom) => !isSite(atom) && (atom !== "unknown" || scope.flow.isLibraryPath(node.callee)));
  return isPlain ? `${callee}(${args.join(", ")})` : helperCall(scope, "call", callee, ...args);
}

function methodCall(scope: Scope, node: Lua.MethodCall, { callees }: CallSite): string {
  const { plan, flow } = scope;
  const all = [...callees];
  const name = node.method.value;
  if (isFactory(scope, node.object, name)) return construction(scope, node.object, node.args);
  const [object, args] = [operand(scope, node.object), values(scope, node.args)];
  if (flow.hasPlainField(node.object, name) && all.every(isClosure)) {
    const usesThis = all.filter((callee) => plan.conventions.usesThis.has(callee)).length;
    const agrees = plan.conventions.allAcceptThis(all);
    if (agrees && (all.length > 0 || flow.atoms(node.object).length > 0 || !flow.isMethodName(name)))
      return `${member(object, name)}(${args.join(", ")})`;
    if (usesThis === 0 && all.length > 0 && isSimple(node.object))
      return `${member(object, name)}(${[object, ...args].join(", ")})`;
  }
  return helperCall(scope, "invoke", object, quote(name), ...args);
}

function noteMissingResult({ flow, file }: Scope, node: AnyCall, { callees }: CallSite): void {
  const givesNothing = (atom: Atom): boolean =>
    isClosure(atom) &&
    (!endsInReturn(atom.node.body) || atom.node.facts.returns.some(({ values }) => values.length === 0));
  const counts = (atom: Atom): boolean =>
    isClosure(atom) ? atom.node.isVararg : /^(print|select)$/.test(pathOf(atom));
  if ([...callees].some(counts) && [...(flow.calls.get(node.args.at(-1)!)?.callees ?? [])].some(givesNothing))
    note(file, node, "Where the last argument's function returns nothing, one `undefined` is passed.");
}

export function call(scope: Scope, node: AnyCall): Written {
  const site = scope.flow.calls.get(node)!;
  noteMissingResult(scope, node, site);
  const special = classLibraryCall(scope, node, site) ?? builtInCall(scope, node, site);
  if (special) return special;
  const { conventions } = scope.plan;
  const made = node.kind === "Call" ? plainCallOf(scope, node, site.callees) : methodCall(scope, node, site);
  const yields = scope.plan.generators.has([...site.callees][0]);
  return {
    text: yields ? `(yield* ${made})` : made,
    gives: conventions.givesTuple.has([...site.callees][0]) ? "array" : conventions.maySpread(site) ? "any" : "one",
  };
}

export function callForOne(scope: Scope, node: AnyCall): string {
  if (scope.plan.classes.isCallOf(node, "assert") && node.args.length > 0) {
    return helperCall(scope, "assert", ...values(scope, (node as Lua.Call).args));
  }
  const { text, gives } = call(scope, node);
  return gives === "one" ? text : gives === "array" ? `${text}[0]` : helperCall(scope, "first", text);
}

/** An array of all the values of a call or `...`. */
function allValues(scope: Scope, node: Lua.Expression): string {
  if (!isCall(node)) return scope.current.rest;
  const { text, gives } = call(scope, node);
  return gives === "one" ? `[${text}]` : gives === "array" ? text : helperCall(scope, "spread", text);
}

/** The last is spread, if it may be several. */
export function values(scope: Scope, nodes: Lua.Expression[]): string[] {
  return nodes.map((node, at) =>
    at === nodes.length - 1 && scope.plan.conventions.isMultiple(node)
      ? `...${allValues(scope, node)}`
      : storedValue(scope, node),
  );
}

/** An array of the values. */
export function valueList(scope: Scope, nodes: Lua.Expression[]): string {
  const isWhole = nodes.length === 1 && scope.plan.conventions.isMultiple(nodes[0]);
  return isWhole ? allValues(scope, nodes[0]) : `[${values(scope, nodes).join(", ")}]`;
}
