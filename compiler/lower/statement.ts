import { calleeName } from "../parse/ast.js";
import type * as Lua from "../parse/ast.js";
import { assign, NIL, run } from "../print/build.js";
import type { Expression, Statement } from "../print/tree.js";
import { declareLocal, lowerAssignment, lowerLocal } from "./assignment.js";
import { lowerBlock } from "./block.js";
import { lowerCall } from "./call.js";
import type { Context } from "./context.js";
import { lowerExpression } from "./expression.js";
import { lowerGenericFor } from "./iteration.js";
import { lowerCondition } from "./logic.js";
import { lowerNumericFor, lowerRepeat, lowerWhile } from "./loops.js";
import { lowerReturn } from "./return.js";

export function lowerStatement(node: Lua.Statement, context: Context): Statement[] {
  const mark: Statement = { kind: "mark", site: { offset: node.start, owner: context.node.facts.id } };
  return [mark, ...context.scoped(() => lowerItself(node, context))];
}

function lowerItself(node: Lua.Statement, context: Context): Statement[] {
  switch (node.kind) {
    case "Local":
      return lowerLocal(node, context);
    case "LocalFunction":
      return [declareLocal(node.name, lowerExpression(node.value, context))];
    case "Assignment":
      return lowerAssignment(node, context);
    case "CallStatement":
      return [
        ...(calleeName(node.call) === "collectgarbage" ? clearTemporaries(context) : []),
        ...run(lowerCall(node.call, context)),
      ];
    case "Do":
      return [{ kind: "block", body: lowerBlock(node.body, context) }];
    case "If":
      return [lowerIf(node, context)];
    case "While":
      return [lowerWhile(node.condition, node.body, context)];
    case "Repeat":
      return [lowerRepeat(node.body, node.condition, context)];
    case "NumericFor":
      return [lowerNumericFor(node, context)];
    case "GenericFor":
      return lowerGenericFor(node, context);
    case "Return":
      return lowerReturn(node.values, node, context);
    case "Break":
      return [{ kind: "break", label: context.loopLabel }];
    case "Goto":
      return context.jumps.get(node.label)?.(node) ?? [];
    case "Label":
      // `lowerBlock` deals with these.
      return [];
  }
}

/** Temporaries would keep alive what the program has let go of. */
function clearTemporaries({ temporaryCount }: Context): Statement[] {
  return Array.from({ length: temporaryCount }, (_, position) => run(assign(`$${position + 1}`, NIL))).flat();
}

function lowerIf({ clauses }: Lua.If, context: Context): Statement {
  const branches: [Expression, Statement[]][] = [];
  for (const { condition, body } of clauses) {
    if (!condition) return { kind: "if", branches, otherwise: lowerBlock(body, context) };
    branches.push([lowerCondition(condition, context), lowerBlock(body, context)]);
  }
  return { kind: "if", branches };
}
