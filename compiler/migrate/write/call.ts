// Calls, and lists of values.
import { isCall } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { isClosure, isSite, type CallSite } from "../flow/graph.js";
import { pathOf } from "../plan/keep.js";
import { fieldName, is, isSimple } from "../source.js";
import { builtInCall } from "./built-in.js";
import { expression, helperCall, isPlainField, operand, storedValue } from "./expression.js";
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

function plainCall(scope: Scope, node: Lua.Call, { callees }: CallSite): string {
  const { plan, file } = scope;
  const all = [...callees];
  const holder = is(node.callee, "Index") ? node.callee.object : undefined;
  const isFactory = plan.classes
    .named(holder, file)
    ?.members.some(({ name, role }) => role === "constructor" && name === fieldName(node.callee));
  if (isFactory || plan.classes.named(node.callee, file)?.site.made) {
    return `new ${scope.identifier((isFactory ? holder : node.callee) as Lua.Name)}(${values(scope, node.args).join(", ")})`;
  }
  const usesThis = all.filter((callee) => plan.conventions.usesThis.has(callee)).length;
  const isSuper =
    usesThis > 0 && usesThis === all.length && holder && fieldName(node.callee) && isParentOfCurrent(scope, holder);
  if (isSuper && node.args[0] && is(node.args[0], "Name") && expression(scope, node.args[0]) === "this") {
    return `${member("super", fieldName(node.callee)!)}(${values(scope, node.args.slice(1)).join(", ")})`;
  }
  const [callee, args] = [operand(scope, node.callee), values(scope, node.args)];
  if (usesThis > 0 && usesThis === all.length) return `${callee}.call(${args.join(", ")})`;
  const isPlain =
    usesThis === 0 &&
    all.every((atom) => !isSite(atom) && (atom !== "unknown" || scope.flow.isLibraryPath(node.callee)));
  return isPlain ? `${callee}(${args.join(", ")})` : helperCall(scope, "call", callee, ...args);
}

function methodCall(scope: Scope, node: Lua.MethodCall, { callees }: CallSite): string {
  const { plan, flow } = scope;
  const all = [...callees];
  const name = node.method.value;
  if (all.length === 1 && /^class \w+ new$/.test(pathOf(all[0]))) {
    const args = values(scope, node.args);
    return plan.classes.named(node.object, scope.file)
      ? `new ${scope.identifier(node.object as Lua.Name)}(${args.join(", ")})`
      : helperCall(scope, "call", expression(scope, node.object), ...args);
  }
  const [object, args] = [operand(scope, node.object), values(scope, node.args)];
  if (
    flow.only(node.object, "table", "boolean", "number") &&
    (flow.atoms(node.object).length === 0 || isPlainField(scope, node.object, name)) &&
    all.every(isClosure)
  ) {
    const usesThis = all.filter((callee) => plan.conventions.usesThis.has(callee)).length;
    if (usesThis === all.length && (all.length > 0 || flow.atoms(node.object).length > 0 || !flow.isMethodName(name)))
      return `${member(object, name)}(${args.join(", ")})`;
    if (usesThis === 0 && all.length > 0 && isSimple(node.object))
      return `${member(object, name)}(${[object, ...args].join(", ")})`;
  }
  return helperCall(scope, "invoke", object, quote(name), ...args);
}

export function call(scope: Scope, node: AnyCall): Written {
  const site = scope.flow.calls.get(node)!;
  const special = builtInCall(scope, node, site);
  if (special) return special;
  const { conventions } = scope.plan;
  const text = node.kind === "Call" ? plainCall(scope, node, site) : methodCall(scope, node, site);
  return {
    text,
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
export function allValues(scope: Scope, node: Lua.Expression): string {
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
