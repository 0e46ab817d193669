import type { Variable } from "../../compiler/analyze/facts.js";
import type { Expression, StringLiteral } from "../../compiler/parse/ast.js";

/** Stands in a path for a key that is computed. */
export const ANY_KEY = "*";

const LONGEST_PATH = 4;
const LONGEST_ALIAS_CHAIN = 32;

export function constantString(node: Expression): StringLiteral | undefined {
  if (node.kind === "String") return node;
  const sources = node.kind === "Name" ? node.variable?.sources : undefined;
  return sources?.length === 1 && typeof sources[0] !== "string" && sources[0].kind === "String"
    ? sources[0]
    : undefined;
}

/**
 * Spells what an expression may read as dotted paths from a global, looking through locals. `require("a.b")` is
 * "a.b", and a function of the file is "#" and its number.
 */
export class Paths {
  private readonly known = new Map<Variable, string[]>();
  private depth = 0;

  name(variable: Variable, path: string): void {
    this.known.set(variable, [path]);
  }

  of(node: Expression): string[] {
    switch (node.kind) {
      case "Name":
        return node.variable ? this.ofVariable(node.variable) : [node.name];
      case "Index": {
        const key = constantString(node.key)?.value ?? ANY_KEY;
        const parents = this.of(node.object).filter((parent) => parent.split(".").length < LONGEST_PATH);
        return parents.map((parent) => (parent === "_G" ? key : `${parent}.${key}`));
      }
      case "Logical":
        return [...new Set([...(node.operator === "or" ? this.of(node.left) : []), ...this.of(node.right)])];
      case "Parentheses":
        return this.of(node.inner);
      case "Function":
        return [`#${node.facts.id}`];
      case "Call": {
        const module = node.args.length > 0 ? constantString(node.args[0]) : undefined;
        return module && this.of(node.callee).includes("require") ? [module.value] : [];
      }
      default:
        return [];
    }
  }

  private ofVariable(variable: Variable): string[] {
    if (!this.known.has(variable) && this.depth < LONGEST_ALIAS_CHAIN) {
      // A variable may be given something that is made from itself.
      this.known.set(variable, []);
      this.depth++;
      const paths = variable.sources.flatMap((source) => (typeof source === "string" ? [] : this.of(source)));
      this.depth--;
      this.known.set(variable, [...new Set(paths)]);
    }
    return this.known.get(variable) ?? [];
  }
}
