// Infers the types of locals, and the results of local functions. It starts from the hope that each has one type,
// and widens until nothing changes.
import type { Expression, FunctionExpression, Statement } from "../parse/ast.js";
import type { ChunkFacts, Type, Variable } from "./facts.js";
import { sourceAt } from "./scopes.js";

/** Past this, inference gives up, so that its time stays in line with the source. */
const MOST_ROUNDS = 40;

function join(one: Type, other: Type): Type {
  return one === "unset" || one === other ? other : other === "unset" ? one : "any";
}

/** The one value that a variable ever has, if that is written in its declaration. */
export function constantValue(variable: Variable | undefined): Expression | undefined {
  if (!variable || variable.isAssigned || variable.isParameter) return undefined;
  const [source] = variable.sources;
  return typeof source === "string" ? undefined : source;
}

/** The function that an expression always stands for. */
export function knownFunction(callee: Expression): FunctionExpression | undefined {
  const value = callee.kind === "Name" ? constantValue(callee.variable) : callee;
  return value?.kind === "Function" ? value : undefined;
}

/** Whether an expression at the end of a list may stand for any number of values. */
export function isMultiple(node: Expression): boolean {
  if (node.kind === "Call") return !knownFunction(node.callee)?.facts.hasOneResult;
  return node.kind === "MethodCall" || node.kind === "Vararg";
}

export function isAlwaysTrue(type: Type): boolean {
  return type !== "any" && type !== "nil" && type !== "boolean";
}

/** `result` if both operands are of the types that `accepts` takes; otherwise a metamethod may give anything. */
function operation(result: Type, accepts: Type[], left: Type, right: Type): Type {
  if (![left, right].every((type) => type === "unset" || accepts.includes(type))) return "any";
  return left === "unset" || right === "unset" ? "unset" : result;
}

function logicalType(operator: "and" | "or", left: Expression, right: Expression): Type {
  if (operator === "or" && left.kind === "Logical" && left.operator === "and") {
    const chosen = typeOf(left.right);
    if (isAlwaysTrue(chosen)) return join(chosen, typeOf(right));
  }
  return join(typeOf(left), typeOf(right));
}

/** The type of an expression's first value. */
export function typeOf(node: Expression): Type {
  switch (node.kind) {
    case "Nil":
      return "nil";
    case "Boolean":
      return "boolean";
    case "Number":
      return "number";
    case "String":
      return "string";
    case "Function":
      return "function";
    case "Table":
      return "table";
    case "Name":
      return node.variable?.type ?? "any";
    case "Parentheses":
      return typeOf(node.inner);
    case "Call":
      return knownFunction(node.callee)?.facts.resultType ?? "any";
    case "Logical":
      return logicalType(node.operator, node.left, node.right);
    case "Unary": {
      if (node.operator === "not") return "boolean";
      const operand = typeOf(node.operand);
      return operation("number", node.operator === "-" ? ["number"] : ["string", "table"], operand, operand);
    }
    case "Binary":
      if (node.operator === "..")
        return operation("string", ["string", "number"], typeOf(node.left), typeOf(node.right));
      if (/[<>=]/.test(node.operator)) return "boolean";
      return operation("number", ["number"], typeOf(node.left), typeOf(node.right));
    default:
      return "any";
  }
}

/** Whether control can never run off the end of a block. */
export function alwaysReturns(body: Statement[]): boolean {
  const last = body.at(-1);
  if (last?.kind === "Do") return alwaysReturns(last.body);
  if (last?.kind !== "If") return last?.kind === "Return";
  return last.clauses.at(-1)?.condition === undefined && last.clauses.every((clause) => alwaysReturns(clause.body));
}

/** A function that is only ever called by name gets its parameters from those calls alone. */
function takeArgumentsFromCalls(variable: Variable): void {
  const value = constantValue(variable);
  if (value?.kind !== "Function" || variable.escapes) return;
  value.parameters.forEach((parameter, position) => {
    const { sources } = parameter.variable as Variable;
    sources[0] = "unset";
    for (const call of variable.calls) sources.push(sourceAt(call.args, position));
  });
}

function typeOfSource(source: Expression | Type): Type {
  return typeof source === "string" ? source : typeOf(source);
}

/** Widens every type once, and returns whether any changed. */
function widen({ variables, functions }: ChunkFacts): boolean {
  let changed = false;
  for (const variable of variables) {
    if (variable.type === "any") continue;
    const type = variable.sources.map(typeOfSource).reduce(join, variable.type);
    changed ||= type !== variable.type;
    variable.type = type;
  }
  for (const { facts } of functions) {
    const type = facts.returns.map(({ values }) => typeOfSource(sourceAt(values, 0))).reduce(join, facts.resultType);
    const hasOne =
      facts.hasOneResult && facts.returns.every(({ values }) => values.length === 1 && !isMultiple(values[0]));
    changed ||= type !== facts.resultType || hasOne !== facts.hasOneResult;
    facts.resultType = type;
    facts.hasOneResult = hasOne;
  }
  return changed;
}

/** `isExposed`: whether the `debug` library may hand out functions, and read or write what they have captured. */
export function inferTypes(chunk: ChunkFacts, isExposed: boolean): void {
  for (const variable of chunk.variables) {
    if (isExposed && variable.isCaptured) variable.isAssigned = true;
    variable.type = isExposed && variable.isCaptured ? "any" : "unset";
  }
  if (!isExposed) chunk.variables.forEach(takeArgumentsFromCalls);
  for (const { facts, body } of chunk.functions) {
    facts.hasOneResult = alwaysReturns(body);
    facts.resultType = facts.hasOneResult ? "unset" : "nil";
  }
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (widen(chunk)) continue;
    // What is still unset belongs to code that never runs or never returns. It must be compiled all the same.
    const unset = chunk.variables.filter((variable) => variable.type === "unset");
    const endless = chunk.functions.filter(({ facts }) => facts.resultType === "unset");
    if (unset.length + endless.length === 0) return;
    for (const variable of unset) variable.type = "any";
    for (const { facts } of endless) facts.resultType = "any";
  }
  for (const variable of chunk.variables) variable.type = "any";
  for (const { facts } of chunk.functions) Object.assign(facts, { resultType: "any", hasOneResult: false });
}
