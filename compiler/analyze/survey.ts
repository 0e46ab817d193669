// Finds a program's features from the names that it uses. It needs only resolved scopes.
import {
  calleeName,
  isCall,
  type Call,
  type Expression,
  type FunctionExpression,
  type MethodCall,
} from "../parse/ast.js";
import { COMPUTED_NAME, type ChunkFacts } from "./facts.js";
import { NO_FEATURES, type Features } from "./features.js";
import { areCoroutinesIdle } from "./idle-coroutines.js";
import { NameGraph } from "./name-graph.js";
import { globalPath } from "./paths.js";

const YIELDING_METAMETHOD = /^__(index|newindex|add|sub|mul|div|mod|pow|unm|concat|len|eq|lt|le)$/;
/** Names worth looking for in strings, which may be code or a computed key. */
const TELLING_WORD = /\b(coroutine|[gs]etfenv|loadstring|sethook|[gs]etupvalue|ffi|love\.thread)\b/g;
/** Stands for the functions that have no name. */
const NAMELESS = "";

/** Whether a function with a loop presents frames from it. */
export function presentsInLoop({ facts }: FunctionExpression, presentingNames: ReadonlySet<string>): boolean {
  return facts.loopCalls.some(([call, isOpenEnded]) => {
    const name = calleeName(call) ?? NAMELESS;
    return name === "present" || (isOpenEnded && presentingNames.has(name));
  });
}

export function tailCallsOf({ facts }: FunctionExpression): (Call | MethodCall)[] {
  return facts.returns.flatMap(({ values }) => (values.length === 1 && isCall(values[0]) ? [values[0]] : []));
}

/** Whether a call may ask about the function at some level, and if so whether that may be past its caller. */
export function levelAskedFor(call: Call | MethodCall): "none" | "caller" | "any" {
  const name = calleeName(call);
  if (name === "module") return "caller";
  const [subject, what] = call.args as (Expression | undefined)[];
  const wantsFunction = what === undefined || what.kind !== "String" || what.value.includes("f");
  if (name !== "setfenv" && name !== "getfenv" && !(name === "getinfo" && wantsFunction)) return "none";
  if (subject?.kind === "Number") return subject.value > 1 ? "any" : "caller";
  const isComputed = subject?.kind === "Binary" || subject?.kind === "Logical";
  return isComputed || (subject?.kind === "Name" && /level|lvl|depth|^[in]$/i.test(subject.name)) ? "any" : "caller";
}

/** Every name that the program reads, and the telling ones among its strings. */
export function wordsOf(chunks: ChunkFacts[]): Set<string> {
  const words = new Set<string>();
  for (const { functions, strings } of chunks) {
    for (const { facts } of functions) for (const name of facts.mentions) words.add(name);
    for (const text of strings) for (const [word] of text.matchAll(TELLING_WORD)) words.add(word);
  }
  return words;
}

function mayCompile(chunks: ChunkFacts[], words: Set<string>, paths: Set<string>): boolean {
  if (["loadstring", "loadfile", "dofile", "mount"].some((word) => words.has(word))) return true;
  if (paths.has("load") || chunks.some(({ globals }) => globals.has("load"))) return true;
  // A thread may be given code; `love.filesystem.load` may be given a file that is not `.lua`, or a saved one.
  if (words.has("newThread") || (words.has("filesystem") && words.has("load"))) return true;
  return words.has("write") && chunks.some(({ strings }) => [...strings].some((text) => text.endsWith(".lua")));
}

function graphsOf(chunks: ChunkFacts[]): Record<"uses" | "calls" | "tailCalls", NameGraph> {
  const graphs = { uses: new NameGraph(), calls: new NameGraph(), tailCalls: new NameGraph() };
  for (const chunk of chunks) {
    for (const [name, original] of chunk.aliases) for (const graph of Object.values(graphs)) graph.add(name, original);
    for (const node of chunk.functions) {
      const name = nameInGraph(node);
      for (const used of node.facts.mentions) graphs.uses.add(name, used);
      for (const call of node.facts.calls) graphs.calls.add(name, calleeName(call) ?? "()");
      for (const call of tailCallsOf(node)) graphs.tailCalls.add(name, calleeName(call) ?? "()");
    }
  }
  return graphs;
}

/** A chunk is what `require` runs. */
function nameInGraph({ facts }: FunctionExpression): string {
  return facts.name ?? (facts.parent ? NAMELESS : "require");
}

/**
 * Across a whole game, names lead from anywhere to anywhere. So the way from a metamethod is followed only within its
 * own file, up to a function that is within two calls of `yield`.
 */
function metamethodMayYield(chunks: ChunkFacts[], calls: NameGraph): boolean {
  const nearYield = calls.usersOf(calls.usersOf(["yield"]));
  nearYield.delete(COMPUTED_NAME);
  return chunks.some((chunk) => {
    const yielding = graphsOf([chunk]).calls.reaching(nearYield);
    // Metamethods may be stored under names that are held as strings.
    const stored = yielding.has(COMPUTED_NAME) ? chunk.strings : [];
    return [...yielding, ...stored].some((name) => YIELDING_METAMETHOD.test(name));
  });
}

/** The features of these chunks together with `known`, those of the program that they join. */
export function survey(chunks: ChunkFacts[], known: Readonly<Features> = NO_FEATURES): Features {
  const words = wordsOf(chunks);
  const functions = chunks.flatMap((chunk) => chunk.functions);
  const calls = functions.flatMap(({ facts }) => facts.calls);
  const paths = new Set(calls.flatMap((call) => (call.kind === "Call" && globalPath(call.callee)) || []));
  const has = (...names: string[]): boolean => names.some((name) => words.has(name));
  const graphs = graphsOf(chunks);

  const coroutines = known.coroutines || has("coroutine");
  const idleCoroutines = coroutines && !known.coroutines && areCoroutinesIdle(chunks, words);
  const yielding = coroutines ? graphs.calls.reaching(["yield", ...known.yieldingNames]) : new Set<string>();
  const presenting = graphs.calls.reaching(["present", ...known.presentingNames]);
  presenting.delete(NAMELESS);
  const loopers = functions.filter((node) => presentsInLoop(node, presenting)).map(nameInGraph);

  const hooks = known.hooks || has("sethook");
  const upvalues = known.upvalues || has("getupvalue", "setupvalue");
  const dump = known.dump || (has("dump") && has("string"));
  const environments =
    known.environments ||
    has("setfenv", "getfenv") ||
    paths.has("module") ||
    chunks.some(({ globals }) => globals.has("module") && has("seeall"));
  const renamesLevelFunction = chunks.some(({ aliases }) =>
    aliases.some(([, original]) => /^[gs]etfenv$/.test(original)),
  );
  const asksForFunctions = environments || has("func");
  const callStack =
    known.callStack ||
    hooks ||
    renamesLevelFunction ||
    (asksForFunctions && calls.some((call) => levelAskedFor(call) === "any"));
  const cdata = known.cdata || has("ffi") || chunks.some((chunk) => chunk.hasCdataLiteral);
  const runTimeCode = known.runTimeCode || mayCompile(chunks, words, paths);

  return {
    coroutines,
    idleCoroutines,
    threads: known.threads || has("newThread", "love.thread"),
    yieldingMetamethods:
      known.yieldingMetamethods || (coroutines && !idleCoroutines && metamethodMayYield(chunks, graphs.calls)),
    environments,
    callStack,
    hooks,
    definitions: known.definitions || environments || callStack || upvalues || dump || has("getinfo"),
    upvalues,
    dump,
    guardedStores: known.guardedStores || cdata || runTimeCode || chunks.some((chunk) => chunk.namesStoreHandler),
    cdata,
    runTimeCode,
    yieldingNames: [...yielding].sort(),
    presentingNames: [...presenting].sort(),
    loopingNames: [...graphs.uses.reaching([...loopers, ...known.loopingNames])].sort(),
    tailCycleNames: [...new Set([...graphs.tailCalls.cyclic(), ...known.tailCycleNames])].sort(),
  };
}
