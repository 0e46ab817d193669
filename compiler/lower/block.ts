// Blocks, and the labels in them. A jump forward leaves a labelled block; a jump back continues a loop, and
// says in a variable which label it wants.
//
//   a ::one:: b ::two:: c      two: { one: { a } b } c
//
// No jump may pass a local's declaration, so a block is cut at each, and only labels between two cuts interact.
import { trailingLabelsStart } from "../analyze/labels.js";
import type * as Lua from "../parse/ast.js";
import { assign, binary, declare, run, when } from "../print/build.js";
import type { Statement } from "../print/tree.js";
import type { Context } from "./context.js";
import { pauseCheck } from "./loops.js";
import { lowerStatement } from "./statement.js";

/** `trailer` comes last, in the scope of the block's locals. */
export function lowerBlock(statements: Lua.Statement[], context: Context, trailer?: () => Statement[]): Statement[] {
  const end = trailer ? statements.length : trailingLabelsStart(statements);
  if (end === statements.length) return lowerFrom(statements, context, trailer);
  // Labels at the very end may be reached from anywhere in the block.
  const label = context.chunk.unique("end");
  for (const last of statements.slice(end)) context.jumps.set(last as Lua.Label, () => [{ kind: "break", label }]);
  return [{ kind: "block", label, body: lowerFrom(statements.slice(0, end), context) }];
}

function declaresLocal({ kind }: Lua.Statement): boolean {
  return kind === "Local" || kind === "LocalFunction";
}

function lowerFrom(statements: Lua.Statement[], context: Context, trailer?: () => Statement[]): Statement[] {
  const lowerAll = (some: Lua.Statement[]): Statement[] =>
    some.flatMap((statement) => lowerStatement(statement, context));
  const firstLabel = statements.findIndex(({ kind }) => kind === "Label");
  if (firstLabel < 0) return [...lowerAll(statements), ...(trailer?.() ?? [])];

  const start =
    statements.findLastIndex((statement, position) => position < firstLabel && declaresLocal(statement)) + 1;
  const cut = statements.findIndex((statement, position) => position > firstLabel && declaresLocal(statement));
  const end = statements.findLastIndex(({ kind }, position) => kind === "Label" && (cut < 0 || position < cut)) + 1;
  const before = lowerAll(statements.slice(0, start));
  const [loop, wanted] = [context.chunk.unique("again"), context.chunk.unique("wanted")];
  const names = new Map<Lua.Statement, string>();
  let inner: Statement[] = [];

  for (const label of statements.slice(start, end).filter((statement) => statement.kind === "Label")) {
    const name = context.chunk.unique("label");
    const number = String(names.set(label, name).size);
    const forward: Statement[] = [{ kind: "break", label: name }];
    const back: Statement[] = [...run(assign(wanted, number)), { kind: "continue", label: loop }];
    context.jumps.set(label, (jump) => (jump.start < label.start ? forward : back));
    if (label.isLoop) inner.push(when(binary(wanted, "===", number), forward));
  }
  const loops = inner.length > 0;
  for (const statement of statements.slice(start, end)) {
    if (statement.kind === "Label") inner = [{ kind: "block", label: names.get(statement), body: inner }];
    else inner.push(...lowerStatement(statement, context));
  }
  const body = [...inner, ...lowerFrom(statements.slice(end), context, trailer)];
  if (!loops) return [...before, ...body];
  const repeated: Statement = { kind: "for", label: loop, body: [...pauseCheck(context), ...body, { kind: "break" }] };
  return [...before, declare("let", [wanted, "0"]), repeated];
}
