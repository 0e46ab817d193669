// What reading, storing and calling do to the cells.
import type * as Lua from "../../parse/ast.js";
import type { SourceFile } from "../source.js";
import { callBuiltIn, libraryMember } from "./built-ins.js";
import { construct } from "./class-libraries.js";
import type { Context } from "./frame.js";
import { generalized, isClosure, isNil, isSite, isText, kindOf, Pack, Solver } from "./graph.js";
import type { Atom, BuiltIn, CallSite, Cell, Closure, Effort, EngineObject, Site } from "./graph.js";
import { earlyMethods } from "./overrides.js";
import { CALLBACKS, type Signatures } from "./signatures.js";
import { ANYTHING, isPattern, matches } from "./texts.js";

const LONGEST_TEXT = 80;

/** A store under a computed name seems to reach every metamethod, but a number or a string is none. */
function mayHandle(atom: Atom): boolean {
  return typeof atom === "string" ? atom === "unknown" : atom.kind !== "text";
}

export abstract class Heap extends Solver {
  readonly sites: Site[] = [];
  readonly chunks = new Map<SourceFile, Closure>();
  readonly loaded = new Set<SourceFile>();
  /** The files whose text each call may read, and whether its path says no more than that it may be Lua's. */
  readonly textReads: { site: CallSite; files: SourceFile[]; isVague: boolean }[] = [];
  /** What each call of one of the run time's functions is given. */
  readonly builtInCalls: [path: string, args: Pack][] = [];
  /** The paths at which the game may put files of its own making. */
  readonly savedPaths: Cell = this.cell();
  readonly unknown: Cell = this.cell("unknown");
  /** What the engine keeps for the game, as with `setUserData`. */
  readonly userData: Cell = this.cell("absent");
  /** Whatever is put here may be read by code that is made at run time. */
  readonly visible: Cell = this.cell();
  /** Every key that is read with, strings and numbers aside. */
  private readonly otherKeys: Cell = this.cell();
  readonly thrown: Cell = this.cell("string");
  /** What coroutines yield or return, and what they are resumed with. */
  readonly yielded: Pack = new Pack(this);
  readonly resumed: Pack = new Pack(this);
  /** The files that each `require` or `love.filesystem.load` may run. */
  readonly loads = new Map<CallSite, SourceFile[]>();
  /** The fields that are read from values that are not known. */
  readonly unknownReads = new Set<string>();
  readonly changesPath: boolean;
  private readonly earlyMethods: Map<Lua.Expression | undefined, Set<string>>;
  private readonly interned = new Map<string, Atom>();
  private readonly lookups = new Map<Site, Map<string, Cell>>();

  constructor(
    readonly files: readonly SourceFile[],
    readonly signatures: Signatures,
    effort: Effort,
  ) {
    super(effort);
    this.earlyMethods = new Map(files.flatMap(earlyMethods));
    this.changesPath = files.some(({ parsed }) => /package\.path|setRequirePath/.test(parsed.source));
    this.escaped.each((atom) => this.escape(atom));
    this.visible.each((atom) => {
      if (isClosure(atom)) {
        this.follow(atom);
        atom.isVisible = true;
      }
      if (!isSite(atom) || atom.path !== undefined) return;
      this.watch(atom, (_, cell) => cell.into(this.visible));
      for (const cell of [atom.named, atom.items, atom.others, atom.metatables]) cell.into(this.visible);
    });
  }

  /** The function itself, or its copy for this context. */
  abstract specialized(closure: Closure, context: Context): Closure;

  /** The same, for a call, which is made on `object` if that is given. */
  abstract calleeAt(site: CallSite, closure: Closure, object?: Atom): Closure;

  /** Follows a function's code, the first time that something may call it. */
  protected abstract follow(closure: Closure): void;

  enter(closure: Closure, args: Pack, results?: Pack): void {
    this.follow(closure);
    closure.args.take([], args);
    results?.take([], closure.results);
  }

  /** Follows a file's code, the first time, and gives its chunk. */
  abstract load(file: SourceFile): Closure;

  /** The context of a call, which is made on `object` if that is given. */
  contextOf(site: CallSite, object?: Atom): Context {
    if (site.frame.context) return site.frame.context;
    // Classes are made at a file's top level, each by a call of its own. Elsewhere the class tells instances apart.
    if (!isSite(object) || !site.caller.node.facts.parent) return site;
    const maker = object.frame?.context as Atom | undefined;
    return isSite(maker) ? maker : object;
  }

  text(value: string): Atom {
    const short = value.replace(/\u0100+/g, ANYTHING);
    return short.length > LONGEST_TEXT || short === ANYTHING
      ? "string"
      : this.once(`text ${short}`, () => ({ kind: "text", value: short }));
  }

  /** What the run time makes from outside the game's code: a record of the engine, or the result of loaded text. */
  data(kind: "record" | "loaded", place = ""): Cell {
    const site = this.library(`[${kind} ${place}`);
    const values = this.lookup(site, "values", (cell) => {
      for (const atom of ["number", "string", "boolean", "absent", site] as const) cell.add(atom);
      if (kind === "loaded") cell.add(this.builtIn("loaded"));
      for (const part of [site.named, site.items]) cell.into(part);
      for (const key of ["string", "number"] as const) site.keys.add(key);
    });
    return kind === "loaded" ? values : this.cell(site);
  }

  once<Made extends Atom>(key: string, make: () => Made): Made {
    if (!this.interned.has(key)) this.interned.set(key, make());
    return this.interned.get(key) as Made;
  }

  object(type: string): EngineObject {
    return this.once(`object ${type}`, () => ({ kind: "object", type }));
  }

  builtIn(path: string): BuiltIn {
    return this.once(`builtin ${path}`, () => ({ kind: "builtin", path }));
  }

  library(path: string): Site {
    return this.once(`library ${path}`, () => Object.assign(this.site(), { path }));
  }

  pack(heads: Cell[] = [], rest?: Pack | Cell): Pack {
    return new Pack(this).take(heads, rest);
  }

  site(node?: Lua.Expression, file?: SourceFile): Site {
    const [named, items, others, keys, metatables] = Array.from({ length: 5 }, () => this.cell());
    const cells = { named, items, others, keys, metatables };
    const facts = { stored: new Set<string>(), reads: new Map(), mayHaveGaps: false, hasEscaped: false };
    const computed = { patterned: new Map(), watchers: [], hasComputedNames: false };
    const site: Site = { kind: "table", node, file, fields: new Map(), ...cells, ...facts, ...computed };
    this.sites.push(site);
    return site;
  }

  /** A cell for a type of `signatures.ts`. */
  typed(type: string): Cell {
    const cell = this.cell();
    for (const name of type.split("|")) {
      if (name.startsWith("[")) {
        const list = this.library(name);
        list.keys.add("number");
        this.typed(name.slice(1).replaceAll(",", "|")).into(list.items);
        cell.add(list);
      } else if (/^(number|integer|index)$/.test(name)) cell.add("number");
      else if (name === "string" || name === "bytes") cell.add("string");
      else if (name === "boolean" || name === "flag") cell.add("boolean");
      else if (name === "nil" || name === "void") cell.add("absent");
      else if (name in this.signatures.parents) cell.add(this.object(name));
      else if (name === "record" || name === "loaded") this.data(name).into(cell);
      else cell.add("unknown");
      if (name === "unknown") this.userData.into(this.escaped);
    }
    return cell;
  }

  /** Runs for each field and pattern that a table has or will have. */
  watch(site: Site, run: Site["watchers"][0]): void {
    site.watchers.push(run);
    for (const [name, cell] of [...site.fields, ...site.patterned]) run(name, cell);
  }

  private patterned(site: Site, pattern: string): Cell {
    let cell = site.patterned.get(pattern);
    if (cell) return cell;
    const made = (cell = this.cell());
    site.patterned.set(pattern, cell);
    for (const run of [...site.watchers]) run(pattern, cell);
    this.watch(site, (name, field) => !isPattern(name) && matches(pattern, name) && made.into(field));
    return cell;
  }

  field(site: Site, name: string): Cell {
    let cell = site.fields.get(name);
    if (cell) return cell;
    site.fields.set(name, (cell = this.cell()));
    site.named.into(cell);
    for (const run of [...site.watchers]) run(name, cell);
    if (site.path === undefined) return cell;
    libraryMember(this, site.path, name)?.into(cell);
    const passed = site.path === "love" ? CALLBACKS.get(name) : undefined;
    if (passed !== undefined)
      this.callBack(
        cell,
        this.pack(
          passed
            .split(" ")
            .filter(Boolean)
            .map((type) => this.typed(type)),
        ),
      );
    // The run time calls what replaces its own functions too.
    else if (site.path !== "_G" && site.path !== "love")
      cell.each((atom) => isClosure(atom) && (this.follow(atom), (atom.isExposed = true)));
    return cell;
  }

  /** The run time calls what is in `callees`. */
  callBack(callees: Cell, args: Pack, results?: Pack, context?: Context): void {
    callees.each((callee) => {
      if (isSite(callee)) {
        const called = this.pack([this.cell(callee)], args);
        this.handlers(callee, "__call").each((it) => isSite(it) || this.callBack(this.cell(it), called, results));
      }
      if (!isClosure(callee)) return void (callee === "unknown" && results?.take([], this.unknown));
      const atom = context ? this.specialized(callee, context) : callee;
      atom.isExposed = true;
      this.enter(atom, args, results);
      atom.results.at(0).each((result) => isClosure(result) && (result.isExposed = true));
    });
  }

  everyField(site: Site): Cell {
    if (!site.everyField) {
      const every = (site.everyField = this.cell());
      site.named.into(every);
      this.watch(site, (_, cell) => cell.into(every));
      site.hasComputedNames = true;
      if (site.path !== undefined && !site.path.startsWith("[")) every.add(this.builtIn(`${site.path}.*`));
    }
    return site.everyField;
  }

  private escape(atom: Atom): void {
    if (isClosure(atom)) {
      atom.hasEscaped = atom.isExposed = true;
      this.enter(atom, this.pack([], this.unknown));
      atom.results.any().into(this.escaped);
    } else if (isSite(atom) && atom.path === undefined) {
      atom.hasEscaped = atom.mayHaveGaps = true;
      for (const cell of [this.everyField(atom), atom.items, atom.others, atom.keys, atom.metatables])
        cell.into(this.escaped);
      for (const cell of [atom.named, atom.items, atom.others, atom.keys]) cell.add("unknown");
    }
  }

  /** A cell that is worked out once for each site. */
  private lookup(site: Site, key: string, fill: (cell: Cell) => void): Cell {
    let known = this.lookups.get(site);
    if (!known) this.lookups.set(site, (known = new Map()));
    let cell = known.get(key);
    if (!cell) {
      known.set(key, (cell = this.cell()));
      fill(cell);
    }
    return cell;
  }

  handlers(site: Site, event: string): Cell {
    return this.lookup(site, `handler ${event}`, (cell) =>
      site.metatables.each((meta) => {
        if (isSite(meta))
          this.field(meta, event).each((it) => (event === "__metatable" ? !isNil(it) : mayHandle(it)) && cell.add(it));
        else if (meta === "unknown") cell.add(meta);
      }),
    );
  }

  /** What a table itself holds. `key` is "." and a name or a pattern, or the kind of a computed key. */
  own(site: Site, key: string): Cell {
    if (key[0] !== ".") return key === "string" ? this.everyField(site) : key === "number" ? site.items : site.others;
    if (!isPattern(key)) return this.field(site, key.slice(1));
    if (site.path !== undefined && site.path !== "_G") return this.everyField(site);
    return this.lookup(site, `own ${key}`, (cell) => {
      site.named.into(cell);
      this.watch(site, (name, field) => (isPattern(name) || matches(key.slice(1), name)) && field.into(cell));
    });
  }

  private found(site: Site, key: string): Cell {
    return this.lookup(site, key, (cell) => {
      this.own(site, key).into(cell);
      if (
        key[0] === "." &&
        [site.initial, this.earlyMethods.get(site.node)].some((names) => names?.has(key.slice(1)))
      ) {
        // Only a field that has been cleared lets an inherited one show.
        const cleared = this.cell();
        this.own(site, key).each((atom) => (isNil(atom) || atom === "unknown") && cleared.add("absent"));
        cleared.each(() => this.inherit(site, key, cell));
      } else this.inherit(site, key, cell);
    });
  }

  private inherit(site: Site, key: string, cell: Cell): void {
    cell.add("absent");
    this.handlers(site, "__index").each((parent) => {
      if (isSite(parent)) return this.found(parent, key).into(cell);
      const results = new Pack(this);
      const name = key[0] === "." ? this.text(key.slice(1)) : undefined;
      const keys = name ? this.cell(name) : key === "other" ? this.otherKeys : this.cell(key as Atom);
      this.callBack(this.cell(parent), this.pack([this.cell(site), keys]), results, name);
      results.at(0).into(cell);
    });
  }

  readFrom(atom: Atom, key: string, result: Cell, node?: Lua.Expression): void {
    const name = key[0] === "." ? key.slice(1) : undefined;
    if (isSite(atom)) {
      if (name !== undefined) atom.reads.set(name, (atom.reads.get(name) ?? new Set()).add(node));
      this.found(atom, key).into(result);
    } else if (atom === "string" || isText(atom)) this.found(this.library("string"), key).into(result);
    else if (atom === "unknown") {
      result.add(atom);
      if (name !== undefined) this.unknownReads.add(name);
      // It may be a string or one of the engine's objects, to which the game has given methods.
      if (name !== undefined)
        for (const path of ["string", "methods"])
          this.field(this.library(path), name).each((it) => isClosure(it) && this.escaped.add(it));
    } else if (typeof atom === "object" && atom.kind === "object") {
      this.found(this.library(atom.type), key).into(result);
      this.found(this.library("methods"), key).each((patch) => isClosure(patch) && result.add(patch));
    } else if (typeof atom === "object" && atom.kind === "builtin" && atom.path.endsWith("*")) result.add(atom);
  }

  read(objects: Cell, key: string | Cell, node?: Lua.Expression): Cell {
    const result = this.cell();
    const from = (kind: string): void => objects.each((atom) => this.readFrom(atom, kind, result, node));
    if (typeof key === "string") return (from(`.${key}`), result);
    result.add("absent");
    key.each((atom) => (isSite(atom) || isClosure(atom) || kindOf(atom) === "object" ? this.otherKeys.add(atom) : 0));
    this.eachKeyKind(key, (kind) => {
      if (kind[0] === ".") objects.each((atom) => isSite(atom) && (atom.hasComputedNames = true));
      from(kind);
    });
    return result;
  }

  private eachKeyKind(keys: Cell, run: (kind: string) => void): void {
    const seen = new Set<string>();
    keys.each((key) => {
      const kind = isText(key) ? `.${key.value}` : key === "string" || key === "number" ? key : "other";
      const kinds = key === "unknown" ? ["string", "number", "other"] : isNil(key) ? [] : [kind];
      for (const kind of kinds) if (seen.size < seen.add(kind).size) run(kind);
    });
  }

  storeIn(site: Site, key: string | Cell, value: Cell, { leavesGap = true } = {}): void {
    if (typeof key === "string") {
      site.keys.add(this.text(key));
      if (site.stored.size < site.stored.add(key).size) {
        for (const copy of site.copies ?? []) this.storeIn(copy, key, this.field(site, key));
      }
      return value.into(this.field(site, key));
    }
    key.presentInto(site.keys);
    this.eachKeyKind(key, (kind) => {
      if (kind === "other") return value.into(site.others);
      if (kind === "number") {
        value.each((atom) => (leavesGap || isNil(atom) || atom === "unknown") && (site.mayHaveGaps = true));
        return value.into(site.items);
      }
      site.hasComputedNames = true;
      if (kind === "string") value.into(site.named);
      else if (isPattern(kind)) value.into(this.patterned(site, kind.slice(1)));
      else this.storeIn(site, kind.slice(1), value);
    });
  }

  store(objects: Cell, key: string | Cell, value: Cell, options?: { leavesGap: boolean }): void {
    const keyCell = typeof key === "string" ? this.cell(this.text(key)) : key;
    const targets = this.cell();
    objects.into(targets);
    targets.each((atom) => {
      if (atom === "unknown") for (const cell of [keyCell, value]) cell.into(this.escaped);
      if (!isSite(atom)) return;
      this.storeIn(atom, key, value, options);
      this.handlers(atom, "__newindex").each((handler) => {
        if (!isClosure(handler)) return targets.add(handler);
        const context = typeof key === "string" ? this.text(key) : undefined;
        this.callBack(this.cell(handler), this.pack([this.cell(atom), keyCell, value]), undefined, context);
      });
    });
  }

  /** `target[key] = value` for each entry of `pairs(source)`. Fields keep their names, and so stay apart. */
  copy(sources: Cell, targets: Cell, key: Cell, value: Cell): void {
    const irregular = this.cell();
    this.store(irregular, key, value);
    targets.each((target) => {
      if (!isSite(target)) return irregular.add(target);
      this.handlers(target, "__newindex").each(() => irregular.add(target));
      sources.each((source) => {
        if (source === "unknown" || (isSite(source) && source.path !== undefined)) return irregular.add(target);
        if (!isSite(source) || source === target || source.copies?.has(target)) return;
        (source.copies ??= new Set()).add(target);
        for (const name of [...source.stored]) this.storeIn(target, name, this.field(source, name));
        for (const part of ["named", "items", "others", "keys"] as const) source[part].into(target[part]);
        this.watch(source, (name, cell) => isPattern(name) && cell.into(this.patterned(target, name)));
        target.hasComputedNames = source.hasComputedNames = true;
        source.items.each(() => (target.mayHaveGaps = true));
      });
    });
  }

  /** What an operator gives through the operands' metamethods. */
  operate(event: string, operands: Cell[], result: Cell): void {
    const [handlers, results] = [this.cell(), new Pack(this)];
    for (const operand of operands) operand.each((atom) => isSite(atom) && this.handlers(atom, event).into(handlers));
    this.callBack(handlers, this.pack(operands), results);
    results.at(0).into(result);
  }

  /** `object` is the table that is called, if `callee` is its `__call`. */
  call(site: CallSite, callee: Atom, args: Pack, results: Pack, object?: Site): void {
    site.reached.add(generalized(callee));
    if (callee === "unknown") {
      args.any().into(this.escaped);
      results.take([], this.unknown);
    } else if (isClosure(callee)) {
      this.enter(this.calleeAt(site, callee, object), args, results);
      if (args !== site.args) callee.isExposed = true;
    } else if (isSite(callee)) {
      if (callee.made) return construct(this, site, callee, args, results);
      this.handlers(callee, "__call").each((handler) => {
        if (!isSite(handler)) this.call(site, handler, this.pack([this.cell(callee)], args), results, callee);
      });
    } else if (typeof callee === "object" && callee.kind === "builtin") callBuiltIn(this, site, callee, args, results);
  }
}
