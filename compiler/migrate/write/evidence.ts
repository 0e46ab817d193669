// What the use of a variable says of its type, for when the values that reach it do not.
import type { Variable } from "../../analyze/facts.js";
import { globalPath } from "../../analyze/paths.js";
import type * as Lua from "../../parse/ast.js";
import { isClosure, isNil, isSite, type Atom } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { entryOf } from "../maps.js";
import { pathOf } from "../plan/call-graph.js";
import { lineage } from "../plan/classes.js";
import type { Plan } from "../plan/index.js";
import { fieldName, is, visit, type Node } from "../source.js";

export class Evidence {
  /** "number", "string" or "boolean". */
  readonly scalars = new Map<Variable | undefined, string>();
  /** The places that use each field of a variable. */
  readonly fields = new Map<Variable | undefined, Map<string, (Lua.Index | Lua.MethodCall)[]>>();
  /** The variables that are read with a computed key, or whose length is taken. */
  readonly indexed = new Set<Variable | undefined>();
  /** The tables that are used with a computed key. */
  readonly indexedTables = new Set<Atom>();
  /** The tables that the engine takes as colours. */
  readonly colours = new Set<Atom>();

  constructor(private readonly flow: Flow) {
    for (const file of flow.loaded) if (!file.library) visit(file.parsed.chunk, (node) => this.read(node));
    this.compareNamesakes();
  }

  private state(node: Lua.Expression | undefined, type: string): void {
    if (is(node, "Name") && node.variable) this.scalars.set(node.variable, type);
  }

  /** A variable that nothing known reaches has the type of the values that it meets. */
  private stateAmong(node: Lua.Expression | undefined, atoms: Atom[]): void {
    const [kind, ...others] = new Set(atoms.filter((atom) => !isNil(atom)));
    const isUnset = node && this.flow.atoms(node).every((atom) => atom === kind || atom === "unknown");
    if (typeof kind === "string" && kind !== "unknown" && others.length === 0 && isUnset) this.state(node, kind);
  }

  private stateLike(node: Lua.Expression, other: Lua.Expression): void {
    this.stateAmong(node, this.flow.atoms(other));
  }

  private stateStored(value: Lua.Expression, target: Lua.Index): void {
    const name = fieldName(target);
    const sites = name === undefined ? [] : this.flow.atoms(target.object).filter(isSite);
    this.stateAmong(
      value,
      sites.flatMap(({ fields }) => [...(fields.get(name!)?.atoms ?? [])]),
    );
  }

  private statePassed(node: Lua.Call | Lua.MethodCall): void {
    const callees = [...(this.flow.calls.get(node)?.callees ?? [])].filter(isClosure);
    const taken = (at: number): Atom[] => callees.flatMap(({ args }) => [...(args.asked.get(at)?.atoms ?? [])]);
    node.args.forEach((arg, at) => this.stateAmong(arg, taken(at + Number(node.kind === "MethodCall"))));
  }

  private read(node: Node): void {
    if (is(node, "Binary") && /^[-+*/%^]$/.test(node.operator) && !this.flow.events.has("__add"))
      for (const operand of [node.left, node.right]) this.state(operand, "number");
    if (is(node, "Binary") && /[<>]/.test(node.operator) && is(node.right, "Number")) this.state(node.left, "number");
    // A vector may be scaled by a number, but is not added to one or compared with one.
    if (is(node, "Binary") && /^[-+<>]|==|~=/.test(node.operator)) {
      this.stateLike(node.left, node.right);
      this.stateLike(node.right, node.left);
    }
    if (is(node, "Assignment") && is(node.targets[0], "Index")) this.stateStored(node.values[0], node.targets[0]);
    if (is(node, "Call") || is(node, "MethodCall")) this.statePassed(node);
    if (is(node, "NumericFor")) for (const bound of [node.first, node.limit]) this.state(bound, "number");
    if (is(node, "Call")) this.readArguments(node);
    if (is(node, "Logical") && node.operator === "or") this.stateLike(node.left, node.right);
    if (is(node, "Index") && fieldName(node) === undefined && this.flow.may(node.key, "string"))
      for (const atom of this.flow.atoms(node.object)) this.indexedTables.add(atom);
    if (is(node, "Unary") && node.operator === "#" && is(node.operand, "Name")) this.indexed.add(node.operand.variable);
    if ((!is(node, "Index") && !is(node, "MethodCall")) || !is(node.object, "Name")) return;
    const name = is(node, "MethodCall") ? node.method.value : fieldName(node);
    const { variable } = node.object;
    if (name === undefined) return void this.indexed.add(variable);
    const fields = entryOf(this.fields, variable, new Map());
    fields.set(name, [...(fields.get(name) ?? []), node]);
  }

  /** What is passed to `Math`, or where the engine takes only a number or only a string, is one. */
  private readArguments(node: Lua.Call): void {
    const path = pathOf([...(this.flow.calls.get(node)?.callees ?? [])][0]);
    const forms = this.flow.signatures.functions[path]?.forms ?? [];
    const [list] =
      is(node.args[0], "Call") && globalPath(node.args[0].callee) === "unpack" ? node.args[0].args : node.args;
    if (list && /^love\.graphics\.(set\w*Color|clear)$/.test(path))
      for (const atom of this.flow.atoms(list)) this.colours.add(atom);
    node.args.forEach((arg, at) => {
      const taken = forms.flatMap(({ takes }) => takes[at]?.split("|") ?? []).filter((type) => type !== "nil");
      const are = (pattern: RegExp): boolean => taken.length > 0 && taken.every((type) => pattern.test(type));
      if (path.startsWith("math.") || are(/^(number|integer)$/)) this.state(arg, "number");
      else if (are(/^string$/)) this.state(arg, "string");
    });
  }

  /** A parameter that nothing known reaches takes the type that every other of its name has, as `dt` does. */
  private compareNamesakes(): void {
    const { flow, scalars } = this;
    const parameters = flow.files.flatMap(({ facts }) => facts.variables.filter(({ isParameter }) => isParameter));
    const known = (variable: Variable): Atom[] =>
      [...flow.variable(variable).atoms].filter((atom) => !isNil(atom) && atom !== "unknown");
    const seen = new Map<string, Set<unknown>>();
    for (const variable of parameters) {
      const kinds = scalars.has(variable) ? [scalars.get(variable)] : known(variable);
      seen.set(variable.name, new Set([...(seen.get(variable.name) ?? []), ...kinds]));
    }
    for (const variable of parameters) {
      const [kind, ...others] = seen.get(variable.name)!;
      if (typeof kind === "string" && others.length === 0 && variable.name !== "_" && !this.fields.has(variable))
        scalars.set(variable, kind);
    }
  }
}

/** A method's parameter that nothing reaches has the type of the same one in the methods that it overrides, or that override it. */
export function findCounterparts({ classes, flow }: Plan): Map<Variable, Variable[]> {
  const counterparts = new Map<Variable, Variable[]>();
  const lend = (to: Lua.Name | undefined, from: Lua.Name | undefined): void => {
    if (to && from && [...flow.variable(to.variable!).atoms].every(isNil))
      counterparts.set(to.variable!, [...(counterparts.get(to.variable!) ?? []), from.variable!]);
  };
  for (const [{ parameters }, [type, { name, role }]] of classes.members) {
    const bases = role === "method" ? lineage(type).slice(1) : [];
    for (const { value } of bases.flatMap(({ members }) => members.filter((it) => it.name === name))) {
      for (let at = 1; at < parameters.length; at++) {
        lend(value.parameters[at], parameters[at]);
        lend(parameters[at], value.parameters[at]);
      }
    }
  }
  return counterparts;
}
