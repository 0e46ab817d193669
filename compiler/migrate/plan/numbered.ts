// Tables with numbers for keys that are no lists, such as a grid that starts at 0. They become `Record<number, T>`.
// No helper can tell such a key from a string, so every use must be one that is written without a helper.
import { isSite, type Atom, type Site } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { is, visit, type Node } from "../source.js";
import { pathOf, reaches } from "./call-graph.js";

/** These look at none of a table's keys. */
const BLIND = /^(assert|type|tostring|print|select|rawequal|error|x?pcall|coroutine\..*|class .*|.*:setUserData)$/;
const USES_FIRST = /^(table\.\w+|ipairs|next|unpack|raw[gs]et|[gs]etmetatable)$/;

/** The tables whose keys one of the run time's functions may see. `pairs` is judged where it is called. */
function seenByRunTime(flow: Flow): Set<Atom> {
  const deep = new Set(flow.visible.atoms);
  const shallow: Atom[] = [];
  for (const [path, args] of flow.builtInCalls) {
    if (USES_FIRST.test(path)) shallow.push(...(args.asked.get(0)?.atoms ?? []));
    else if (path !== "pairs" && !BLIND.test(path))
      for (const { atoms } of args.asked.values()) for (const atom of atoms) deep.add(atom);
  }
  for (const { reached, node } of flow.calls.values()) {
    const isEngine = [...reached]
      .map(pathOf)
      .some((path) => path !== "" && path !== "pairs" && !BLIND.test(path) && !USES_FIRST.test(path));
    const written = is(node, "Call") || is(node, "MethodCall") ? node.args : [];
    if (isEngine) for (const atom of written.flatMap((arg) => flow.atoms(arg))) deep.add(atom);
    else if (written.length > 0 && [...reached].some((it) => USES_FIRST.test(pathOf(it))))
      shallow.push(...flow.atoms(written[0]));
  }
  for (const site of deep) {
    if (isSite(site))
      for (const { atoms } of [site.items, ...site.fields.values()]) for (const atom of atoms) deep.add(atom);
  }
  return new Set([...deep, ...shallow]);
}

/** `groups` are the candidates, by constructor. */
export function findNumbered(flow: Flow, groups: Site[][]): Set<Atom> {
  const unfit = seenByRunTime(flow);
  /** The tables of each stand or fall together. */
  const bonds: Atom[][] = [...groups];
  for (const file of flow.loaded) {
    const walked = new Set<Node>();
    const use = (atoms: Atom[], isPlain: boolean): void => {
      if (isPlain && !file.keptBecause) bonds.push(atoms);
      else for (const atom of atoms) unfit.add(atom);
    };
    visit(file.parsed.chunk, (node) => {
      if (is(node, "GenericFor") && node.values.length === 1) walked.add(node.values[0]);
      if (is(node, "Index")) use(flow.atoms(node.object), !is(node.key, "String") && flow.only(node.key, "number"));
      if (is(node, "Unary") && node.operator === "#") use(flow.atoms(node.operand), false);
      if (!is(node, "Call") || !reaches(flow.calls.get(node), "pairs")) return;
      const isPlain = walked.has(node) && node.args.length === 1 && flow.calls.get(node)!.reached.size === 1;
      use(
        node.args.flatMap((arg) => flow.atoms(arg)),
        isPlain,
      );
    });
  }
  const numbered = new Set<Atom>(groups.flat().filter((site) => !unfit.has(site)));
  for (let count = -1; count !== numbered.size;) {
    count = numbered.size;
    for (const atoms of bonds)
      if (atoms.some((atom) => !numbered.has(atom))) for (const atom of atoms) numbered.delete(atom);
  }
  return numbered;
}
