// Calls that are sure to reach one function of the standard library or of LÖVE.
import type * as Lua from "../../parse/ast.js";
import { isSite, kindOf, type Atom, type CallSite } from "../flow/graph.js";
import { ancestry, type Signature } from "../flow/signatures.js";
import { pathOf } from "../plan/keep.js";
import { is, isSimple, note } from "../source.js";
import { values, type AnyCall, type Written } from "./call.js";
import { expression, helperCall, mayBeNil, operand, storedValue } from "./expression.js";
import type { Scope } from "./scope.js";
import { quote } from "./text.js";

// prettier-ignore
const HELPERS = new Map(Object.entries({
  type: "typeOf", tostring: "str", error: "raise", rawget: "rawGet", rawset: "rawSet", getmetatable: "getMetatable",
  setmetatable: "setMetatable", "table.insert": "insert", "table.remove": "remove",
}));

const MATH = /^math\.(abs|acos|asin|atan|ceil|cos|cosh|exp|floor|log|log10|sin|sinh|sqrt|tan|tanh|atan2|pow|max|min)$/;

/** Modules whose bindings do more than convert arguments. */
const BOUND_ONLY = /^love\.(filesystem|event|thread|data)\.|\.present$|^(File|Channel|Thread)/;
/** Hand-written bindings that pass plain arguments on unchanged. */
const PASSES_ON =
  /^love\.graphics\.(draw|print|printf|setColor|setBackgroundColor|clear|rectangle|circle|ellipse|line|polygon|points|newQuad|newImage|setScissor)$|^love\.keyboard\.isDown$/;

const NOTES: [RegExp, string][] = [
  [
    /^x?pcall$/,
    "Only explicit errors and reads from nil are caught: arithmetic on nil gives NaN, and messages have no line.",
  ],
  [/^load(string|file)?$|^dofile$/, "Code that is loaded here sees only the globals that this file's strings spell."],
];

function fits(scope: Scope, node: Lua.Expression, type: string | undefined): boolean {
  const allowed = type?.split("|") ?? [];
  const atoms = scope.flow.atoms(node);
  const fitsAtom = (atom: Atom): boolean => {
    if (atom === "number")
      return (
        allowed.includes("number") ||
        (allowed.includes("integer") && is(node, "Number") && Number.isInteger(node.value))
      );
    if (atom === "string") return allowed.includes("string") && !allowed.includes("bytes");
    if (atom === "boolean") return allowed.includes("boolean") || allowed.includes("flag");
    return (
      typeof atom === "object" &&
      atom.kind === "object" &&
      ancestry(scope.flow.signatures, atom.type).some((name) => allowed.includes(name))
    );
  };
  return (
    type !== undefined &&
    atoms.every(fitsAtom) &&
    (atoms.length > 0 || (node.kind === "Nil" ? allowed.includes("nil") : allowed.includes("number")))
  );
}

/** The SDK's own form, if the arguments and results need no converting. */
function sdkForm(scope: Scope, path: string, args: Lua.Expression[]): Signature | undefined {
  const { forms = [], isManual } = scope.flow.signatures.functions[path] ?? {};
  if (!scope.plan.callsSdk || BOUND_ONLY.test(path) || (isManual && !PASSES_ON.test(path))) return undefined;
  if (args.length > 0 && scope.plan.conventions.isMultiple(args.at(-1)!)) return undefined;
  const isPlain = (type: string): boolean =>
    type.split("|").every((name) => /^(number|integer|string|boolean|nil|[A-Z]\w*)$/.test(name));
  if (
    !forms.every(
      ({ gives, givesRest }) => gives.every(isPlain) && !givesRest && gives.length > 1 === forms[0].gives.length > 1,
    )
  )
    return undefined;
  return forms.find(
    ({ takes, takesRest }) =>
      args.every((arg, at) => fits(scope, arg, takes[at] ?? takesRest)) &&
      takes.slice(args.length).every((type) => type.includes("nil")),
  );
}

function engineCall(scope: Scope, node: AnyCall, paths: string[]): Written | undefined {
  const forms = paths.map((path) => sdkForm(scope, path, node.args));
  if (forms.some((form) => !form || form.gives.length !== forms[0]!.gives.length)) return undefined;
  const [, module, name] = paths[0].split(".");
  if (node.kind === "MethodCall" ? !scope.flow.only(node.object, "object") : paths.length > 1 || !name)
    return undefined;
  const callee =
    node.kind === "MethodCall" ? `${operand(scope, node.object)}.${node.method.value}` : `${scope.sdk(module)}.${name}`;
  return {
    text: `${callee}(${values(scope, node.args).join(", ")})`,
    gives: forms[0]!.gives.length > 1 ? "array" : "one",
  };
}

/** `setmetatable({}, Class)` as `new Class()`. */
function instance(scope: Scope, [table, metatable]: Lua.Expression[]): string | undefined {
  const type = scope.plan.classes.named(metatable, scope.file);
  if (
    !type ||
    type.site.made ||
    !is(table, "Table") ||
    table.items.length > 0 ||
    type.members.some(({ role }) => role === "constructor")
  )
    return undefined;
  return `new ${scope.identifier(metatable as Lua.Name)}()`;
}

function standardCall(scope: Scope, node: Lua.Call, path: string): Written | undefined {
  const { plan, flow } = scope;
  const { args } = node;
  const one = (text: string): Written => ({ text, gives: "one" });
  const isFixed = args.length > 0 && !plan.conventions.isMultiple(args.at(-1)!);
  if (MATH.test(path) && args.every((arg) => flow.only(arg, "number"))) {
    const count = /atan2|pow/.test(path) ? 2 : /max|min/.test(path) ? args.length : 1;
    if (args.length === count && (isFixed || /max|min/.test(path)))
      return one(`M${path.slice(1)}(${values(scope, args).join(", ")})`);
  }
  const isDense = args.length > 0 && plan.areArrays(args[0], { withoutGaps: true });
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
  if (path === "unpack") {
    return {
      text:
        isDense && args.length === 1 && isFixed
          ? operand(scope, args[0])
          : helperCall(scope, "unpack", ...values(scope, args)),
      gives: "array",
    };
  }
  if (path === "select" && is(args[0], "String") && args.length === 2 && args[1].kind === "Vararg")
    return one(`${scope.current.rest}.length`);
  if (path === "pcall") return { text: helperCall(scope, "pcall", ...values(scope, args)), gives: "any" };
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
  if (paths.length === 0 || paths.includes("") || (node.kind === "Call" && !isSimple(node.callee))) return undefined;
  if (/^love\.|:/.test(paths[0])) return engineCall(scope, node, paths);
  if (paths.length > 1) return undefined;
  if (node.kind === "Call") return standardCall(scope, node, paths[0]);
  if (!paths[0].startsWith("string.") || !scope.flow.atoms(node.object).every((atom) => kindOf(atom) === "string"))
    return undefined;
  const text = `${scope.helper("lua")}.string[${quote(node.method.value)}]`.replace(/\["(\w+)"\]$/, ".$1");
  const gives = scope.plan.conventions.isMultiple(node) ? "any" : "one";
  return { text: `${text}(${[expression(scope, node.object), ...values(scope, node.args)].join(", ")})`, gives };
}
