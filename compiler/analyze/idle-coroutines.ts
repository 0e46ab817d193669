// Many games mention `coroutine` only in a timer library's helper that they never call.
import { calleeName, type FunctionExpression } from "../parse/ast.js";
import type { ChunkFacts } from "./facts.js";
import { globalPath } from "./paths.js";

/** Whether it makes coroutines of its own parameters, and of nothing else. */
function startsItsParameter(node: FunctionExpression): boolean {
  const starts = node.facts.calls.filter((call) => /^(wrap|create)$/.test(calleeName(call) ?? ""));
  return (
    starts.length > 0 &&
    starts.every((call) => {
      const body = call.args[0]?.kind === "Name" ? call.args[0].variable : undefined;
      const isPlain = call.kind === "Call" && globalPath(call.callee)?.startsWith("coroutine.");
      return isPlain && body?.isParameter && !body.isAssigned && body.owner === node;
    })
  );
}

/** The functions that start a coroutine for their caller, and those inside them, each with that helper. */
export function coroutineHelpers(functions: FunctionExpression[]): Map<FunctionExpression, FunctionExpression> {
  const helpers = new Map<FunctionExpression, FunctionExpression>();
  // A function comes after the one around it.
  for (const node of functions) {
    const helper = startsItsParameter(node) ? node : node.facts.parent && helpers.get(node.facts.parent);
    if (helper) helpers.set(node, helper);
  }
  return helpers;
}

/** Whether `coroutine` is used only in such helpers, whose names the program neither reads nor has in a string. */
export function areCoroutinesIdle(chunks: ChunkFacts[], words: ReadonlySet<string>): boolean {
  const functions = chunks.flatMap((chunk) => chunk.functions);
  const helpers = coroutineHelpers(functions);
  const users = functions.filter(({ facts }) => facts.mentions.has("coroutine"));
  const names = new Set(users.map((node) => helpers.get(node)?.facts.name ?? ""));
  if ([...names].some((name) => !/^[a-z]\w*$/i.test(name) || words.has(name))) return false;
  const spelled = new RegExp(`\\b(${["coroutine", ...names].join("|")})\\b`);
  return !chunks.some(({ strings }) => [...strings].some((text) => spelled.test(text)));
}
