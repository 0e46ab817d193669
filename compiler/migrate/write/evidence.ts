// What the use of a variable says of its type, for when the values that reach it do not.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import { isNil, type Atom } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { pathOf } from "../plan/call-graph.js";
import { fieldName, is, visit, type Node } from "../source.js";

export class Evidence {
  /** "number", "string" or "boolean". */
  readonly scalars = new Map<Variable | undefined, string>();
  /** The places that use each field of a variable. */
  readonly fields = new Map<Variable | undefined, Map<string, (Lua.Index | Lua.MethodCall)[]>>();
  /** The variables that are read with a computed key, or whose length is taken. */
  readonly indexed = new Set<Variable | undefined>();

  constructor(private readonly flow: Flow) {
    for (const file of flow.loaded) if (!file.library) visit(file.parsed.chunk, (node) => this.read(node));
    this.compareNamesakes();
  }

  private state(node: Lua.Expression | undefined, type: string): void {
    if (is(node, "Name") && node.variable) this.scalars.set(node.variable, type);
  }

  private read(node: Node): void {
    if (is(node, "Binary") && /^[-+*/%^]$/.test(node.operator) && !this.flow.events.has("__add"))
      for (const operand of [node.left, node.right]) this.state(operand, "number");
    if (is(node, "Binary") && /[<>]/.test(node.operator) && is(node.right, "Number")) this.state(node.left, "number");
    if (is(node, "NumericFor")) for (const bound of [node.first, node.limit]) this.state(bound, "number");
    if (is(node, "Call")) this.readArguments(node);
    if (is(node, "Unary") && node.operator === "#" && is(node.operand, "Name")) this.indexed.add(node.operand.variable);
    if ((!is(node, "Index") && !is(node, "MethodCall")) || !is(node.object, "Name")) return;
    const name = is(node, "MethodCall") ? node.method.value : fieldName(node);
    const { variable } = node.object;
    if (name === undefined) return void this.indexed.add(variable);
    const fields = this.fields.set(variable, this.fields.get(variable) ?? new Map()).get(variable)!;
    fields.set(name, [...(fields.get(name) ?? []), node]);
  }

  /** What is passed to `Math`, or where the engine takes only a number or only a string, is one. */
  private readArguments(node: Lua.Call): void {
    const path = pathOf([...(this.flow.calls.get(node)?.callees ?? [])][0]);
    const forms = this.flow.signatures.functions[path]?.forms ?? [];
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
