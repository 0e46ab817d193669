// A guarded operation names each operand several times, so it needs them as atoms: names or literals.
import type * as Lua from "../parse/ast.js";
import { assign } from "../print/build.js";
import type { Expression } from "../print/tree.js";
import type { Context } from "./context.js";
import { lowerExpression } from "./expression.js";

export function isLiteral({ kind }: Lua.Expression): boolean {
  return kind === "Nil" || kind === "Boolean" || kind === "Number" || kind === "String";
}

/** Whether evaluating something else may change the variable that this names. */
export function isVolatile(node: Lua.Expression): boolean {
  return node.kind === "Name" && node.variable !== undefined && node.variable.isAssigned && node.variable.isCaptured;
}

/** Whether evaluating this runs no other code. */
export function isInert(node: Lua.Expression): boolean {
  return isLiteral(node) || (node.kind === "Name" && node.variable !== undefined);
}

/** Collects the steps that evaluate operands in order. */
export class Operands {
  readonly setup: Expression[] = [];

  constructor(private readonly context: Context) {}

  /** Keeps a value in a temporary. */
  hold(make: () => Expression): string {
    const temporary = this.context.temporary();
    this.setup.push(assign(temporary, make()));
    return temporary;
  }

  copy(node: Lua.Expression): string {
    return this.hold(() => lowerExpression(node, this.context));
  }

  /** An operand that keeps its value while those `later` are evaluated, as a call's arguments do. */
  snapshot(node: Lua.Expression, later: Lua.Expression[] = []): Expression {
    const isSafe = isInert(node) && (!isVolatile(node) || later.every(isInert));
    return isSafe ? lowerExpression(node, this.context) : this.copy(node);
  }

  /** An operator's operand. Lua reads a function's own local only when it does the operation. */
  operand(node: Lua.Expression, later: Lua.Expression[] = []): Expression {
    const isOwnLocal = node.kind === "Name" && node.variable?.owner === this.context.node;
    return this.snapshot(node, isOwnLocal ? [] : later);
  }

  /** An operand whose properties are read or which is called. TypeScript would reject that of a literal. */
  object(node: Lua.Expression, later: Lua.Expression[] = []): Expression {
    return isLiteral(node) ? this.copy(node) : this.operand(node, later);
  }
}
