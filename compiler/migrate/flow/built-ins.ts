// What the standard library and the engine do with the values that they are given.
import type * as Lua from "../../parse/ast.js";
import { moduleFile, type SourceFile } from "../source.js";
import { callClassLibrary } from "./class-libraries.js";
import { isClosure, isSite, Pack, type BuiltIn, type CallSite, type Cell, type Site } from "./graph.js";
import type { Heap } from "./heap.js";
import { ancestry, BASE_FUNCTIONS, LIBRARIES, STANDARD, type Signature } from "./signatures.js";

const MODULES =
  /^(audio|data|event|filesystem|font|graphics|image|joystick|keyboard|math|mouse|physics|sound|system|thread|timer|touch|video|window|handlers)$/;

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
    return /^(_|arg$|get|is|set|has|errhand$|run$)/.test(name) ? heap.unknown : undefined;
  }
  if (path in parents) {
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
    (/^(math|string|table)$/.test(path) && !isKnown && !/^(dump|foreachi?|move|mod|gfind)$/.test(name))
  )
    return undefined;
  return heap.cell(heap.builtIn(full));
}

/** The text that an expression is sure to start or end with. */
function edge(node: Lua.Expression | undefined, side: "left" | "right"): string {
  if (node?.kind === "String") return node.value;
  return node?.kind === "Binary" && node.operator === ".." ? edge(node[side], side) : "";
}

function writtenArguments({ node }: CallSite): Lua.Expression[] {
  return node?.kind === "Call" || node?.kind === "MethodCall" ? node.args : [];
}

/** The files that a name may stand for. */
function candidates(heap: Heap, site: CallSite, name: Lua.Expression | undefined): SourceFile[] {
  const flat = (text: string): string => text.replace(/\.lua$/, "").replaceAll(".", "/");
  const [start, end] = [flat(edge(name, "left")), flat(edge(name, "right"))];
  const files = heap.files.filter(({ path }) => {
    const stems = [flat(path), flat(path).replace(/\/init$/, "")];
    return !/^(main|conf)\.lua$/.test(path) && stems.some((stem) => stem.startsWith(start) && `/${stem}`.endsWith(end));
  });
  return files.filter((file) => file !== site.file);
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

function entriesOf(heap: Heap, tables: Cell): Cell[] {
  const [keys, values] = [heap.cell(), heap.cell()];
  const take = (site: Site): void => {
    site.keys.into(keys);
    if (site.path !== undefined) keys.add("string");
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

function protectedCall(skipped: number): Model {
  return (heap, args, results, site) => {
    const [given, passed] = [new Pack(heap).take([heap.cell("string")]), args.from(skipped)];
    if (skipped === 2) heap.callBack(args.at(1), heap.pack([heap.unknown]), given);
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
  error: (heap, args) => args.at(0).into(heap.escaped),
  pcall: protectedCall(1),
  xpcall: protectedCall(2),
  select(heap, args, results, site) {
    const isCount = writtenArguments(site)[0]?.kind === "String";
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
    eachSite(heap, args.at(0), (table) => (table.mayHaveGaps = true));
  },
  "table.remove": (heap, args, results) => results.take([orAbsent(heap, itemsOf(heap, args.at(0)))]),
  "table.sort": (heap, args) => heap.callBack(args.at(1), heap.pack([], itemsOf(heap, args.at(0)))),
  require(heap, args, results, site) {
    const name = args === site.args ? writtenArguments(site)[0] : undefined;
    const exact = name?.kind === "String" ? moduleFile(heap.files, name.value) : undefined;
    if (name?.kind === "String" && !exact) {
      const isLibrary = /^(utf8|bit|math|string|table|os|love\.\w+)$/.test(name.value);
      return void results.take([heap.cell(isLibrary ? heap.library(name.value) : "unknown")]);
    }
    const files = exact ? [exact] : candidates(heap, site, name);
    heap.loads.set(site, files);
    const value = heap.cell();
    if (files.length === 0 || !name) value.add("unknown");
    for (const file of files) {
      const chunk = heap.chunks.get(file)!;
      chunk.results.at(0).each((atom) => value.add(atom === "nil" ? "boolean" : atom));
    }
    results.take([value]);
  },
  "love.filesystem.load"(heap, args, results, site) {
    const files = candidates(heap, site, args === site.args ? writtenArguments(site)[0] : undefined);
    heap.loads.set(site, files);
    const gives = new Pack(heap);
    for (const file of files) gives.take([], heap.chunks.get(file)!.results);
    // A path that is not spelled out may lead to a file that the game has saved.
    if (files.length === 0 || edge(writtenArguments(site)[0], "left") === "") gives.take([], heap.unknown);
    results.take([heap.cell({ kind: "builtin", path: "chunk", gives }, "absent"), heap.cell("string")]);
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

export function callBuiltIn(heap: Heap, site: CallSite, { path, gives }: BuiltIn, args: Pack, results: Pack): void {
  if (gives) {
    if (path === "chunk") args.any().into(heap.escaped);
    return void results.take([], gives);
  }
  if (Object.hasOwn(MODELS, path)) return MODELS[path](heap, args, results, site);
  if (path.startsWith("class ")) return callClassLibrary(heap, site, path, args, results);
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
      else if (given && /function/.test(type)) onlyFunctions(heap, given).into(heap.escaped);
    });
    if (path === "string.gmatch") results.take([iterator(heap, heap.pack([], heap.typed(captures("string|number"))))]);
    else
      results.take(
        form.gives.map((type) => heap.typed(type)),
        form.givesRest ? heap.typed(captures(form.givesRest)) : undefined,
      );
  }
}

function onlyFunctions(heap: Heap, cell: Cell): Cell {
  const functions = heap.cell();
  cell.each((atom) => isClosure(atom) && functions.add(atom));
  return functions;
}
