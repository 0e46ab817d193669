// What analysis records about a chunk. Lowering only reads it.
import type { Call, Expression, FunctionExpression, GenericFor, MethodCall, Return } from "../parse/ast.js";

/** "unset" is where inference starts: no value has been seen yet. */
export type Type = "unset" | "nil" | "boolean" | "number" | "string" | "table" | "function" | "any";

export interface Variable {
  name: string;
  /** How many earlier variables of the chunk have the same name. */
  namesakes: number;
  owner: FunctionExpression;
  /** Everything that it is given: an expression, or the type of a value that has none. */
  sources: (Expression | Type)[];
  isParameter: boolean;
  isAssigned: boolean;
  /** Whether an inner function uses it. */
  isCaptured: boolean;
  /** The calls that it is the callee of. */
  calls: Call[];
  /** Whether it is read in any other way. */
  escapes: boolean;
  /** Whether a named field is stored through it. */
  getsFields: boolean;
  type: Type;
}

/** The name of a function that is stored under a computed key. */
export const COMPUTED_NAME = "[]";

export interface FunctionFacts {
  /** Its place among the chunk's functions. The chunk itself is 0. */
  id: number;
  parent: FunctionExpression | undefined;
  /** The variable or field that it is stored under as it is made. */
  name: string | undefined;
  /** In order of first use. */
  upvalues: Set<Variable>;
  calls: (Call | MethodCall)[];
  /** The calls inside its loops, and whether that loop has no set end. */
  loopCalls: [call: Call | MethodCall, isOpenEnded: boolean][];
  iterations: GenericFor[];
  returns: Return[];
  /** Every variable, field and method name that it reads. */
  mentions: Set<string>;
  hasLoop: boolean;
  hasGoto: boolean;
  /** Whether every way out gives exactly one result. */
  hasOneResult: boolean;
  /** The type of its first result. */
  resultType: Type;
}

export interface ChunkFacts {
  functions: FunctionExpression[];
  variables: Variable[];
  /** The globals that it reads. */
  globals: Set<string>;
  /** Its string constants, field names aside. */
  strings: Set<string>;
  /** Names that are given the value of another name, as in `local wait = coroutine.yield`. */
  aliases: [name: string, original: string][];
  hasCdataLiteral: boolean;
  /** Whether it names `__newindex` or `__mode` in any way. */
  namesStoreHandler: boolean;
}
