// Calls that are sure to reach one function of the standard library or of LÖVE.
import type * as Lua from "../../parse/ast.js";
import { isSite, kindOf, type CallSite } from "../flow/graph.js";
import { pathOf } from "../plan/call-graph.js";
import { lineage } from "../plan/classes.js";
import { YIELD } from "../plan/generators.js";
import { is, isCountMark, isSimple, note } from "../source.js";
import { values, type AnyCall, type Written } from "./call.js";
import { engineCall } from "./engine.js";
import { expression, helperCall, mayBeNil, operand, storedValue } from "./expression.js";
import { mustCheck } from "./operators.js";
import type { Scope } from "./scope.js";
import { quote } from "./text.js";

// prettier-ignore
const HELPERS = new Map(Object.entries({
  type: "typeOf", tostring: "str", error: "raise", rawget: "rawGet", rawset: "rawSet", getmetatable: "getMetatable",
  setmetatable: "setMetatable", "table.insert": "insert", "table.remove": "remove",
}));

const MATH = /^math\.(abs|acos|asin|atan|ceil|cos|cosh|exp|floor|log|log10|sin|sinh|sqrt|tan|tanh|atan2|pow|max|min)$/;

const NOTES: [RegExp, string][] = [
  [/^x?pcall$/, "The message of an error that is caught here has no file and line, and may have JavaScript's words."],
  [
    /^load(string)?$/,
    "Code that is compiled here sees only the globals that this file's strings spell, and must not store in the game's tables.",
  ],
];

/** `setmetatable({}, Class)` as `new Class()`. */
function instance(scope: Scope, [table, metatable]: Lua.Expression[]): string | undefined {
  const type = scope.plan.classes.named(metatable, scope.file);
  if (
    !type ||
    type.site.made ||
    !is(table, "Table") ||
    table.items.length > 0 ||
    lineage(type).some(({ members }) => members.some(({ role }) => role === "constructor"))
  )
    return undefined;
  return `new ${scope.identifier(metatable as Lua.Name)}()`;
}

function standardCall(scope: Scope, node: Lua.Call, path: string): Written | undefined {
  const { plan, flow } = scope;
  const { args } = node;
  const one = (text: string): Written => ({ text, gives: "one" });
  const isFixed = args.length > 0 && !plan.conventions.isMultiple(args.at(-1)!);
  if (MATH.test(path) && args.every((arg) => flow.only(arg, "number") && !mustCheck(scope, arg))) {
    const count = /atan2|pow/.test(path) ? 2 : /max|min/.test(path) ? args.length : 1;
    if (args.length === count && (isFixed || /max|min/.test(path)))
      return one(`M${path.slice(1)}(${values(scope, args).join(", ")})`);
  }
  const isDense = args.length > 0 && plan.tables.areArrays(args[0], { withoutGaps: true });
  if (path === "table.insert" && isDense && isFixed && args.length === 2 && !mayBeNil(scope, args[1])) {
    return one(`${operand(scope, args[0])}.push(${storedValue(scope, args[1])})`);
  }
  if (
    path === "table.remove" &&
    isDense &&
    isFixed &&
    (args.length === 1 || (is(args[1], "Number") && args[1].value === 1))
  ) {
    return one(`${operand(scope, args[0])}.${args.length === 1 ? "pop" : "shift"}()`);
  }
  if (
    path === "table.insert" &&
    isDense &&
    isFixed &&
    args.length === 3 &&
    is(args[1], "Number") &&
    args[1].value === 1
  )
    return one(`${operand(scope, args[0])}.unshift(${storedValue(scope, args[2])})`);
  if (path === "table.concat" && isDense && isFixed && args.length <= 2 && (!args[1] || is(args[1], "String"))) {
    const areStrings = flow
      .atoms(args[0])
      .every((list) => isSite(list) && [...list.items.atoms].every((item) => item === "string"));
    if (areStrings) return one(`${operand(scope, args[0])}.join(${args[1] ? expression(scope, args[1]) : '""'})`);
  }
  if (path === "unpack") {
    return {
      text:
        isDense && args.length === 1 && isFixed
          ? operand(scope, args[0])
          : helperCall(scope, "unpack", ...values(scope, args)),
      gives: "array",
    };
  }
  if (path === "table.getn" && isDense && isFixed) return one(`${operand(scope, args[0])}.length`);
  if (
    path === "tostring" &&
    args.length === 1 &&
    isFixed &&
    !flow.may(args[0], "number", "table", "function", "object", "builtin") &&
    !mayBeNil(scope, args[0])
  )
    return one(`\`\${${expression(scope, args[0])}}\``);
  if (path === "select" && isCountMark(args[0]) && args.length === 2 && args[1].kind === "Vararg")
    return one(`${scope.current.rest}.length`);
  if (/^x?pcall$/.test(path)) return { text: helperCall(scope, path, ...values(scope, args)), gives: "any" };
  if (path === YIELD) {
    const given = values(scope, args);
    const value =
      args.length > 1 || (args.length > 0 && !isFixed) ? helperCall(scope, "results", ...given) : given.join("");
    return { text: `(yield ${value})`, gives: plan.conventions.isMultiple(node) ? "any" : "one" };
  }
  if (path === "require" && args.length === 1)
    return one(helperCall(scope, "requireModule", expression(scope, args[0])));
  const made = path === "setmetatable" ? instance(scope, args) : undefined;
  if (made) return one(made);
  const helper = HELPERS.get(path);
  if (!helper) return undefined;
  const isUnary = /^(type|tostring|getmetatable)$/.test(path) && args.length === 1;
  return one(helperCall(scope, helper, ...(isUnary ? [expression(scope, args[0])] : values(scope, args))));
}

export function builtInCall(scope: Scope, node: AnyCall, { callees }: CallSite): Written | undefined {
  const paths = [...callees].map(pathOf);
  for (const [pattern, reason] of NOTES) if (paths.some((path) => pattern.test(path))) note(scope.file, node, reason);
  if (paths.includes("love.event.quit") && is(node.args[0], "String"))
    note(scope.file, node, "Restarting reloads the page.");
  if (
    paths.includes("setmetatable") &&
    node.args[1] &&
    scope.flow.atoms(node.args[1]).some((atom) => isSite(atom) && atom.stored.has("__mode"))
  ) {
    note(scope.file, node, "This table was weak. It now keeps what it holds.");
  }
  if (
    paths.length === 0 ||
    paths.includes("") ||
    (node.kind === "Call" && !isSimple(node.callee) && paths[0] !== YIELD)
  )
    return undefined;
  if (/^love\.|:/.test(paths[0])) return engineCall(scope, node, paths);
  if (paths.length > 1) return undefined;
  if (node.kind === "Call") return standardCall(scope, node, paths[0]);
  if (!paths[0].startsWith("string.") || !scope.flow.atoms(node.object).every((atom) => kindOf(atom) === "string"))
    return undefined;
  const text = `${scope.helper("lua")}.string[${quote(node.method.value)}]`.replace(/\["(\w+)"\]$/, ".$1");
  const gives = scope.plan.conventions.isMultiple(node) ? "any" : "one";
  return { text: `${text}(${[expression(scope, node.object), ...values(scope, node.args)].join(", ")})`, gives };
}
