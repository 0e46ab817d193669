import { fail } from "./error.js";
import { constantInteger, LARGEST_VALUE, translateExpression, withLength } from "./expressions.js";
import { structName, variableName } from "./names.js";
import type { Declaration, Declarator, TypeSyntax } from "./syntax.js";
import { arrayOf, type Field, same, type Type, VOID } from "./types.js";
import type { Storage, Unit, Variable } from "./unit.js";
import { convert, type Value } from "./value.js";

const DEEPEST_STRUCT = 16;

function depthOf(type: Type): number {
  const { fields } = type.element ?? type;
  return fields ? 1 + fields.reduce((deepest, field) => Math.max(deepest, depthOf(field.type)), 0) : 0;
}

/** Every struct is written at the top, under a name of its own, where the functions that the translation adds can see it. */
function defineStruct(unit: Unit, { name, line }: TypeSyntax, members: readonly Declaration[]): Type {
  const fields: Field[] = [];
  for (const member of members) {
    const shared = resolveType(unit, member.type);
    for (const declarator of member.declarators) {
      if (fields.some((field) => field.name === declarator.name))
        fail(declarator.line, declarator.name, "redefinition");
      if (declarator.initializer) fail(declarator.line, declarator.name, "a field cannot have an initializer");
      fields.push({ name: declarator.name, type: sizedType(unit, shared, declarator) });
    }
  }
  if (fields.length === 0) fail(line, name, "a struct needs a field");
  const label = name || fields[0].name;
  const code = structName(label, unit.structNames.filter((other) => other === label).length);
  const size = fields.reduce((sum, field) => sum + field.type.size, 0);
  const type: Type = { name: name || "struct", code, size, rows: 1, columns: 1, fields };
  if (size > LARGEST_VALUE || depthOf(type) > DEEPEST_STRUCT) fail(line, name, "struct is too large");
  const list = fields.map((field) => `${field.type.code} ${variableName(field.name)};`).join(" ");
  unit.structNames.push(label);
  unit.structs.push({ line, code: `struct ${code} { ${list} };` });
  if (name) unit.declare(line, name, type);
  return type;
}

export function resolveType(unit: Unit, syntax: TypeSyntax): Type {
  const { name, line, members, length } = syntax;
  const named = members
    ? defineStruct(unit, syntax, members)
    : (unit.findType(name) ?? fail(line, name, "unknown type"));
  return withLength(unit, named, length, line);
}

function declaredType(unit: Unit, shared: Type, { name, line, length }: Declarator): Type {
  return shared === VOID ? fail(line, name, "illegal use of type 'void'") : withLength(unit, shared, length, line);
}

/** The type of a field or a parameter, which nothing later could give a length. */
export function sizedType(unit: Unit, shared: Type, declarator: Declarator): Type {
  const type = declaredType(unit, shared, declarator);
  return type.length === 0 ? fail(declarator.line, declarator.name, "array size required") : type;
}

/** A variable's type once all its uses are known: an array without a length is as long as they need. */
export function finalType({ type, reach }: Variable): Type {
  return type.length === 0 ? arrayOf(type.element!, Math.max(reach, 1)) : type;
}

function storageOf(unit: Unit, { qualifiers, line }: Declaration): Storage {
  const word = ["uniform", "attribute", "varying", "in", "out", "inout"].find((word) => qualifiers.has(word));
  if (!word) return unit.isGlobal ? "global" : "local";
  if (!unit.isGlobal || word === "inout") fail(line, word, "not allowed here");
  if (word === "attribute" && unit.stage === "pixel") fail(line, word, "not supported in this stage: fragment");
  if (word === "varying") return unit.stage === "vertex" ? "out" : "in";
  return word === "uniform" || word === "out" ? word : "in";
}

function declareVariable(unit: Unit, node: Declaration, shared: Type, declarator: Declarator): void {
  const { name, line, initializer } = declarator;
  const storage = storageOf(unit, node);
  const isConst = node.qualifiers.has("const");
  let type = declaredType(unit, shared, declarator);
  let value = undefined as Value | undefined;
  const { uses } = unit.gather(() => (value = initializer && translateExpression(unit, initializer)));
  if (value) {
    if (storage === "in" || storage === "out") fail(line, name, "an input or output cannot have an initializer");
    if (type.length === 0 && value.type.element && same(value.type.element, type.element!)) type = value.type;
    value = convert(value, type, line, "=");
    if (storage === "uniform" && !value.constant) fail(line, name, "uniform initializers must be constant");
  } else if (isConst) {
    fail(line, name, "variables with qualifier 'const' must be initialized");
  }

  const constant = isConst || storage === "uniform" ? value?.constant : undefined;
  const variable: Variable = {
    kind: "variable",
    name,
    code: variableName(node.blockName ?? name),
    line,
    type,
    storage,
    isWritable: !isConst && storage !== "uniform" && storage !== "in",
    constant,
    initializer: value && storage === "global" ? { code: value.code, isConstant: !!value.constant, uses } : undefined,
    interpolation: node.qualifiers.has("flat") ? "flat " : node.qualifiers.has("centroid") ? "centroid " : "",
    location: node.location && constantInteger(unit, node.location, "location"),
    reach: 0,
  };
  unit.declare(line, name, variable);
  if (storage !== "local") {
    unit.globals.push(variable);
    return;
  }
  for (const used of uses) unit.body.uses.add(used);
  const start = value ? ` = ${value.code}` : "";
  unit.write(line, () => `${constant ? "const " : ""}${finalType(variable).code} ${variable.code}${start};`);
}

export function translateDeclaration(unit: Unit, node: Declaration): void {
  const shared = resolveType(unit, node.type);
  for (const declarator of node.declarators) declareVariable(unit, node, shared, declarator);
}
