// Compiles Lua while the program runs. Only programs that can reach `loadstring` or its kin import this.
import type { Features } from "../../compiler/analyze/features.js";
import { survey } from "../../compiler/analyze/survey.js";
import { messageAfterName } from "../../compiler/diagnostic.js";
import { LuaSyntaxError } from "../../compiler/parse/syntax-error.js";
import { positionsOf } from "../../compiler/print/positions.js";
import { printFunctionBody, RUNTIME_PARAMETER } from "../../compiler/print/printer.js";
import { analyzeOrFail, lower } from "../../compiler/unit.js";
import * as runtime from "./compiled.js";
import { forgetPositions, registerPositions } from "./errors/positions.js";
import { LuaError } from "./errors/raise.js";
import { shortSource } from "./errors/stack.js";
import type { Chunk } from "./state.js";

/** Games compile the same short strings again and again. */
const MOST_CACHED = 256;
const LONGEST_CACHED = 16_384;

let scriptCount = 0;
let collected: FinalizationRegistry<string> | undefined;

function evaluate(source: string, chunkName: string, features: Features): Chunk {
  const unit = analyzeOrFail(source);
  if (unit instanceof LuaSyntaxError) throw new LuaError(shortSource(chunkName) + messageAfterName(unit, source));
  const { module, lines } = lower(unit, chunkName, survey([unit.facts], features));
  const { code, marks } = printFunctionBody(module);
  const scriptName = `lua-chunk-${++scriptCount}`;
  // The header shares the first line, which has no sites. Every closure of the chunk keeps `$alive` reachable.
  const script = `(function (${RUNTIME_PARAMETER}, $alive) { ${code}; () => $alive; })\n//# sourceURL=${scriptName}`;
  const positions = positionsOf(marks, lines);
  const alive = {};
  registerPositions(() => positions, scriptName);
  (collected ??= new FinalizationRegistry(forgetPositions)).register(alive, scriptName);
  const instantiate = (0, eval)(script) as (imports: typeof runtime, alive: object) => Chunk;
  return instantiate(runtime, alive);
}

/** Makes `Host.compile` for a program with these features. */
export function makeCompiler(features: Features): (source: string, chunkName: string) => Chunk {
  const cache = new Map<string, Chunk>();
  return (source, chunkName) => {
    if (source.length > LONGEST_CACHED) return evaluate(source, chunkName, features);
    const key = `${chunkName}Δ${source}`;
    const chunk = cache.get(key) ?? evaluate(source, chunkName, features);
    cache.delete(key);
    if (cache.set(key, chunk).size > MOST_CACHED) cache.delete(cache.keys().next().value as string);
    return chunk;
  };
}
