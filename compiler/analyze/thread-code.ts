// Which files a thread can run. Functions never pass between threads, so the others need no twins for a thread's sake.
import { calleeName, type Expression } from "../parse/ast.js";
import type { ChunkFacts } from "./facts.js";

const COMPILING_NAMES = ["load", "loadstring", "loadfile", "dofile"];

/** The constant that a string ends with. */
function endingOf(node: Expression | undefined): string | undefined {
  if (node?.kind === "Binary" && node.operator === "..") return endingOf(node.right);
  return node?.kind === "String" ? node.value : undefined;
}

/** How the first argument ends in each call of `name`; `undefined` for a use that cannot be followed. */
function argumentEndings({ functions, aliases }: ChunkFacts, name: string): (string | undefined)[] {
  if (aliases.some(([, original]) => original === name)) return [undefined];
  return functions.flatMap(({ facts: { mentions, calls } }) => {
    if (!mentions.has(name)) return [];
    const direct = calls.filter((call) => calleeName(call) === name);
    const isPassedOn = calls.some(({ args }) => args.some((given) => given.kind === "Name" && given.name === name));
    return direct.length === 0 || isPassedOn ? [undefined] : direct.map(({ args }) => endingOf(args[0]));
  });
}

/** A path or a module's name in one spelling. Letter case does not count, as when a game's files are looked up. */
function plain(name: string): string {
  return name
    .toLowerCase()
    .replace(/\.lua$/, "")
    .replace(/[/\\]/g, ".");
}

/** `chunks` are all of a game's files, by path. Where it cannot tell, it gives them all. */
export function filesRunByThreads(chunks: ReadonlyMap<string, ChunkFacts>): Set<string> {
  const all = [...chunks.keys()];
  const named = (ending: string): string[] => {
    const last = plain(ending).split(".").at(-1)!;
    return all.filter((file) => [last, `${last}.init`].some((end) => plain(file).endsWith(end)));
  };
  const starts = [...chunks.values()].flatMap((chunk) => argumentEndings(chunk, "newThread"));
  const isFile = (ending: string | undefined): boolean =>
    /^[ -~]+\.lua$/.test(ending ?? "") && named(ending!).length > 0;
  const isInText = [...chunks.values()].some(({ strings }) => [...strings].some((text) => text.includes("newThread")));
  if (isInText || starts.length === 0 || !starts.every(isFile)) return new Set(all);

  const found = new Set(starts.flatMap((ending) => named(ending!)));
  for (const file of found) {
    const chunk = chunks.get(file)!;
    if (chunk.functions.some(({ facts }) => COMPILING_NAMES.some((name) => facts.mentions.has(name))))
      return new Set(all);
    for (const ending of argumentEndings(chunk, "require")) {
      if (ending === undefined || /[^ -~]/.test(ending)) return new Set(all);
      for (const required of named(ending)) found.add(required);
    }
  }
  return found;
}
