// Code that runs under `pcall` may count on its mistakes being caught, so it keeps Lua's checks.
import type * as Lua from "../../parse/ast.js";
import { isClosure, type CallSite } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { contains, is, note, visit, type Node } from "../source.js";
import { reaches, withCallees } from "./call-graph.js";

/** Beyond this many functions it is a whole game that is protected, for the sake of a report, and no one step. */
const MOST_GUARDED = 16;

/** Whether the message is shown or taken apart as a matter of course, rather than passed on when all has failed. */
function readsMessage({ node: call, caller }: CallSite): boolean {
  let reads = false;
  visit(caller.node, (node) => {
    const list = is(node, "Call") || is(node, "MethodCall") ? node.args : is(node, "Table") ? node.items : [];
    const isAssert = is(node, "Call") && is(node.callee, "Name") && node.callee.name === "assert";
    reads ||= list.at(-1) === call && !isAssert;
    for (const statement of "body" in node ? node.body : []) {
      const [, name] = is(statement, "Local") && statement.values[0] === call ? statement.names : [];
      const isMessage = (inner: Node | undefined): boolean => is(inner, "Name") && inner.variable === name?.variable;
      const isShown = (it: Lua.Statement): boolean =>
        is(it, "CallStatement") &&
        is(it.call, "Call") &&
        is(it.call.callee, "Name") &&
        it.call.callee.name === "print" &&
        contains(it, isMessage);
      const isSearched = (it: Node): boolean =>
        is(it, "MethodCall") && /^(find|match)$/.test(it.method.value) && isMessage(it.object);
      reads ||= name !== undefined && ((node as Lua.Clause).body.some(isShown) || contains(node, isSearched));
    }
  });
  return reads;
}

/** Also keeps the files that depend on the words of an error. */
export function findGuarded(flow: Flow): Set<Lua.FunctionExpression> {
  const guarded = new Set<Lua.FunctionExpression>();
  for (const site of flow.calls.values()) {
    if (!site.node || !(reaches(site, "pcall") || reaches(site, "xpcall"))) continue;
    const direct = [...site.reached].filter(isClosure);
    if (direct.length === 0 && !site.reached.has("unknown")) continue;
    const { file } = site;
    if (readsMessage(site))
      file.keptBecause ??= `it uses the words of an error that it catches, which are Lua's (line ${file.parsed.lines.lineAt(site.node.start)})`;
    const all = withCallees(direct);
    for (const { node } of all.size > MOST_GUARDED ? direct : all) guarded.add(node);
    if (all.size > MOST_GUARDED)
      note(
        file,
        site.node,
        "In the functions that the protected one calls, arithmetic on nil gives NaN and is not caught.",
      );
  }
  return guarded;
}
