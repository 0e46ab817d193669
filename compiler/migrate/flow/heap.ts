// What reading, storing and calling do to the cells.
import type * as Lua from "../../parse/ast.js";
import type { SourceFile } from "../source.js";
import { callBuiltIn, libraryMember } from "./built-ins.js";
import { construct } from "./class-libraries.js";
import { isClosure, isNil, isSite, Pack, Solver } from "./graph.js";
import type { Atom, BuiltIn, CallSite, Cell, Closure, Effort, EngineObject, Site } from "./graph.js";
import { CALLBACKS, type Signatures } from "./signatures.js";

export class Heap extends Solver {
  readonly sites: Site[] = [];
  readonly chunks = new Map<SourceFile, Closure>();
  readonly unknown: Cell = this.cell("unknown");
  /** What the engine keeps for the game, as with `setUserData`. */
  readonly userData: Cell = this.cell("absent");
  /** The files that each `require` or `love.filesystem.load` may run. */
  readonly loads = new Map<CallSite, SourceFile[]>();
  /** The fields that are read from values that are not known. */
  readonly unknownReads = new Set<string>();
  private readonly interned = new Map<string, Atom>();
  private readonly lookups = new Map<Site, Map<string, Cell>>();

  constructor(
    readonly files: readonly SourceFile[],
    readonly signatures: Signatures,
    effort: Effort,
  ) {
    super(effort);
    this.escaped.each((atom) => this.escape(atom));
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
    const site: Site = { kind: "table", node, file, fields: new Map(), ...cells, ...facts };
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
      else cell.add("unknown");
      if (name === "unknown") this.userData.into(this.escaped);
    }
    return cell;
  }

  field(site: Site, name: string): Cell {
    let cell = site.fields.get(name);
    if (cell) return cell;
    site.fields.set(name, (cell = this.cell()));
    site.named.into(cell);
    if (site.everyField) cell.into(site.everyField);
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
      cell.each((atom) => isClosure(atom) && (atom.isExposed = true));
    return cell;
  }

  /** The run time calls what is in `callees`. */
  callBack(callees: Cell, args: Pack, results?: Pack): void {
    callees.each((atom) => {
      if (isSite(atom)) this.escaped.add(atom);
      if (!isClosure(atom)) return void (atom === "unknown" && results?.take([], this.unknown));
      atom.isExposed = true;
      atom.args.take([], args);
      results?.take([], atom.results);
      atom.results.at(0).each((result) => isClosure(result) && (result.isExposed = true));
    });
  }

  everyField(site: Site): Cell {
    if (!site.everyField) {
      const every = (site.everyField = this.cell());
      for (const cell of [site.named, ...site.fields.values()]) cell.into(every);
      if (site.path !== undefined && !site.path.startsWith("[")) every.add(this.builtIn(`${site.path}.*`));
      if (site.path === "love" || site.path === "_G") every.add("unknown");
    }
    return site.everyField;
  }

  private escape(atom: Atom): void {
    if (isClosure(atom)) {
      atom.hasEscaped = atom.isExposed = true;
      atom.args.take([], this.unknown);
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
        if (isSite(meta)) this.field(meta, event).presentInto(cell);
        else if (meta === "unknown") cell.add(meta);
      }),
    );
  }

  /** `key` is "." and a field's name, or the kind of a computed key. */
  private found(site: Site, key: string): Cell {
    return this.lookup(site, key, (cell) => {
      const computed = { string: () => this.everyField(site), number: () => site.items, other: () => site.others };
      (key[0] === "." ? this.field(site, key.slice(1)) : computed[key as keyof typeof computed]()).into(cell);
      this.handlers(site, "__index").each((parent) => {
        if (isSite(parent)) return this.found(parent, key).into(cell);
        const results = new Pack(this);
        const keyCell = this.cell(key === "number" ? "number" : key === "other" ? "unknown" : "string");
        this.callBack(this.cell(parent), this.pack([this.cell(site), keyCell]), results);
        results.at(0).into(cell);
      });
    });
  }

  readFrom(atom: Atom, key: string, result: Cell, node?: Lua.Expression): void {
    const name = key[0] === "." ? key.slice(1) : undefined;
    if (isSite(atom)) {
      if (name !== undefined) atom.reads.set(name, (atom.reads.get(name) ?? new Set()).add(node));
      this.found(atom, key).into(result);
    } else if (atom === "string") this.found(this.library("string"), key).into(result);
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
    } else if (typeof atom === "object" && atom.kind === "builtin" && atom.path.endsWith("*")) result.add("unknown");
  }

  read(objects: Cell, key: string | Cell, node?: Lua.Expression): Cell {
    const result = this.cell("absent");
    const from = (kind: string): void => objects.each((atom) => this.readFrom(atom, kind, result, node));
    if (typeof key === "string") from(`.${key}`);
    else this.eachKeyKind(key, from);
    return result;
  }

  private eachKeyKind(keys: Cell, run: (kind: string) => void): void {
    const seen = new Set<string>();
    keys.each((key) => {
      const kinds =
        key === "unknown" ? ["string", "number", "other"] : [key === "string" || key === "number" ? key : "other"];
      for (const kind of isNil(key) ? [] : kinds) if (seen.size < seen.add(kind).size) run(kind);
    });
  }

  storeIn(site: Site, key: string | Cell, value: Cell): void {
    if (typeof key === "string") {
      site.keys.add("string");
      if (site.stored.size < site.stored.add(key).size) {
        for (const copy of site.copies ?? []) this.storeIn(copy, key, this.field(site, key));
      }
      return value.into(this.field(site, key));
    }
    key.presentInto(site.keys);
    this.eachKeyKind(key, (kind) => {
      if (kind === "number") site.mayHaveGaps = true;
      value.into(kind === "string" ? site.named : kind === "number" ? site.items : site.others);
    });
  }

  store(objects: Cell, key: string | Cell, value: Cell): void {
    const keyCell = typeof key === "string" ? this.cell("string") : key;
    const targets = this.cell();
    objects.into(targets);
    targets.each((atom) => {
      if (atom === "unknown") for (const cell of [keyCell, value]) cell.into(this.escaped);
      if (!isSite(atom)) return;
      this.storeIn(atom, key, value);
      this.handlers(atom, "__newindex").each((handler) => {
        if (isClosure(handler)) this.callBack(this.cell(handler), this.pack([this.cell(atom), keyCell, value]));
        else targets.add(handler);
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

  call(site: CallSite, callee: Atom, args: Pack, results: Pack): void {
    site.reached.add(callee);
    if (callee === "unknown") {
      args.any().into(this.escaped);
      results.take([], this.unknown);
    } else if (isClosure(callee)) {
      callee.args.take([], args);
      results.take([], callee.results);
      if (args !== site.args) callee.isExposed = true;
    } else if (isSite(callee)) {
      if (callee.made) return construct(this, site, callee, args, results);
      this.handlers(callee, "__call").each((handler) => {
        if (!isSite(handler)) this.call(site, handler, this.pack([this.cell(callee)], args), results);
      });
    } else if (typeof callee === "object" && callee.kind === "builtin") callBuiltIn(this, site, callee, args, results);
  }
}
