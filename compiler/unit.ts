// The compiler's steps for one chunk: `analyze`, then `lower` once the whole program's features are known.
import type { ChunkFacts } from "./analyze/facts.js";
import type { Features } from "./analyze/features.js";
import { resolveScopes } from "./analyze/scopes.js";
import { inferTypes } from "./analyze/types.js";
import { ChunkContext } from "./lower/context.js";
import { lowerChunkFunction } from "./lower/function.js";
import { linesOf } from "./lower/reflection.js";
import { parse, type Parsed } from "./parse/index.js";
import { LuaSyntaxError } from "./parse/syntax-error.js";
import type { ChunkLines } from "./print/positions.js";
import type { Module } from "./print/tree.js";

export interface Unit {
  parsed: Parsed;
  facts: ChunkFacts;
}

/** `source` holds one byte in each code unit. Throws a `LuaSyntaxError`. */
export function analyze(source: string): Unit {
  const parsed = parse(source);
  return { parsed, facts: resolveScopes(parsed) };
}

/** The same, but it returns the error. */
export function analyzeOrFail(source: string): Unit | LuaSyntaxError {
  try {
    return analyze(source);
  } catch (error) {
    if (error instanceof LuaSyntaxError) return error;
    throw error;
  }
}

/** `chunkName` is as Lua has it, such as "@main.lua". Inference changes the unit, so lower each only once. */
export function lower(
  { parsed, facts }: Unit,
  chunkName: string,
  features: Features,
): { module: Module; lines: ChunkLines } {
  inferTypes(facts, features.upvalues);
  const context = new ChunkContext(chunkName, parsed, facts, features);
  const chunk = lowerChunkFunction(context);
  return {
    module: { imports: [...context.imports].sort(), constants: context.constants, chunk },
    lines: {
      name: chunkName,
      lineAt: parsed.lines.lineAt.bind(parsed.lines),
      functionLines: facts.functions.map((node) => linesOf(node, context)),
    },
  };
}
