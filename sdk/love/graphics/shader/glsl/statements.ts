import { resolveType, sizedType, translateDeclaration } from "./declarations.js";
import { fail } from "./error.js";
import { constantInteger, translateCondition, translateExpression } from "./expressions.js";
import { functionName, variableName } from "./names.js";
import type { Expression, FunctionSyntax, Statement, StatementOf } from "./syntax.js";
import { isInteger, same, type Type, VOID } from "./types.js";
import { codeOf, type Parameter, type Routine, type Unit } from "./unit.js";
import { convert } from "./value.js";

/** What surrounds a statement. */
interface Place {
  readonly unit: Unit;
  readonly routine: Routine;
  readonly inLoop: boolean;
  readonly inSwitch: boolean;
  readonly found: { returnsValue: boolean };
}

const LONGEST_CHAIN = 32;

function writeAll(place: Place, statements: readonly Statement[]): void {
  for (const statement of statements) writeStatement(place, statement);
}

/** Writes a statement in braces, within the present scope. */
function writeBraced(place: Place, node: Statement, opening: string, line = node.line): void {
  place.unit.write(line, `${opening}{`);
  writeAll(place, node.kind === "block" ? node.body : [node]);
  place.unit.write(node.line, "}");
}

/** WebGL takes no void operands for `,` and `?:`, so at the top of a statement those become statements. */
function writeExpression(place: Place, node: Expression): void {
  const { line } = node;
  if (node.kind === "binary" && node.operator === ",") {
    writeExpression(place, node.left);
    writeExpression(place, node.right);
  } else if (node.kind === "choice") {
    const [ifTrue, ifFalse] = [node.ifTrue, node.ifFalse].map((value): Statement => ({
      kind: "expression",
      line,
      value,
    }));
    writeStatement(place, { kind: "if", line, condition: node.condition, ifTrue, ifFalse });
  } else {
    place.unit.write(line, `${translateExpression(place.unit, node).code};`);
  }
}

/** WebGL limits how deep code nests, and each `else if` is a level. A long chain is laid flat, with a flag. */
function writeIf(place: Place, first: StatementOf<"if">): void {
  const { unit } = place;
  const chain = [first];
  for (let next = first.ifFalse; next?.kind === "if"; next = next.ifFalse) chain.push(next);
  const { ifFalse } = chain[chain.length - 1];
  const flag = chain.length > LONGEST_CHAIN ? `undecided${unit.body.lines.length}` : undefined;
  if (flag) unit.write(first.line, `bool ${flag} = true;`);
  chain.forEach(({ line, condition, ifTrue }, i) => {
    const { code } = translateCondition(unit, condition);
    const opening = flag ? `if (${flag} && !(${flag} = !${code})) ` : `${i > 0 ? "else " : ""}if (${code}) `;
    unit.scoped(() => writeBraced(place, ifTrue, opening, line));
  });
  if (ifFalse) unit.scoped(() => writeBraced(place, ifFalse, flag ? `if (${flag}) ` : "else "));
}

function writeFor(place: Place, { line, start, condition, step, body }: StatementOf<"for">): void {
  const { unit } = place;
  unit.write(line, "{");
  const before = unit.body.lines.length;
  writeAll(place, start);
  // A lone declaration stays in the loop's head, the form that drivers know how to unroll.
  const first = unit.body.lines.length === before + 1 ? unit.body.lines.pop() : undefined;
  let test = "";
  if (condition?.kind === "declaration") {
    const { name, initializer } = condition.declarators[0];
    if (!initializer) fail(line, name, "boolean expression expected");
    translateDeclaration(unit, condition);
    translateCondition(unit, { kind: "name", line, name });
    test = codeOf(unit.body.lines.pop()!).slice(0, -1);
  } else if (condition) {
    test = translateCondition(unit, condition).code;
  }
  const next = step ? translateExpression(unit, step).code : "";
  unit.write(line, () => `for (${first ? codeOf(first) : ";"} ${test}; ${next})`);
  writeBraced({ ...place, inLoop: true }, body, "");
  unit.write(line, "}");
}

function writeSwitch(place: Place, { line, value, body }: StatementOf<"switch">): void {
  const { unit } = place;
  const { type, code } = translateExpression(unit, value);
  if (!isInteger(type) || type.size > 1) fail(line, "switch", "condition must be a scalar integer expression");
  if (body.length > 0 && body[0].kind !== "case")
    fail(body[0].line, "switch", "cannot have statements before the first case");
  const labels = new Set<string>();
  unit.write(line, `switch (${code}) {${body.length === 0 ? " default:" : ""}`);
  for (const statement of body) {
    if (statement.kind !== "case") {
      writeStatement({ ...place, inSwitch: true }, statement);
      continue;
    }
    const label = statement.value ? `case ${type.code}(${constantInteger(unit, statement.value, "case")})` : "default";
    if (labels.has(label)) fail(statement.line, "case", "duplicated value");
    labels.add(label);
    unit.write(statement.line, `${label}:`);
  }
  // WebGL wants a statement after the last label.
  unit.write(line, "break; }");
}

function writeReturn({ unit, routine, found }: Place, { line, value }: StatementOf<"return">): void {
  if (value && routine.result === VOID) fail(line, "return", "void function cannot return a value");
  if (!value && routine.result !== VOID) fail(line, "return", "non-void function must return a value");
  found.returnsValue = true;
  unit.write(
    line,
    `return ${value ? convert(translateExpression(unit, value), routine.result, line, "return").code : ""};`,
  );
}

function writeStatement(place: Place, node: Statement): void {
  const { unit } = place;
  const { line } = node;
  switch (node.kind) {
    case "declaration":
      return translateDeclaration(unit, node);
    case "function":
      if (node.body) fail(line, node.name, "a function cannot be defined inside another");
      return translateFunction(unit, node);
    case "expression":
      return writeExpression(place, node.value);
    case "block":
      return unit.scoped(() => writeBraced(place, node, ""));
    case "if":
      return writeIf(place, node);
    case "for":
      return unit.scoped(() => writeFor(place, node));
    case "do":
      unit.scoped(() => writeBraced({ ...place, inLoop: true }, node.body, "do "));
      return unit.write(node.condition.line, `while (${translateCondition(unit, node.condition).code});`);
    case "switch":
      return unit.scoped(() => writeSwitch(place, node));
    case "case":
      return fail(line, "case", "must be directly inside a switch");
    case "return":
      return writeReturn(place, node);
    default: {
      const allowed =
        node.kind === "discard" ? unit.stage === "pixel" : place.inLoop || (node.kind === "break" && place.inSwitch);
      return allowed ? unit.write(line, `${node.kind};`) : fail(line, node.kind, "not allowed here");
    }
  }
}

function findOrAdd(unit: Unit, { name, line }: FunctionSyntax, result: Type, parameters: Parameter[]): Routine {
  const overloads = unit.routines.get(name) ?? [];
  unit.routines.set(name, overloads);
  const earlier = overloads.find(
    (other) =>
      other.parameters.length === parameters.length &&
      other.parameters.every(({ type }, i) => same(type, parameters[i].type)),
  );
  if (earlier && !same(earlier.result, result)) fail(line, name, "overloaded functions must have the same return type");
  if (earlier?.parameters.some(({ direction }, i) => direction !== parameters[i].direction)) {
    fail(line, name, "overloaded functions must have the same parameter storage qualifiers");
  }
  if (!earlier) overloads.push({ kind: "routine", name, code: functionName(name), line, result, parameters });
  return earlier ?? overloads[overloads.length - 1];
}

export function translateFunction(unit: Unit, node: FunctionSyntax): void {
  const { name, line, body } = node;
  const result = resolveType(unit, node.result);
  if (result.length === 0) fail(line, name, "array size required");
  if (unit.findType(name)) fail(line, name, "a type cannot be used as a name");
  const parameters = node.parameters.map(({ qualifiers, type, declarators }): Parameter => ({
    type: sizedType(unit, resolveType(unit, type), declarators[0]),
    direction: qualifiers.has("inout")
      ? "inout"
      : !qualifiers.has("out")
        ? "in"
        : qualifiers.has("in")
          ? "inout"
          : "out",
  }));
  const routine = findOrAdd(unit, node, result, parameters);
  if (!body) return;
  if (routine.body) fail(line, name, "function already has a body");

  const found = { returnsValue: false };
  routine.line = line;
  unit.scoped(() => {
    routine.parameterNames = node.parameters.map(({ qualifiers, declarators: [{ name, line }] }, i) => {
      if (!name) return `unnamed${i}`;
      const [code, { type }] = [variableName(name), parameters[i]];
      unit.declare(line, name, {
        kind: "variable",
        name,
        code,
        line,
        type,
        storage: "local",
        isWritable: !qualifiers.has("const"),
        reach: 0,
      });
      return code;
    });
    routine.body = unit.gather(() => writeAll({ unit, routine, inLoop: false, inSwitch: false, found }, body));
  });
  if (result !== VOID && !found.returnsValue) fail(line, name, "function does not return a value");
}
