// What a test says of the variables in it.
import type { Variable } from "../../analyze/facts.js";
import { globalPath } from "../../analyze/paths.js";
import type * as Lua from "../../parse/ast.js";
import { is } from "../source.js";
import { isNil, type Atom } from "./graph.js";

/** Gives what is left of a value that the variable had before the test, if anything. */
export type Narrowing = [variable: Variable, keep: (atom: Atom) => Atom | undefined];

/** What `type` gives for it. */
function luaType(atom: Atom): string {
  if (typeof atom === "string") return atom === "absent" ? "nil" : atom;
  if (atom.kind === "builtin") return atom.path === "thread" ? "thread" : "function";
  return atom.kind === "text" ? "string" : atom.kind === "object" ? "userdata" : atom.kind;
}

function ofType(name: string, wanted: boolean): Narrowing[1] {
  return (atom) => {
    if (atom === "unknown") return wanted && (name === "number" || name === "string") ? name : atom;
    return (luaType(atom) === name) === wanted ? atom : undefined;
  };
}

/** The value and the name in `type(value) == "name"`. */
export function typeTest({ left, right }: Lua.Binary): [call: Lua.Call, name: string] | undefined {
  const isTest = is(left, "Call") && left.args.length === 1 && globalPath(left.callee) === "type";
  return isTest && is(right, "String") ? [left, right.value] : undefined;
}

/** What holds where `test` has turned out true, or false. */
export function narrowings(test: Lua.Expression, outcome: boolean): Narrowing[] {
  if (is(test, "Unary")) return test.operator === "not" ? narrowings(test.operand, !outcome) : [];
  if (is(test, "Logical"))
    return (test.operator === "and") === outcome
      ? [test.left, test.right].flatMap((it) => narrowings(it, outcome))
      : [];
  if (is(test, "Name"))
    return test.variable && outcome ? [[test.variable, (atom) => (isNil(atom) ? undefined : atom)]] : [];
  if (!is(test, "Binary") || (test.operator !== "==" && test.operator !== "~=")) return [];
  const [call, name] = typeTest(test) ?? [undefined, is(test.right, "Nil") ? "nil" : undefined];
  const subject = call ? call.args[0] : test.left;
  return name && is(subject, "Name") && subject.variable
    ? [[subject.variable, ofType(name, (test.operator === "==") === outcome)]]
    : [];
}
