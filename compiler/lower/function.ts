// Functions. One that may be suspended is written twice, plain and as a generator, over the same upvalues:
//
//   $withTwin((a) => { ... }, function* (a) { ... })
import type { Variable } from "../analyze/facts.js";
import { levelAskedFor } from "../analyze/survey.js";
import { alwaysReturns } from "../analyze/types.js";
import type * as Lua from "../parse/ast.js";
import { arrow, assign, at, call, declare, member, run } from "../print/build.js";
import type { Binding, Expression, FunctionNode, Statement } from "../print/tree.js";
import { lowerBlock } from "./block.js";
import { Context, variableName, type ChunkContext } from "./context.js";
import { pauseCheck } from "./loops.js";
import { definitionOf, upvalueAccessor } from "./reflection.js";
import { lowerReturn, ON_TRAMPOLINE, usesTrampoline } from "./return.js";
import { VARARGS } from "./values.js";

/** Whether the function records itself while it runs, so that it can be found by its level. */
function isRecorded(node: Lua.FunctionExpression, { features }: ChunkContext): boolean {
  if (features.callStack) return true;
  return (
    features.definitions && (!node.facts.parent || node.facts.calls.some((made) => levelAskedFor(made) !== "none"))
  );
}

function recorded(body: Statement[], context: Context): Statement[] {
  const start = { start: context.node.start, end: context.node.start + 1 };
  const announce = context.features.hooks ? run(at(context.site(start), context.callRuntime("entered"))) : [];
  return [
    declare("const", ["$stack", context.callRuntime("enter", context.self)]),
    { kind: "try", body: [...announce, ...body], finalizer: run(context.callRuntime("leave", "$stack")) },
  ];
}

function lowerBody(
  node: Lua.FunctionExpression,
  chunk: ChunkContext,
  isGenerator: boolean,
  isCopy: boolean,
): FunctionNode {
  const context = new Context(chunk, node, isGenerator, isCopy);
  let body = lowerBlock(node.body, context);
  if (!alwaysReturns(node.body)) body.push(...lowerReturn([], node, context));
  if (context.restartLabel)
    body = [{ kind: "for", label: context.restartLabel, body: [...pauseCheck(context), ...body] }];
  if (isRecorded(node, chunk)) body = recorded(body, context);

  const prologue: Statement[] = [];
  if (usesTrampoline(node, chunk))
    prologue.push(declare("const", [ON_TRAMPOLINE, context.callRuntime("enteredByBounce")]));
  // Without `setfenv` inside the program, a chunk's globals can change only before it runs.
  if (!node.facts.parent && !chunk.features.environments)
    prologue.push(declare("const", ["$env", member(context.self, "Δenv")]));
  const temporaries = Array.from({ length: context.temporaryCount }, (_, position): Binding => [`$${position + 1}`]);
  if (temporaries.length > 0) prologue.push(declare("let", ...temporaries));

  const parameters = node.parameters.map(({ variable }) => variableName(variable as Variable));
  if (node.isVararg) parameters.push(`...${VARARGS}`);
  return { kind: "function", form: isGenerator ? "generator" : "arrow", parameters, body: [...prologue, ...body] };
}

function lowerForms(node: Lua.FunctionExpression, chunk: ChunkContext, isCopy: boolean): Expression {
  if (!chunk.suspension.needsTwin(node)) return lowerBody(node, chunk, false, isCopy);
  // A chunk runs once, so a plain form of it would only double the code.
  if (isCopy || !node.facts.parent) return call(chunk.runtime("fromTwin"), lowerBody(node, chunk, true, isCopy));
  return call(chunk.runtime("withTwin"), lowerBody(node, chunk, false, false), lowerBody(node, chunk, true, true));
}

function lowerClosure(node: Lua.FunctionExpression, chunk: ChunkContext, isCopy: boolean, env: Expression): Expression {
  const { features, suspension } = chunk;
  const hasEnvironment = features.environments || !node.facts.parent;
  let closure = lowerForms(node, chunk, isCopy);
  const decorate = (helper: string, ...args: Expression[]): void => {
    closure = call(chunk.runtime(helper), closure, ...args);
  };
  if (suspension.reachesFrameLoop(node)) decorate("withLoops");
  if (usesTrampoline(node, chunk)) decorate("withBounces");
  if (hasEnvironment) decorate("withEnvironment", env);
  if (features.definitions) decorate("withDefinition", definitionOf(node, chunk));
  if (features.upvalues && node.facts.upvalues.size > 0) decorate("withUpvalues", upvalueAccessor(node));
  if (!hasEnvironment && !isRecorded(node, chunk)) return closure;
  // Each closure needs a variable of its own that holds it.
  const self = `$self${node.facts.id}`;
  return call(arrow([`${self}?`], assign(self, closure)));
}

export function lowerFunction(node: Lua.FunctionExpression, context: Context): Expression {
  return lowerClosure(node, context.chunk, context.isCopy, context.env);
}

/** A function from an environment to the chunk's own function. */
export function lowerChunkFunction(chunk: ChunkContext): Expression {
  return arrow(["$globals"], lowerClosure(chunk.parsed.chunk, chunk, false, "$globals"));
}
