import type { Value } from "../../../value.js";

/** A compiled pattern. It holds its latest match, so read that before calling any Lua code. */
export interface Pattern {
  readonly isAnchored: boolean;
  readonly captureCount: number;
  /** Where the match starts and ends, from 0, the end excluded. */
  readonly start: number;
  readonly end: number;
  /** Looks for the first match at or after `from`, which is at most the subject's length. */
  search(subject: string, from: number): boolean;
  /** A capture by its index from 0. Without captures, the first is the whole match. */
  capture(subject: string, index: number): Value;
}
