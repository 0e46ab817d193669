export type Scalar = "float" | "int" | "uint" | "bool";

export interface Field {
  readonly name: string;
  readonly type: Type;
}

export interface Type {
  /** As the user knows it. */
  readonly name: string;
  /** As the translation writes it. Two types are the same if these are. */
  readonly code: string;
  /** How many scalars a value holds. */
  readonly size: number;
  /** What a scalar, a vector or a matrix is made of. Other types have none, and one row and column. */
  readonly scalar?: Scalar;
  readonly rows: number;
  readonly columns: number;
  /** Of an array. Its length is 0 while it is still to be worked out. */
  readonly element?: Type;
  readonly length?: number;
  /** Of a struct. */
  readonly fields?: readonly Field[];
}

const PREFIXES: Readonly<Record<string, Scalar>> = { "": "float", i: "int", u: "uint", b: "bool" };

export function numeric(scalar: Scalar, rows = 1, columns = 1): Type {
  let name: string = scalar;
  if (columns > 1) name = columns === rows ? `mat${rows}` : `mat${columns}x${rows}`;
  else if (rows > 1) name = `${scalar === "float" ? "" : scalar[0]}vec${rows}`;
  return { name, code: name, size: rows * columns, scalar, rows, columns };
}

export const VOID: Type = { name: "void", code: "void", size: 0, rows: 1, columns: 1 };
export const BOOL: Type = /* @__PURE__ */ numeric("bool");
export const INT: Type = /* @__PURE__ */ numeric("int");
export const FLOAT: Type = /* @__PURE__ */ numeric("float");

export function builtInType(name: string): Type | undefined {
  if (name === "void") return VOID;
  if (name === "float" || name === "int" || name === "uint" || name === "bool") return numeric(name);
  const vector = /^([iub]?)vec([234])$/.exec(name);
  if (vector) return numeric(PREFIXES[vector[1]], Number(vector[2]));
  const matrix = /^mat([234])(?:x([234]))?$/.exec(name);
  if (matrix) return numeric("float", Number(matrix[2] ?? matrix[1]), Number(matrix[1]));
  if (!/^[iu]?sampler([123]D|Cube|2DRect|2DMS|Buffer)(Array)?(Shadow)?$/.test(name)) return undefined;
  return { name, code: `highp ${name}`, size: 1, rows: 1, columns: 1 };
}

export function arrayOf(element: Type, length: number): Type {
  const [name, code] = [element.name, element.code].map((text) => `${text}[${length || ""}]`);
  return { name, code, size: element.size * length, rows: 1, columns: 1, element, length };
}

export function isSampler(type: Type): boolean {
  return type.code.startsWith("highp ") && !type.element;
}

export function isInteger(type: Type): boolean {
  return type.scalar === "int" || type.scalar === "uint";
}

export function same(a: Type, b: Type): boolean {
  return a.code === b.code;
}

export function withScalar(type: Type, scalar: Scalar): Type {
  return numeric(scalar, type.rows, type.columns);
}

/** How far-fetched an implicit conversion is: 0 for none, and infinity if there is no such conversion. */
export function conversionCost(from: Type, to: Type): number {
  if (same(from, to)) return 0;
  if (!isInteger(from) || from.rows !== to.rows || to.columns > 1) return Infinity;
  return to.scalar === "float" ? 1 : to.scalar === "uint" ? 100 : Infinity;
}
