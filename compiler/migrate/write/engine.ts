// Calls of LÖVE that can go straight to the SDK, since their arguments and results need no converting.
import { constantValue } from "../../analyze/types.js";
import type * as Lua from "../../parse/ast.js";
import { isClosure, isNil, isSite, type Atom } from "../flow/graph.js";
import { ancestry, type Signature } from "../flow/signatures.js";
import { pathOf } from "../plan/call-graph.js";
import { is } from "../source.js";
import { values, type AnyCall, type Written } from "./call.js";
import { operand } from "./expression.js";
import { mustCheck } from "./operators.js";
import type { Scope } from "./scope.js";

/** Modules whose bindings do more than convert arguments. */
const BOUND_ONLY = /^love\.(filesystem|event|thread|data)\.|\.present$|^(File|Channel|Thread)/;
/** Hand-written bindings that pass plain arguments on unchanged. */
const PASSES_ON = new Set([
  ..."draw print printf setColor setBackgroundColor clear line polygon points newImage newCanvas setCanvas setScissor push stencil"
    .split(" ")
    .map((name) => `love.graphics.${name}`),
  ..."keyboard.isDown keyboard.isScancodeDown mouse.isDown audio.newSource physics.newCircleShape physics.newRectangleShape"
    .split(" ")
    .map((name) => `love.${name}`),
  ..."Canvas:renderTo SpriteBatch:add SpriteBatch:setColor".split(" "),
]);
const GIVES_WHOLE = /^math\.(floor|ceil)$|[.:]get(Width|Height)$/;

/** Whether it is sure to have no fraction, which Lua's bindings would drop. */
function isWhole(scope: Scope, node: Lua.Expression): boolean {
  const { flow, plan } = scope;
  if (is(node, "Number")) return Number.isInteger(node.value);
  if (is(node, "Unary")) return node.operator === "#" || isWhole(scope, node.operand);
  if (is(node, "Binary"))
    return /^[-+*]$/.test(node.operator) && isWhole(scope, node.left) && isWhole(scope, node.right);
  if (is(node, "Name")) {
    const { declaration } = node.variable ? { declaration: undefined } : plan.modules.global(node.name);
    const first = is(declaration, "Assignment") && declaration.targets.length === 1 ? declaration.values[0] : undefined;
    const value = node.variable ? constantValue(node.variable) : plan.modules.isAssignedOnce(node) && first;
    return (
      Boolean(value) &&
      (node.variable ? isWhole(scope, value as Lua.Expression) : is(first, "Number") && isWhole(scope, first))
    );
  }
  const callees = [...(flow.calls.get(node)?.callees ?? [])];
  return callees.length > 0 && callees.every((callee) => GIVES_WHOLE.test(pathOf(callee)));
}

function fits(scope: Scope, node: Lua.Expression, type: string | undefined): boolean {
  const { flow, plan } = scope;
  const allowed = type?.split("|") ?? [];
  const atoms = flow.atoms(node);
  const fitsAtom = (atom: Atom): boolean => {
    if (atom === "number") return allowed.includes("number") || (allowed.includes("integer") && isWhole(scope, node));
    if (atom === "string") return allowed.includes("string") && !allowed.includes("bytes");
    if (atom === "boolean") return allowed.includes("boolean") || allowed.includes("flag");
    if (isSite(atom)) {
      const isNumbers = plan.tables.isArray(atom) && [...atom.items.atoms].every((it) => it === "number" || isNil(it));
      return isNumbers && (allowed.includes("tuple") || (allowed.includes("[number") && !atom.mayHaveGaps));
    }
    // The SDK judges what a function returns by JavaScript's rules.
    if (isClosure(atom))
      return (
        allowed.includes("function") &&
        !atom.file.keptBecause &&
        !plan.conventions.usesThis.has(atom) &&
        atom.node.facts.returns.every(({ values }) => values.length === 0)
      );
    return (
      typeof atom === "object" &&
      atom.kind === "object" &&
      ancestry(flow.signatures, atom.type).some((name) => allowed.includes(name))
    );
  };
  return (
    type !== undefined &&
    (!mustCheck(scope, node) || allowed.includes("nil")) &&
    atoms.every(fitsAtom) &&
    (atoms.length > 0 || node.kind !== "Nil" || allowed.includes("nil"))
  );
}

function sdkForm(scope: Scope, path: string, args: Lua.Expression[], isStatement: boolean): Signature | undefined {
  const { forms = [], isManual } = scope.flow.signatures.functions[path] ?? {};
  if (!scope.plan.callsSdk || BOUND_ONLY.test(path) || (isManual && !PASSES_ON.has(path))) return undefined;
  if (args.length > 0 && scope.plan.conventions.isMultiple(args.at(-1)!)) return undefined;
  const isPlain = (type: string): boolean =>
    type.split("|").every((name) => /^(number|integer|string|boolean|nil|[A-Z]\w*)$/.test(name));
  const givesPlain = ({ gives, givesRest }: Signature): boolean =>
    gives.every(isPlain) && !givesRest && gives.length > 1 === forms[0].gives.length > 1;
  if (!isStatement && !forms.every(givesPlain)) return undefined;
  return forms.find(
    ({ takes, takesRest }) =>
      args.every((arg, at) => fits(scope, arg, takes[at] ?? takesRest)) &&
      takes.slice(args.length).every((type) => type.includes("nil")),
  );
}

export function engineCall(scope: Scope, node: AnyCall, paths: string[]): Written | undefined {
  const [last] = node.args.slice(-1);
  // A colour or a list of points may be given whole.
  const isUnpacked =
    /(Color|line|polygon)$/.test(paths[0]) && scope.plan.classes.isCallOf(last, "unpack") && last.args.length === 1;
  const args = isUnpacked ? [...node.args.slice(0, -1), last.args[0]] : node.args;
  const forms = paths.map((path) => sdkForm(scope, path, args, scope.discarded.has(node)));
  if (forms.some((form) => !form || form.gives.length !== forms[0]!.gives.length)) return undefined;
  const [, module, name] = paths[0].split(".");
  if (node.kind === "MethodCall" ? !scope.flow.only(node.object, "object") : paths.length > 1 || !name)
    return undefined;
  const callee =
    node.kind === "MethodCall" ? `${operand(scope, node.object)}.${node.method.value}` : `${scope.sdk(module)}.${name}`;
  return { text: `${callee}(${values(scope, args).join(", ")})`, gives: forms[0]!.gives.length > 1 ? "array" : "one" };
}
