import type { Scope } from "./scope.js";
import type { Tokens } from "./tokens.js";

/** What every part of the C parser works on. */
export interface Parser {
  readonly tokens: Tokens;
  readonly scope: Scope;
  /** Whether naming an unknown struct declares it. It does in `cdef`, but not in a type's name. */
  readonly declaresTags: boolean;
  /** The limits on alignment that `#pragma pack` has stacked. The last is in force. */
  readonly packing: number[];
  /** Set once the text has made a struct or an enum, which the same text would not give again. */
  hasDefined: boolean;
}
