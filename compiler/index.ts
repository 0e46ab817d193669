// `lovec/compiler`: Lua text in, TypeScript text out.
import { NO_FEATURES, OPEN_FEATURES, type Features } from "./analyze/features.js";
import { survey } from "./analyze/survey.js";
import { diagnosticOf, type Diagnostic } from "./diagnostic.js";
import { asBytes, readable } from "./parse/bytes.js";
import { LuaSyntaxError } from "./parse/syntax-error.js";
import { printModule } from "./print/printer.js";
import { sourceMapOf, type SourceMap } from "./print/source-map.js";
import { analyzeOrFail, lower } from "./unit.js";

export { NO_FEATURES, OPEN_FEATURES, type Features } from "./analyze/features.js";
export type { Diagnostic, SourceMap };

/** A file's bytes, or Unicode text, which stands for its UTF-8. */
export type Source = string | Uint8Array;

export interface CompileOptions {
  /** What diagnostics, the source map and Lua's own messages call the file. The default is "main.lua". */
  file?: string;
  /** What the rest of the program can reach, from `surveySources`. The default, `OPEN_FEATURES`, suits any company. */
  features?: Features;
}

export interface Compiled {
  /** A TypeScript module whose default export is a `Chunk` of `lovec/lua`. Absent if there are diagnostics. */
  code?: string;
  /** From `code` to the Lua text. */
  sourceMap?: SourceMap;
  diagnostics: Diagnostic[];
}

/** Compiles one Lua file. A syntax error is returned as a diagnostic, not thrown. */
export function compile(
  source: Source,
  { file = "main.lua", features = OPEN_FEATURES }: CompileOptions = {},
): Compiled {
  const bytes = asBytes(source);
  const unit = analyzeOrFail(bytes);
  if (unit instanceof LuaSyntaxError) return { diagnostics: [diagnosticOf(unit, file, bytes)] };
  const { module } = lower(unit, `@${asBytes(file)}`, survey([unit.facts], features));
  const { code, marks } = printModule(module);
  return { code, sourceMap: sourceMapOf(marks, unit.parsed.lines, file, readable(bytes)), diagnostics: [] };
}

/** What a program made of these files can reach. Files with syntax errors are passed over. */
export function surveySources(sources: Source[], known: Features = NO_FEATURES): Features {
  const units = sources.map((source) => analyzeOrFail(asBytes(source)));
  return survey(
    units.flatMap((unit) => (unit instanceof LuaSyntaxError ? [] : [unit.facts])),
    known,
  );
}
