// Statements and blocks.
import type * as Lua from "../../parse/ast.js";
import { isCall } from "../../parse/ast.js";
import { isSite } from "../flow/graph.js";
import { Effects } from "../plan/effects.js";
import { contains, definition, is, visit, type Node } from "../source.js";
import { assign, declare } from "./assignment.js";
import { call, callForOne, valueList, values } from "./call.js";
import { expression, helperCall, operand, storedValue } from "./expression.js";
import { condition } from "./operators.js";
import type { Scope } from "./scope.js";
import { safeName } from "./text.js";
import { tryStatement } from "./try.js";

type Loop = Extract<Lua.Statement, { kind: "While" | "Repeat" | "NumericFor" | "GenericFor" }>;

export function block(scope: Scope, body: Lua.Statement[], { start, end }: Lua.Span, write = statement): string {
  const label = body.find((node) => node.kind === "Label");
  const jumper =
    label &&
    body.find((node) =>
      contains(node, (inner) => is(inner, "Goto") && inner.label === label && !scope.continues.has(inner)),
    );
  const lines = body.map((node) => {
    const text = scope.comments.around(start, node, () => (node === label ? (jumper ? "}" : "") : write(scope, node)));
    return node === jumper ? `${safeName(label!.name)}: {\n${text}` : text;
  });
  return lines.join("") + scope.comments.between(start, end);
}

function loopBody(scope: Scope, loop: Loop, last = ""): string {
  const label = loop.body.at(-1);
  if (is(label, "Label") && loop.kind !== "Repeat") {
    visit(loop, (node) => {
      if (is(node, "Goto") && node.label === label) scope.continues.add(node);
      return node === loop || !("kind" in node) || !/^(While|Repeat|\w+For)$/.test(node.kind);
    });
  }
  return `{\n${block(scope, loop.body, loop)}${last}}`;
}

function isConstant(scope: Scope, node: Lua.Expression): boolean {
  if (node.kind === "Binary") return isConstant(scope, node.left) && isConstant(scope, node.right);
  return node.kind === "Number" || (node.kind === "Name" && scope.plan.modules.isAssignedOnce(node));
}

/** How many functions are read to learn whether a loop changes its limit. */
const MOST_READ = 12;

/** Lua works the limit out once. Doing so in every round is the same if the loop changes nothing that it reads. */
function hasSteadyLimit(scope: Scope, { limit, body, name }: Lua.NumericFor): boolean {
  const { flow } = scope;
  if (isConstant(scope, limit)) return true;
  const isUnsure = (node: Node): boolean =>
    is(node, "Call") ||
    is(node, "MethodCall") ||
    (is(node, "Name") && node.name === name.name) ||
    (is(node, "Index") && flow.may(node.object, "object")) ||
    (is(node, "Unary") && flow.may(node.operand, "string"));
  if (contains(limit, isUnsure)) return false;
  const effects = new Effects(flow, MOST_READ);
  for (const node of body) effects.add(node);
  return effects.isComplete && !effects.conflictsWith(new Effects(flow).add(limit));
}

function numericFor(scope: Scope, node: Lua.NumericFor): string {
  const name = scope.identifier(node.name);
  const [first, limit] = [expression(scope, node.first), expression(scope, node.limit)];
  const step = node.step ? (node.step.kind === "Number" ? node.step.value : undefined) : 1;
  if (!step || node.name.variable!.isAssigned || scope.flow.may(node.first, "string")) {
    const range = helperCall(scope, "range", first, limit, ...(node.step ? [expression(scope, node.step)] : []));
    return `for (${node.name.variable!.isAssigned ? "let" : "const"} ${name} of ${range}) ${loopBody(scope, node)}`;
  }
  const last = hasSteadyLimit(scope, node) ? limit : scope.temporary("last");
  const next = Math.abs(step) === 1 ? (step > 0 ? "++" : "--") : ` ${step > 0 ? "+" : "-"}= ${Math.abs(step)}`;
  return `for (let ${name} = ${first}${last === limit ? "" : `, ${last} = ${limit}`}; ${name} ${step > 0 ? "<=" : ">="} ${last}; ${name}${next}) ${loopBody(scope, node)}`;
}

function genericFor(scope: Scope, node: Lua.GenericFor): string {
  const { classes } = scope.plan;
  const [source] = node.values;
  const word = node.names.some(({ variable }) => variable!.isAssigned) ? "let" : "const";
  const isUsed = ({ variable }: Lua.Name): boolean =>
    variable!.escapes || variable!.isAssigned || variable!.calls.length > 0;
  const names = node.names.map((name) => (isUsed(name) ? scope.identifier(name) : ""));
  const kind = ["ipairs", "pairs"].find(
    (path) => node.values.length === 1 && classes.isCallOf(source, path) && source.args.length === 1,
  );
  const table = kind ? (source as Lua.Call).args[0] : undefined;
  const isList =
    table && (kind === "ipairs" || scope.flow.atoms(table).every((it) => isSite(it) && it.stored.size === 0));
  if (isList && names[0] === "" && names.length === 2 && scope.plan.tables.areArrays(table, { withoutGaps: true })) {
    return `for (${word} ${scope.identifier(node.names[1])} of ${operand(scope, table)}) ${loopBody(scope, node)}`;
  }
  const isMap = kind === "pairs" && scope.plan.tables.areMaps(table!);
  const steps = isMap
    ? operand(scope, table!)
    : table
      ? helperCall(scope, scope.plan.tables.areNumbered(table) ? "numberedPairs" : kind!, expression(scope, table))
      : helperCall(scope, "iterate", ...values(scope, node.values));
  return `for (${word} [${names.join(", ").replace(/[, ]+$/, "")}] of ${steps}) ${loopBody(scope, node)}`;
}

function ifStatement(scope: Scope, node: Lua.If): string {
  const clauses = node.clauses.map((clause, at) => {
    const head = clause.condition ? `if (${condition(scope, clause.condition)}) ` : "";
    const body = block(scope, clause.body, { start: clause.start, end: node.clauses[at + 1]?.start ?? node.end });
    const isShort =
      node.clauses.length === 1 &&
      !/[\r\n]/.test(scope.source(node)) &&
      /^(?!let |const |function |\0)[^\n]*;\n$/.test(body);
    return head + (isShort ? body.trimEnd() : `{\n${body}}`);
  });
  return clauses.join(" else ");
}

function returnStatement(scope: Scope, { values: given }: Lua.Return): string {
  const { conventions } = scope.plan;
  const closure = scope.flow.closures.get(scope.current.node)!;
  if (conventions.givesTuple.has(closure)) return `return ${valueList(scope, given)};`;
  if (given.length === 0) return "return;";
  if (given.length === 1 && (conventions.givesFirst.has(closure) || !conventions.isMultiple(given[0])))
    return `return ${storedValue(scope, given[0])};`;
  if (given.length > 1 || !isCall(given[0])) return `return ${helperCall(scope, "results", ...values(scope, given))};`;
  const { text, gives } = call(scope, given[0]);
  return `return ${gives === "array" ? helperCall(scope, "results", `...${text}`) : text};`;
}

export function statement(scope: Scope, node: Lua.Statement): string {
  const loaded = node.kind === "CallStatement" ? node.call : definition(node)?.value;
  if (loaded && scope.plan.modules.required(loaded)?.library) return "";
  if (scope.plan.classes.members.get(scope.current.node)?.[0].absorbed.has(node)) return "";
  const attempt = tryStatement(scope, node);
  if (attempt) return attempt;
  switch (node.kind) {
    case "Local":
      return declare(scope, node.names, node.values);
    case "LocalFunction":
      return declare(scope, [node.name], [node.value]);
    case "Assignment":
      return assign(scope, node);
    case "CallStatement": {
      scope.discarded.add(node.call);
      const text = scope.plan.classes.isCallOf(node.call, "assert")
        ? callForOne(scope, node.call)
        : call(scope, node.call).text;
      return `${text};${scope.plan.frameLoops.get(scope.current.node)?.has(node.call) ? "\nyield;" : ""}`;
    }
    case "Do":
      return `{\n${block(scope, node.body, node)}}`;
    case "If":
      return ifStatement(scope, node);
    case "While":
      return `while (${condition(scope, node.condition)}) ${loopBody(scope, node)}`;
    case "Repeat": {
      const locals = new Set(
        node.body
          .flatMap((it) => (it.kind === "Local" ? it.names : it.kind === "LocalFunction" ? [it.name] : []))
          .map(({ variable }) => variable),
      );
      if (contains(node.condition, (inner) => is(inner, "Name") && locals.has(inner.variable))) {
        return `for (;;) ${loopBody(scope, node, `if (${condition(scope, node.condition)}) break;\n`)}`;
      }
      return `do ${loopBody(scope, node)} while (${condition(scope, node.condition, false)});`;
    }
    case "NumericFor":
      return numericFor(scope, node);
    case "GenericFor":
      return genericFor(scope, node);
    case "Return":
      return returnStatement(scope, node);
    case "Break":
      return "break;";
    case "Goto":
      return scope.continues.has(node) ? "continue;" : `break ${safeName(node.name)};`;
    case "Label":
      return "";
  }
}
