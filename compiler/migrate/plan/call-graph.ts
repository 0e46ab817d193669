// Who calls whom.
import { calleeName } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { isClosure, type Atom, type CallSite, type Closure } from "../flow/graph.js";
import { CALLBACKS } from "../flow/signatures.js";
import type { Flow } from "../flow/walk.js";
import type { SourceFile } from "../source.js";

/** The callbacks that hold LÖVE's main loop, and that nothing else calls. */
export const HOOKS: readonly string[] = ["run", "errorhandler", "errhand"];

export function pathOf(atom: Atom | undefined): string {
  return typeof atom === "object" && atom.kind === "builtin" ? atom.path : "";
}

export function reaches(site: CallSite | undefined, path: string): boolean {
  return [...(site?.reached ?? [])].some((atom) => pathOf(atom) === path);
}

/** The functions that call one of the run time's. */
export function calling(flow: Flow, path: string): Closure[] {
  return [...flow.calls.values()].filter((site) => reaches(site, path)).map(({ caller }) => caller);
}

export function isHook({ facts: { name = "" } }: Lua.FunctionExpression, { parsed }: SourceFile): boolean {
  return HOOKS.includes(name) && parsed.source.includes(`love.${name}`);
}

/** For a function whose value is lost from sight, names are all that is left to go by. */
function mayReach(flow: Flow, caller: Closure, { node, file }: Closure): boolean {
  const { name, parent } = node.facts;
  const isSpelled = (word: string): boolean =>
    [...flow.loaded].some(({ facts }) => facts.functions.some((it) => it.facts.mentions.has(word)));
  const isOrdinary = (word: string | undefined): word is string =>
    word !== undefined && /^[a-z]/i.test(word) && !CALLBACKS.has(word);
  // What stands in for `love.graphics.present` is called by that name, as a library's function is by its own.
  if (isOrdinary(name) && (file.isVendored || name === "present")) return caller.node.facts.mentions.has(name);
  if (!parent) return true;
  if (isHook(node, file) || isHook(parent, file)) return false;
  const isBody = parent.facts.calls.some(
    (call) => /^(create|wrap)$/.test(calleeName(call) ?? "") && call.args[0] === node,
  );
  return !isBody && !(isOrdinary(parent.facts.name) && !isSpelled(parent.facts.name));
}

/** The functions that may be running when one of `start` is. */
export function withCallers(flow: Flow, start: Closure[]): Set<Closure> {
  const callers = new Map<Atom, Set<Closure>>();
  for (const { reached, caller } of flow.calls.values()) {
    for (const callee of reached) callers.set(callee, (callers.get(callee) ?? new Set()).add(caller));
  }
  const found = new Set(start);
  for (const closure of found) {
    const inner = closure.hasEscaped
      ? [...(callers.get("unknown") ?? [])].filter((it) => mayReach(flow, it, closure))
      : [];
    for (const caller of [...(callers.get(closure) ?? []), ...inner]) found.add(caller);
  }
  return found;
}

/** The functions that may run when one of `start` does. */
export function withCallees(start: Closure[]): Set<Closure> {
  const found = new Set(start);
  for (const { calls } of found) {
    for (const { reached } of calls) for (const callee of reached) if (isClosure(callee)) found.add(callee);
  }
  return found;
}
