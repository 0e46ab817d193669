// What the standard library and the engine do with the values that they are given.
import { isCountMark } from "../source.js";
import { callClassLibrary } from "./class-libraries.js";
import { isClosure, isNil, isSite, isText, Pack, type BuiltIn, type CallSite, type Cell, type Site } from "./graph.js";
import type { Heap } from "./heap.js";
import { eachLoad, loadFile, loadText, noteReads, requireFile, writtenArguments } from "./loading.js";
import {
  ancestry,
  BASE_FUNCTIONS,
  CALLBACKS,
  ENGINE_CALLS,
  LIBRARIES,
  STANDARD,
  type Signature,
} from "./signatures.js";
import { ANYTHING } from "./texts.js";

const MODULES =
  /^(audio|data|event|filesystem|font|graphics|image|joystick|keyboard|math|mouse|physics|sound|system|thread|timer|touch|video|window|handlers)$/;

const EVENTS = [...CALLBACKS.keys()].filter((name) => !/^(load|update|draw|run|conf|err.*)$/.test(name));

/** What one of the run time's own tables holds under a name. */
export function libraryMember(heap: Heap, path: string, name: string): Cell | undefined {
  const { functions, parents } = heap.signatures;
  const full = `${path}.${name}`;
  if (path === "_G") {
    if (name === "_G" || LIBRARIES.includes(name)) return heap.cell(heap.library(name));
    if (name === "arg" || name === "_VERSION") return heap.typed(name === "arg" ? "[string" : "string");
    return BASE_FUNCTIONS.includes(name) ? heap.cell(heap.builtIn(name)) : undefined;
  }
  if (path === "love") {
    if (MODULES.test(name)) return heap.cell(heap.library(full));
    if (STANDARD.has(full) || functions[full]) return heap.cell(heap.builtIn(full));
    if (/^_(os|version(_\w+)?)$/.test(name))
      return heap.cell(/_(major|minor|revision)/.test(name) ? "number" : "string");
    return /^(_|arg$|get|is|set|has|errhand$|run$)/.test(name) ? heap.unknown : undefined;
  }
  if (path in parents) {
    if (name === "__index") return heap.cell(heap.library(path));
    const heirs = Object.keys(parents).filter((type) => ancestry(heap.signatures, type).includes(path));
    const inherited = ancestry(heap.signatures, path).find((type) => functions[`${type}:${name}`]);
    const owners = inherited ? [inherited] : heirs.filter((type) => functions[`${type}:${name}`]);
    return heap.cell(...(owners.length > 0 ? owners : ["Object"]).map((type) => heap.builtIn(`${type}:${name}`)));
  }
  if (full === "math.pi" || full === "math.huge") return heap.cell("number");
  if (path === "package" || path === "jit" || /^io\.std/.test(full)) return heap.unknown;
  const isKnown = STANDARD.has(full) || Object.hasOwn(MODELS, full);
  if (
    path.startsWith("[") ||
    (/^(math|string|table)$/.test(path) && !isKnown && !/^(foreachi?|move|mod|gfind)$/.test(name))
  )
    return undefined;
  return heap.cell(heap.builtIn(full));
}

function makeCoroutine(path: string): Model {
  return (heap, args, results) => {
    const takes = new Pack(heap);
    heap.resumed.take([], takes);
    heap.resumed.at(1);
    args.at(0).each((body) => {
      if (body === "unknown") {
        takes.any().into(heap.escaped);
        heap.yielded.take([], heap.unknown);
      }
      if (!isClosure(body)) return;
      body.isCoroutine = true;
      heap.enter(body, takes, heap.yielded);
    });
    results.take([heap.cell({ kind: "builtin", path, takes, gives: heap.yielded })]);
  };
}

function eachSite(heap: Heap, cell: Cell, run: (site: Site) => void, otherwise?: () => void): void {
  cell.each((atom) => (isSite(atom) ? run(atom) : atom === "unknown" && otherwise?.()));
}

function itemsOf(heap: Heap, tables: Cell): Cell {
  const items = heap.cell();
  eachSite(
    heap,
    tables,
    (site) => site.items.presentInto(items),
    () => items.add("unknown"),
  );
  return items;
}

function orAbsent(heap: Heap, cell: Cell): Cell {
  const result = heap.cell("absent");
  cell.into(result);
  return result;
}

/** A library that wraps each method of the engine's objects matters only for those that something calls. */
function usedMethods(heap: Heap, type: string): string[] {
  const types = ancestry(heap.signatures, type);
  const names = Object.keys(heap.signatures.functions).flatMap((path) =>
    types.includes(path.split(":")[0]) ? [path.split(":")[1]] : [],
  );
  return names.filter((name) => heap.files.some(({ parsed }) => parsed.source.includes(`:${name}`)));
}

function entriesOf(heap: Heap, tables: Cell): Cell[] {
  const [keys, values] = [heap.cell(), heap.cell()];
  const take = (site: Site): void => {
    site.keys.into(keys);
    if (site.path === "love.handlers") for (const name of EVENTS) keys.add(heap.text(name));
    else if (site.path !== undefined && site.path in heap.signatures.parents)
      for (const name of usedMethods(heap, site.path)) keys.add(heap.text(name));
    else if (site.path !== undefined && site.path[0] !== "[") keys.add("string");
    for (const cell of [heap.everyField(site), site.items, site.others]) cell.presentInto(values);
  };
  eachSite(heap, tables, take, () => [keys, values].forEach((cell) => cell.add("unknown")));
  return [keys, values];
}

function iterator(heap: Heap, gives: Pack): Cell {
  return heap.cell({ kind: "builtin", path: "iterator", gives });
}

export function append(heap: Heap, tables: Cell, value: Cell): void {
  const add = (site: Site): void => (site.keys.add("number"), value.presentInto(site.items));
  eachSite(heap, tables, add, () => value.into(heap.escaped));
}

type Model = (heap: Heap, args: Pack, results: Pack, site: CallSite) => void;

/** `pcall` may seem to call itself without end, each time with a new list of values. */
const MOST_RELAYS = 8;

function protectedCall(skipped: number): Model {
  return (heap, args, results, site) => {
    site.relays = (site.relays ?? 0) + 1;
    if (site.relays > MOST_RELAYS) return heap.call(site, "unknown", args, results);
    const [given, passed] = [new Pack(heap).take([heap.thrown]), args.from(skipped)];
    if (skipped === 2) heap.callBack(args.at(1), heap.pack([heap.thrown]), given);
    args.at(0).each((callee) => heap.call(site, callee, passed, given));
    results.take([heap.cell("boolean")], given);
  };
}

const MODELS: Record<string, Model> = {
  assert(heap, args, results) {
    const value = heap.cell();
    args.at(0).presentInto(value);
    results.take([value], args.from(1));
  },
  error: (heap, args) => args.at(0).into(heap.thrown),
  load: loadText,
  loadstring: loadText,
  loaded(heap, args, results, { file, node }) {
    const data = heap.data("loaded", `${file.path} ${node?.start}`);
    args.any().into(heap.visible);
    heap.callBack(onlyFunctions(heap, args.any()), heap.pack([], data));
    results.take([], data);
  },
  setfenv(heap, args, results) {
    args.at(1).into(heap.visible);
    onlyFunctions(heap, args.at(0)).each(() => args.any().into(heap.escaped));
    args.at(0).each((atom) => (atom === "number" || atom === "unknown") && args.any().into(heap.escaped));
    args.at(0).each((atom) => {
      const files = typeof atom === "object" && atom.kind === "builtin" ? atom.files : undefined;
      if (files?.some(({ facts }) => facts.globals.size > 0 || facts.functions.length > 1))
        args.at(1).into(heap.escaped);
    });
    results.take([args.at(0)]);
  },
  "coroutine.create": makeCoroutine("thread"),
  "coroutine.wrap": makeCoroutine("resumer"),
  "coroutine.yield": (heap, args, results) => (heap.yielded.take([], args), results.take([], heap.resumed)),
  "coroutine.resume"(heap, args, results) {
    args.at(0).each((atom) => {
      if (typeof atom === "object" && atom.kind === "builtin") atom.takes?.take([], args.from(1));
      else if (atom === "unknown") args.any().into(heap.escaped);
    });
    results.take([heap.cell("boolean")], heap.yielded).take([heap.cell(), heap.thrown], heap.cell());
  },
  "love.thread.newThread"(heap, args, results, site) {
    eachLoad(heap, site, args, () => undefined);
    results.take([heap.typed("Thread")]);
  },
  pcall: protectedCall(1),
  xpcall: protectedCall(2),
  select(heap, args, results, site) {
    const isCount = isCountMark(writtenArguments(site)[0]);
    results.take([], isCount ? heap.cell("number") : args.from(1).any());
  },
  unpack: (heap, args, results) => results.take([], orAbsent(heap, itemsOf(heap, args.at(0)))),
  ipairs(heap, args, results) {
    results.take([
      iterator(heap, heap.pack([heap.cell("number"), itemsOf(heap, args.at(0))])),
      args.at(0),
      heap.cell("number"),
    ]);
  },
  pairs: (heap, args, results) => results.take([iterator(heap, heap.pack(entriesOf(heap, args.at(0)))), args.at(0)]),
  next: (heap, args, results) => results.take(entriesOf(heap, args.at(0)).map((cell) => orAbsent(heap, cell))),
  rawget: (heap, args, results) => results.take([heap.read(args.at(0), args.at(1))]),
  rawset(heap, args, results, site) {
    const key = writtenArguments(site)[1];
    const store = (table: Site): void =>
      heap.storeIn(table, key?.kind === "String" ? key.value : args.at(1), args.at(2));
    eachSite(heap, args.at(0), store, () => args.any().into(heap.escaped));
    results.take([args.at(0)]);
  },
  setmetatable(heap, args, results) {
    eachSite(
      heap,
      args.at(0),
      (site) => args.at(1).presentInto(site.metatables),
      () => args.at(1).into(heap.escaped),
    );
    results.take([args.at(0)]);
  },
  getmetatable(heap, args, results) {
    const found = heap.cell("absent");
    args.at(0).each((atom) => {
      if (isSite(atom)) for (const cell of [atom.metatables, heap.handlers(atom, "__metatable")]) cell.into(found);
      else if (atom === "unknown" || atom === "string") found.add("unknown");
      else if (typeof atom === "object" && atom.kind === "object") found.add(heap.library("methods"));
    });
    results.take([found]);
  },
  "table.insert"(heap, args, _results, site) {
    const count = args === site.args ? writtenArguments(site).length : 0;
    if (count !== 3) append(heap, args.at(0), args.at(1));
    if (count === 2) return;
    append(heap, args.at(0), args.at(2));
    const position = count === 3 ? writtenArguments(site)[1] : undefined;
    // Only at the front is there sure to be no gap before it, and only a value that is there leaves none itself.
    const mayLeaveGap = heap.cell(...(position?.kind === "Number" && position.value === 1 ? [] : ["nil" as const]));
    args.at(2).each((atom) => (isNil(atom) || atom === "unknown") && mayLeaveGap.add("nil"));
    mayLeaveGap.each(() => eachSite(heap, args.at(0), (table) => (table.mayHaveGaps = true)));
  },
  "table.remove": (heap, args, results) => results.take([orAbsent(heap, itemsOf(heap, args.at(0)))]),
  "table.sort": (heap, args) => heap.callBack(args.at(1), heap.pack([], itemsOf(heap, args.at(0)))),
  require: requireFile,
  "love.filesystem.load": loadFile,
  loadfile: loadFile,
  dofile(heap, args, results, site) {
    const chunks = new Pack(heap);
    loadFile(heap, args, chunks, site);
    chunks.at(0).each((chunk) => isNil(chunk) || heap.call(site, chunk, heap.pack(), results));
  },
};

/** The forms of a function that keeps nothing that it is given, unless it takes "unknown". */
export function formsOf(heap: Heap, path: string): Signature[] {
  const standard = STANDARD.get(path);
  if (standard) return [standard];
  if (/^Object:(type|typeOf|release)$/.test(path))
    return [{ takes: [], gives: [path.endsWith("type") ? "string" : "boolean"] }];
  return heap.signatures.functions[path]?.forms ?? [];
}

export function callBuiltIn(heap: Heap, site: CallSite, callee: BuiltIn, args: Pack, results: Pack): void {
  const { path, gives, takes } = callee;
  if (gives) {
    takes?.take([], args);
    if (path === "chunk") args.any().into(heap.escaped);
    return void results.take([], gives);
  }
  heap.builtInCalls.push([path, args]);
  if (Object.hasOwn(MODELS, path)) return MODELS[path](heap, args, results, site);
  if (path.startsWith("class ")) return callClassLibrary(heap, site, callee, args, results);
  // One of the run time's functions, picked by a computed name, is taken to be of the many that keep nothing.
  if (path.endsWith("*")) return MODELS.loaded(heap, args, results, site);
  if (/^(love\.filesystem\.(read|lines|newFile)|io\.(open|lines))$/.test(path)) noteReads(heap, args.at(0), site);
  if (/^(love\.filesystem\.(write|append|newFile)|io\.open)$/.test(path)) args.at(0).presentInto(heap.savedPaths);
  if (path === "love.filesystem.mount") heap.savedPaths.add("string");
  const forms = formsOf(heap, path);
  const isEngine = /^(love\.|methods\.|[A-Z])/.test(path);
  if (forms.length === 0) {
    if (isEngine) args.any().each((atom) => isClosure(atom) && heap.escaped.add(atom));
    else args.any().into(heap.escaped);
    return void results.take([], heap.unknown);
  }
  const start = path.includes(":") ? 1 : 0;
  if (/:[gs]etUserData$/.test(path)) {
    args.at(1).presentInto(heap.userData);
    return void results.take([heap.userData]);
  }
  const passed = ENGINE_CALLS.get(path)?.map((type) => heap.typed(type));
  if (passed) heap.callBack(onlyFunctions(heap, args.any()), heap.pack(passed));
  const text = knownText(heap, path, args === site.args || site.node?.kind === "MethodCall" ? site : undefined, args);
  if (text) return void results.take([text, ...(path === "string.gsub" ? [heap.cell("number")] : [])]);
  if (path === "string.gsub")
    heap.callBack(onlyFunctions(heap, args.at(2)), heap.pack([], heap.cell("string", "number")));
  const captures = (type: string): string =>
    /\(\)/.test(site.file.parsed.source.match(/["'][^"'\n]*\(\)[^"'\n]*["']/)?.[0] ?? "")
      ? type
      : type.replace("string|number", "string");
  for (const form of forms) {
    [...form.takes, form.takesRest ?? ""].forEach((type, at) => {
      const given = at < form.takes.length ? args.at(start + at) : type && args.from(start + at).any();
      if (given && /unknown/.test(type)) given.into(heap.escaped);
      else if (given && !passed && /function/.test(type)) onlyFunctions(heap, given).into(heap.escaped);
    });
    if (path === "string.gmatch") results.take([iterator(heap, heap.pack([], heap.typed(captures("string|number"))))]);
    else if (form.gives[0] === "iterator") results.take([iterator(heap, heap.pack([heap.cell("string")]))]);
    else
      results.take(
        form.gives.map((type) => heap.typed(type)),
        form.givesRest ? heap.typed(captures(form.givesRest)) : undefined,
      );
  }
}

/** The string functions that paths are made with, where their arguments tell something of the result. */
function knownText(heap: Heap, path: string, site: CallSite | undefined, args: Pack): Cell | undefined {
  const written = site ? writtenArguments(site) : [];
  const [first, second] = site?.node?.kind === "MethodCall" ? written : written.slice(1);
  const dropsEnd =
    path === "string.sub"
      ? first?.kind === "Number" && first.value === 1 && second?.kind === "Number" && second.value === -5
      : path === "string.gsub" &&
        first?.kind === "String" &&
        /\.(lua|init)\$?$/.test(first.value) &&
        second?.kind === "String" &&
        second.value === "";
  if (!dropsEnd && path !== "string.format") return undefined;
  const result = heap.cell();
  args.at(0).each((atom) => {
    if (!isText(atom)) return void (isNil(atom) || result.add("string"));
    const { value } = atom;
    // Only what comes before the first piece that varies is sure.
    const start = dropsEnd ? value.replace(/(\u0100|.{1,5}$).*/s, "") : value.replace(/%.*/s, "");
    result.add(heap.text(start + ANYTHING));
  });
  return result;
}

function onlyFunctions(heap: Heap, cell: Cell): Cell {
  const functions = heap.cell();
  cell.each((atom) => isClosure(atom) && functions.add(atom));
  return functions;
}
