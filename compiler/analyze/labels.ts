// Matches each `goto` with its label, and rejects the jumps that Lua forbids.
import type { Goto, Label, Statement } from "../parse/ast.js";
import { LuaSyntaxError } from "../parse/syntax-error.js";

/** A block that is being walked. */
export interface OpenBlock {
  statements: Statement[];
  /** Whether `until` follows, which keeps the block's locals alive past its last label. */
  hasCondition: boolean;
}

/** The position from which a block holds only labels. Jumping there enters no local's scope. */
export function trailingLabelsStart(statements: Statement[]): number {
  let start = statements.length;
  while (start > 0 && statements[start - 1].kind === "Label") start--;
  return start;
}

const labelsByBlock = new WeakMap<Statement[], Map<string, Label>>();

export function labelsOf(statements: Statement[]): Map<string, Label> {
  let labels = labelsByBlock.get(statements);
  if (labels) return labels;
  labelsByBlock.set(statements, (labels = new Map()));
  for (const label of statements.filter((statement) => statement.kind === "Label")) {
    if (labels.has(label.name)) throw new LuaSyntaxError(`duplicate label '${label.name}'`, label.start);
    labels.set(label.name, label);
  }
  return labels;
}

/** `blocks` are those of the current function, outermost first. */
export function resolveGoto(jump: Goto, blocks: OpenBlock[]): void {
  for (const { statements, hasCondition } of blocks.toReversed()) {
    const label = labelsOf(statements).get(jump.name);
    if (!label) continue;
    jump.label = label;
    if (label.start < jump.start) label.isLoop = true;
    else if (hasCondition || statements.indexOf(label) < trailingLabelsStart(statements)) checkScope(jump, statements);
    return;
  }
  throw new LuaSyntaxError(`undefined label '${jump.name}'`, jump.start);
}

function checkScope(jump: Goto, statements: Statement[]): void {
  for (const statement of statements) {
    if (statement.start < jump.start || statement.start > jump.label.start) continue;
    const entered =
      statement.kind === "Local" ? statement.names[0] : statement.kind === "LocalFunction" && statement.name;
    if (entered)
      throw new LuaSyntaxError(`<goto ${jump.name}> jumps into the scope of local '${entered.name}'`, jump.start);
  }
}
