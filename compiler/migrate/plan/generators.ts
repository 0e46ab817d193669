// The functions that may be running when a coroutine yields. They become generators, or else stay Lua.
import { isClosure, type Atom, type CallSite, type Closure } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { calling, pathOf, withCallers } from "./call-graph.js";

export const YIELD = "coroutine.yield";

export function findGenerators(flow: Flow): Set<Atom> {
  const yielding = withCallers(flow, calling(flow, YIELD));
  const yields = (atom: Atom): boolean => pathOf(atom) === YIELD || yielding.has(atom as Closure);
  /** Whether `yield` or `yield*` can stand for it. */
  const isDirect = ({ node, callees, reached }: CallSite): boolean =>
    node !== undefined &&
    reached.size === callees.size &&
    [...callees].every((it) => yields(it) && (isClosure(it) || callees.size === 1));
  const sites = [...flow.calls.values()].filter(({ reached }) => [...reached].some(yields));
  const unfit = new Set([
    ...[...yielding].filter(({ node, isExposed, isVisible }) => !node.facts.parent || isExposed || isVisible),
    ...sites.filter((site) => !isDirect(site)).map(({ caller }) => caller),
  ]);
  for (let count = -1; count !== unfit.size;) {
    count = unfit.size;
    for (const { file } of unfit)
      file.keptBecause ??= "it may be running when a coroutine yields, in a way that generators cannot follow";
    for (const closure of yielding) if (closure.file.keptBecause) unfit.add(closure);
    for (const { caller, reached } of sites) {
      const joined = [caller, ...[...reached].filter(isClosure).filter(yields)];
      if (joined.some((it) => unfit.has(it))) for (const closure of joined) unfit.add(closure);
    }
  }
  return new Set([...yielding].filter((closure) => !unfit.has(closure)));
}
