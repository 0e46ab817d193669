import type { Context, Frame, Kind, Signature, Variable } from "./context.js";
import { anyKind, expression, expressionList, several } from "./expressions.js";
import { block } from "./statements.js";

export function argumentsFor(context: Context, signature: Signature, depth: number): string[] {
  context.spend(signature.cost);
  const values = signature.parameters.map((kind) => expression(context, kind, depth));
  if (signature.parameters.at(-1) === "any" && context.dice.chance(0.3)) return values.slice(0, -1);
  const extra = signature.isVararg || context.dice.chance(0.1) ? expressionList(context, depth) : "";
  return extra ? [...values, extra] : values;
}

export function callOf(context: Context, { name, signature }: Required<Variable>, depth: number): string {
  const separator = context.has("breaks") && context.dice.chance(0.2) ? ",\n" : ", ";
  return `${name}(${argumentsFor(context, signature, depth).join(separator)})`;
}

export function returnStatement(context: Context): string {
  const { dice, frame } = context;
  const successors = context
    .affordable("function")
    .filter(({ signature }) => frame.results.every((kind, at) => signature.results[at] === kind));
  if (successors.length > 0 && dice.chance(0.3)) return `return ${callOf(context, dice.pick(successors), 1)}`;
  const values = frame.results.map((kind) => expression(context, kind, 2));
  if (dice.chance(0.2)) values.push(several(context, 2));
  return `return ${values.join(", ")}`;
}

export function randomSignature(context: Context): Signature {
  const { dice } = context;
  const kinds = (): Kind[] => dice.some(0, 3, () => anyKind(context));
  return { parameters: kinds(), results: kinds(), isVararg: context.has("varargs") > 0 && dice.chance(0.4), cost: 0 };
}

/** The parameters and body of a function, from "(" to "end". It adds its cost to `signature`. */
export function functionBody(context: Context, signature: Signature, options: Partial<Frame> = {}): string {
  const inner = context.function(signature.results, { isVararg: signature.isVararg, ...options });
  const names = signature.parameters.map((kind) => inner.declare({ name: inner.localName(), kind }));
  const body = block(inner, () =>
    signature.results.length > 0 || inner.dice.chance(0.3) ? returnStatement(inner) : "",
  );
  signature.cost += inner.frame.cost;
  return `(${[...names, ...(signature.isVararg ? ["..."] : [])].join(", ")})\n${body}\nend`;
}

/** A function without parameters, which is run once, right here. */
export function thunk(context: Context, results: Kind[], options: Partial<Frame> = {}): string {
  const signature: Signature = { parameters: [], results, isVararg: false, cost: 0 };
  const text = `function${functionBody(context, signature, options)}`;
  context.spend(signature.cost);
  return text;
}

export function immediateCall(context: Context, kind: Kind): string {
  return `((${thunk(context, [kind])})())`;
}

export function functionDeclaration(context: Context): string {
  const { dice } = context;
  const [name, signature] = [context.freshName("f"), randomSignature(context)];
  const body = functionBody(context, signature);
  const [path, text] = dice.weighted<[string, string]>([
    [4, () => [name, `local function ${name}${body}`]],
    [2, () => [name, `local ${name} = function${body}`]],
    [1, () => [name, `local ${name}\n${name} = function${body}`]],
    [1, () => [`${name}.run`, `local ${name} = {}\nfunction ${name}.run${body}`]],
    [context.has("globals") * 2, () => [name, `function ${name}${body}`]],
    [
      context.has("metatables"),
      () => [
        name,
        `local ${name} = setmetatable({}, {__call = function(_${body.startsWith("()") ? "" : ", "}${body.slice(1)}})`,
      ],
    ],
  ]);
  context.declare({ name: path, kind: "function", signature });
  return text;
}

/** The new function calls no other, so that no cycle can form. */
export function functionReplacement(context: Context): string {
  const { name, signature } = context.dice.pick(context.ofKind("function")) as Required<Variable>;
  return `${name} = function${functionBody(context, signature, { mayCall: false })}`;
}

export function coroutineDeclaration(context: Context): string {
  const [name, signature] = [context.freshName("co"), randomSignature(context)];
  const text = `local ${name} = coroutine.create(function${functionBody(context, signature, { isProtected: true })})`;
  context.declare({ name, kind: "coroutine", signature });
  const resume = (): string => `show(coroutine.resume(${[name, ...argumentsFor(context, signature, 1)].join(", ")}))`;
  return [text, ...context.dice.some(1, 4, resume), `show(coroutine.status(${name}))`].join("\n");
}
