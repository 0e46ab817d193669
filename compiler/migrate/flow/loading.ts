// Which files a call may load, run or read.
import type * as Lua from "../../parse/ast.js";
import { compilesText, moduleFile, type SourceFile } from "../source.js";
import { isText, Pack, type CallSite, type Cell } from "./graph.js";
import type { Heap } from "./heap.js";
import { ANYTHING, filesNamed, isPattern, matches, mayOverlap, NO_TEXT, spelledPattern } from "./texts.js";

const EXTERNAL = /^(ffi|jit|socket|enet|ltn12|mime|https|string|table|io|debug|coroutine|package)\b/;

export function writtenArguments({ node }: CallSite): Lua.Expression[] {
  return node?.kind === "Call" || node?.kind === "MethodCall" ? node.args : [];
}

/** Runs for each name that a call may load, with the files that it may stand for. */
export function eachLoad(
  heap: Heap,
  site: CallSite,
  args: Pack,
  run: (files: SourceFile[], name: string) => void,
  { isRun = false } = {},
): void {
  const loaded = heap.loads.get(site.original ?? site) ?? [];
  heap.loads.set(site.original ?? site, loaded);
  args.at(0).each((atom) => {
    if (isText(atom) ? atom.value.startsWith(NO_TEXT) : atom !== "string" && atom !== "unknown") return;
    const name = isText(atom) ? atom.value : spelledPattern(args === site.args ? writtenArguments(site)[0] : undefined);
    const exact = isPattern(name) ? undefined : moduleFile(heap.files, name);
    const named = exact ? [exact] : filesNamed(heap.files, name);
    // The game may have added a folder to the path that `require` searches.
    const found = named.length > 0 || !heap.changesPath ? named : filesNamed(heap.files, `${ANYTHING}/${name}`);
    // Libraries are loaded by name, or by their own parts.
    const isVague = found.length > 1 && isPattern(name[0] ?? "") && !site.file.isVendored;
    let files = found.filter(
      (file) => file !== site.file && !(found.length > 1 && file.library) && !(isVague && file.isVendored),
    );
    // A library that loads a file of the game's choosing wants data, such as a map.
    const data = files.filter(({ facts }) => facts.functions.length === 1);
    if (isRun && site.file.isVendored && isPattern(name[0] ?? "") && data.length > 0) files = data;
    loaded.push(...files.filter((file) => !loaded.includes(file)));
    for (const file of files) heap.load(file).args.take([heap.cell(exact ? heap.text(name) : "string")]);
    run(files, name);
  });
}

/** Text that is compiled while the game runs. It is taken to make data, and to leave the game's own tables as they are. */
export function loadText(heap: Heap, _args: Pack, results: Pack): void {
  results.take([heap.cell(heap.builtIn("loaded"), "absent"), heap.cell("string")]);
}

export function loadFile(heap: Heap, args: Pack, results: Pack, site: CallSite): void {
  const chunks = heap.cell("absent");
  eachLoad(
    heap,
    site,
    args,
    (files, name) => {
      const gives = new Pack(heap);
      for (const file of files) gives.take([], heap.chunks.get(file)!.results);
      chunks.add({ kind: "builtin", path: "chunk", gives, files });
      heap.savedPaths.each(
        (saved) => (!isText(saved) || mayOverlap(saved.value, name)) && chunks.add(heap.builtIn("loaded")),
      );
    },
    { isRun: true },
  );
  results.take([chunks, heap.cell("string")]);
}

/** A file that is read as text may then be run as text. */
export function noteReads(heap: Heap, paths: Cell, site: CallSite): void {
  const compiles = compilesText(site.file);
  paths.each((atom) => {
    const name = isText(atom) ? atom.value : atom === "string" || atom === "unknown" ? ANYTHING : "";
    if (!name.endsWith(".lua") && !name.endsWith(compiles ? ANYTHING : `/${ANYTHING}`)) return;
    const isVague = name.startsWith(ANYTHING);
    const files = heap.files.filter(
      ({ path }) => matches(name, path) && (!isVague || compiles || name.endsWith(".lua")),
    );
    for (const file of files) heap.load(file);
    heap.textReads.push({ site, files, isVague });
  });
}

export function requireFile(heap: Heap, args: Pack, results: Pack, site: CallSite): void {
  const value = heap.cell();
  eachLoad(heap, site, args, (files, name) => {
    const isLibrary = /^(utf8|bit|math|string|table|os|love\.\w+)$/.test(name);
    // A name that is put together is one of the game's files, or else an error.
    const isOutside = EXTERNAL.test(name) || (args === site.args && writtenArguments(site)[0]?.kind === "String");
    if (isLibrary && files.length === 0) value.add(heap.library(name));
    else if (isOutside && files.length === 0) value.add("unknown");
    for (const file of files)
      heap.chunks
        .get(file)!
        .results.at(0)
        .each((atom) => value.add(atom === "nil" ? "boolean" : atom));
  });
  results.take([value]);
}
