import { readable } from "./parse/bytes.js";
import { Lines } from "./parse/lines.js";
import type { LuaSyntaxError } from "./parse/syntax-error.js";

/** A fault in a Lua file. */
export interface Diagnostic {
  file: string;
  /** Counted from 1. */
  line: number;
  /** In characters, counted from 1. */
  column: number;
  /** In LuaJIT's words. */
  message: string;
  /** The line itself. */
  lineText: string;
}

/** Generated files may be one huge line. */
const MOST_SHOWN_PAST_FAULT = 1000;

export function diagnosticOf(error: LuaSyntaxError, file: string, source: string): Diagnostic {
  const lines = new Lines(source.slice(0, error.offset + MOST_SHOWN_PAST_FAULT));
  const line = lines.lineAt(error.offset);
  const text = lines.text(line);
  const column = readable(text.slice(0, lines.columnAt(error.offset) - 1)).length + 1;
  return { file, line, column, message: readable(error.message), lineText: readable(text) };
}

/** What follows the chunk's name in the message that Lua gets, as bytes. */
export function messageAfterName(error: LuaSyntaxError, source: string): string {
  return `:${new Lines(source.slice(0, error.lineOffset)).lineAt(error.lineOffset)}: ${error.message}`;
}
