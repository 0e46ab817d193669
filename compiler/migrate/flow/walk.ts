// Turns the whole program into constraints, and solves them.
import type { Variable } from "../../analyze/facts.js";
import { globalPath } from "../../analyze/paths.js";
import { isCall } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import { entryOf } from "../maps.js";
import { contains, is, likelyLibraries } from "../source.js";
import { append } from "./built-ins.js";
import { libraryMethod } from "./class-libraries.js";
import { copiesEntry, isRecursive, storesByName } from "./copies.js";
import { Following } from "./following.js";
import { Frame } from "./frame.js";
import { generalized, isClosure, isNil, isSite, isText, Pack } from "./graph.js";
import type { Atom, CallSite, Cell, Closure, Site } from "./graph.js";
import { narrowings } from "./narrowing.js";
import { fillsInTurn, isAppend, type CountingLoop } from "./lists.js";
import { ANYTHING, isPattern, NO_TEXT } from "./texts.js";

// prettier-ignore
export const EVENTS: Record<string, string> = {
  "+": "__add", "-": "__sub", "*": "__mul", "/": "__div", "%": "__mod", "^": "__pow", "..": "__concat",
  "==": "__eq", "~=": "__eq", "<": "__lt", ">": "__lt", "<=": "__le", ">=": "__le",
};

export function endsInReturn(body: Lua.Statement[]): boolean {
  const last = body.at(-1);
  if (last?.kind !== "If") return last?.kind === "Return";
  return !last.clauses.at(-1)!.condition && last.clauses.every((clause) => endsInReturn(clause.body));
}

const MOST_JOINED = 6;

interface Place {
  root: Frame | Lua.Expression;
  path: string;
}

export class Flow extends Following {
  readonly globals: Site = this.library("_G");
  /** The metamethods that the program names. */
  readonly events = new Set<string>();
  /** Each `for key, value in pairs(...)`, by its key. */
  private readonly pairLoops = new Map<Variable | undefined, Lua.GenericFor>();
  private readonly replacesPairs = this.files.some(({ parsed }) =>
    /^\s*(function pairs\b|(_G\.)?pairs\s*=)/m.test(parsed.source),
  );
  /** The counters of the loops that count from 1. */
  readonly counters = new Map<Variable | undefined, CountingLoop>();
  /** A function of these is followed only once something calls it. */
  private readonly libraries = likelyLibraries(this.files);
  /** Constructors of plain data that share a site, by their place in the outermost one and their keys. */
  private readonly alike = new Map<Frame | Lua.Expression, Map<string, Site>>();

  run(): this {
    for (const file of this.files) {
      for (const event of file.parsed.source.match(/\b__[a-z]+\b/g) ?? []) if (!file.library) this.events.add(event);
      this.chunks.set(file, this.closure(file.parsed.chunk, file));
    }
    // A library that nothing loads, such as another's tests, would only blur what the others do.
    for (const file of this.files) if (!file.isVendored || /^(main|conf)\.lua$/.test(file.path)) this.load(file);
    this.solve();
    // `tostring` and the run time's own operators call these.
    for (const site of [...this.sites]) {
      this.callBack(this.handlers(site, "__tostring"), this.pack([this.cell(site)]));
      for (const event of ["__lt", "__eq"]) this.callBack(this.handlers(site, event), this.pack([], this.cell(site)));
    }
    this.solve();
    for (const chunk of this.chunks.values()) chunk.args.at(0);
    this.solve();
    this.followUnused();
    this.mergeCopies();
    return this;
  }

  protected body(closure: Closure): void {
    const [outer, { versions }] = [this.current, this.frame];
    const { parameters, body } = (this.current = closure).node;
    this.frame.versions = [];
    parameters.forEach((name, at) => this.declare(name, closure.args.at(at)));
    // A tuple's type needs each position, whether or not a caller reads it.
    const count = Math.max(1, ...closure.node.facts.returns.map(({ values }) => values.length));
    for (let at = 0; at < count; at++) closure.results.at(at);
    this.block(body);
    if (!endsInReturn(body)) closure.results.take([]);
    [this.current, this.frame.versions] = [outer, versions];
  }

  private declare(name: Lua.Name, value: Cell): void {
    this.frame.values.set(name, this.frame.declare(name));
    this.frame.assign(name.variable!, value);
  }

  private block(body: Lua.Statement[]): void {
    this.frame.within(() => body.forEach((statement) => this.statement(statement)));
  }

  private list(nodes: Lua.Expression[], heads: Cell[] = []): Pack {
    const cells = nodes.map((node) => this.value(node));
    const last = nodes.at(-1);
    const rest =
      last?.kind === "Vararg" ? this.varargs() : last && isCall(last) ? this.frame.calls.get(last)!.results : undefined;
    return this.pack([...heads, ...(rest ? cells.slice(0, -1) : cells)], rest);
  }

  private varargs(): Pack {
    return this.current.args.from(this.current.node.parameters.length);
  }

  private key({ key }: Lua.Index | Lua.KeyedItem): string | Cell {
    const cell = this.value(key);
    return key.kind === "String" ? key.value : cell;
  }

  private assign(node: Lua.Assignment, target: Lua.Name | Lua.Index, value: Cell): void {
    if (target.kind === "Name") {
      if (!target.variable) return (this.value(target), this.storeIn(this.globals, target.name, value));
      this.frame.values.set(target, this.frame.whole(target.variable));
      return this.frame.assign(target.variable, value);
    }
    const [objects, key] = [this.value(target.object), this.key(target)];
    const loop = is(target.key, "Name") ? this.counters.get(target.key.variable) : undefined;
    const isInTurn = loop !== undefined && fillsInTurn(loop, node, target);
    if (isAppend(target, this.current.file)) append(this, objects, value);
    else this.store(objects, key, value, { leavesGap: !isInTurn });
  }

  private isPairLoop({ names, values: [source] }: Lua.GenericFor): boolean {
    const isPairs = source.kind === "Call" && source.args.length === 1 && globalPath(source.callee) === "pairs";
    return isPairs && !this.replacesPairs && names.length === 2 && names.every(({ variable }) => !variable!.isAssigned);
  }

  private assignment(node: Lua.Assignment): void {
    const values = this.list(node.values);
    const [target] = node.targets;
    const loop = is(target, "Index") && is(target.key, "Name") ? this.pairLoops.get(target.key.variable) : undefined;
    const sources = loop && copiesEntry(node, loop) && this.frame.values.get((loop.values[0] as Lua.Call).args[0]);
    if (sources && is(target, "Index"))
      return this.copy(sources, this.value(target.object), this.value(target.key), values.at(0));
    node.targets.forEach((it, at) => this.assign(node, it, values.at(at)));
  }

  private ifStatement({ clauses }: Lua.If): void {
    const { frame } = this;
    frame.within(() => {
      for (const { condition, body } of clauses) {
        if (condition) this.value(condition);
        frame.within(() => (frame.narrow(condition ? narrowings(condition, true) : []), this.block(body)));
        if (condition) frame.narrow(narrowings(condition, false));
      }
    });
    if (endsInReturn(clauses[0].body)) frame.narrow(narrowings(clauses[0].condition!, false));
  }

  private count({ variable }: Lua.Name, loop: CountingLoop): void {
    if (!variable!.isAssigned && !variable!.owner.facts.hasGoto) this.counters.set(variable, loop);
  }

  private genericFor(node: Lua.GenericFor): void {
    const [values, control] = [this.list(node.values), this.cell()];
    const site = this.callSite(node, this.pack([values.at(1), control]));
    values.at(0).each((callee) => this.call(site, callee, this.pack([], site.args), site.results));
    for (const cell of [values.at(2), site.results.at(0)]) cell.into(control);
    const isPairs = this.isPairLoop(node);
    if (isPairs) this.pairLoops.set(node.names[0].variable, node);
    if (is(node.values[0], "Call") && globalPath(node.values[0].callee) === "ipairs") this.count(node.names[0], node);
    const given = node.names.map((_, at) => (at > 0 ? site.results.at(at) : this.cell()));
    site.results.at(0).presentInto(given[0]);
    const pass = (cells: Cell[]): void =>
      this.frame.within(() => {
        node.names.forEach((name, at) => this.declare(name, cells[at]));
        this.block(node.body);
      });
    const named = isPairs ? 0 : 1;
    const { current, frame } = this;
    if (
      !this.effort.makesCopies ||
      this.round > 0 ||
      isRecursive(current.node) ||
      !node.names[named] ||
      !storesByName(node, node.names[named])
    )
      return pass(given);
    // The body is followed once for each name, and once for all other keys.
    const general = given.map((cell, at) => (at === named || isPairs ? this.cell() : cell));
    const versions = [...frame.versions];
    pass(general);
    given[named].each((key) => {
      const own = (cell: Cell, kind: string): void =>
        values
          .at(1)
          .each((table) =>
            isSite(table) ? this.own(table, kind).presentInto(cell) : table === "unknown" && cell.add(table),
          );
      if (!isText(key) || isPattern(key.value) || !this.mayCopy(node)) {
        general[named].add(key);
        if (isPairs && (key === "number" || isText(key))) own(general[1], isText(key) ? `.${key.value}` : key);
        else if (isPairs) given[1].into(general[1]);
        return;
      }
      const cells = isPairs ? [this.cell(key), this.cell()] : given.with(named, this.cell(key));
      if (isPairs) own(cells[1], `.${key.value}`);
      this.inCopy(current, Object.assign(new Frame(this, frame, key), { versions: [...versions] }), () => pass(cells));
    });
  }

  private statement(node: Lua.Statement): void {
    switch (node.kind) {
      case "Local": {
        const values = this.list(node.values);
        const isBare = node.values.length === 0;
        return node.names.forEach((name, at) => this.declare(name, isBare ? this.cell("absent") : values.at(at)));
      }
      case "Assignment":
        return this.assignment(node);
      case "LocalFunction": {
        const value = this.cell();
        this.declare(node.name, value);
        return this.value(node.value).into(value);
      }
      case "CallStatement":
        return void this.value(node.call);
      case "If":
        return this.ifStatement(node);
      case "While":
        this.value(node.condition);
        return this.block(node.body);
      case "Repeat":
        this.block(node.body);
        return void this.value(node.condition);
      case "NumericFor":
        for (const bound of [node.first, node.limit, node.step]) if (bound) this.value(bound);
        if (is(node.first, "Number") && node.first.value === 1 && !node.step) this.count(node.name, node);
        this.declare(node.name, this.cell("number"));
        return this.block(node.body);
      case "GenericFor":
        return this.genericFor(node);
      case "Do":
        return this.block(node.body);
      case "Return":
        this.current.results.take([], this.list(node.values));
    }
  }

  private callSite(owner: Lua.Expression | Lua.GenericFor, args: Pack): CallSite {
    const [{ frame }, original] = [this, this.calls.get(owner)];
    const caller = generalized(this.current) as Closure;
    const { callees = new Set<Atom>(), reached = new Set<Atom>() } = original ?? {};
    const node = owner.kind === "GenericFor" ? undefined : owner;
    const site = { node, file: caller.file, caller, args, results: new Pack(this), callees, reached, frame, original };
    if (!original) caller.calls.push(site);
    frame.calls.set(owner, site);
    return site;
  }

  private plainCall(node: Lua.Call): Cell {
    const callees = this.value(node.callee);
    const site = this.callSite(node, this.list(node.args));
    callees.each((callee) => {
      if (isNil(callee)) return;
      site.callees.add(generalized(callee));
      this.call(site, callee, site.args, site.results);
    });
    return site.results.at(0);
  }

  /** Each method gets as `self` only the objects that have it. */
  private methodCall(node: Lua.MethodCall): Cell {
    const objects = this.value(node.object);
    const site = this.callSite(node, this.list(node.args, [this.cell()]));
    const receivers = new Map<Atom, Cell>();
    const dispatch = (callee: Atom, object: Atom): void => {
      if (isNil(callee)) return;
      const target = isClosure(callee) ? this.calleeAt(site, callee, object) : callee;
      if (!receivers.has(target)) {
        const self = this.cell();
        receivers.set(target, self);
        site.callees.add(generalized(target));
        if (isClosure(target)) self.into(target.args.at(0));
        this.call(site, target, isClosure(target) ? site.args : this.pack([self], site.args.from(1)), site.results);
      }
      receivers.get(target)!.add(object);
    };
    objects.each((object) => {
      const supplied = libraryMethod(this, object, node.method.value);
      if (supplied) return dispatch(supplied, object);
      const methods = this.cell();
      this.readFrom(object, `.${node.method.value}`, methods, node);
      methods.each((callee) => dispatch(callee, object));
    });
    return site.results.at(0);
  }

  /** A level's thousand objects would each reach every place that reads one. So those that look alike are one site. */
  private siteFor(node: Lua.TableConstructor, place?: Place): Site {
    const { file } = this.current;
    const keys = node.items.map((it) => (is(it, "Keyed") ? (is(it.key, "String") ? it.key.value : "?") : "#"));
    const signature = `${place?.path} ${[...new Set(keys)].sort().join()} ${file.keptBecause}`;
    const group = place && entryOf(this.alike, place.root, new Map());
    let site = group?.get(signature);
    if (site) return site;
    site = Object.assign(this.site(node, file), {
      frame: this.frame,
      initial: new Set(keys.filter((it) => !/^[?#]$/.test(it))),
    });
    group?.set(signature, site);
    return site;
  }

  private table(node: Lua.TableConstructor, place?: Place): Cell {
    const { facts, parsed } = this.current.file;
    const isWholeFile = facts.functions.length === 1 && parsed.chunk.body.length === 1 && facts.globals.size === 0;
    place ??= isWholeFile ? { root: this.root, path: "" } : undefined;
    const site = this.siteFor(node, place);
    const inner = (item: Lua.Expression, name: string): Cell => {
      if (item.kind !== "Table" || this.frame !== this.root || contains(item, (it) => is(it, "Function")))
        return this.value(item);
      this.values.set(item, this.table(item, { root: place?.root ?? node, path: `${place?.path ?? ""}/${name}` }));
      return this.values.get(item)!;
    };
    node.items.forEach((item, at) => {
      if (item.kind === "Keyed") {
        const key = this.key(item);
        return this.storeIn(site, key, inner(item.value, typeof key === "string" ? key : ""));
      }
      const isOpen = at === node.items.length - 1 && (isCall(item) || item.kind === "Vararg");
      const results = isOpen ? this.list([item]) : undefined;
      const value = results ? results.at(0) : inner(item, "");
      // Only a call that gives more than one result can leave a gap after its first.
      results
        ?.from(1)
        .any()
        .each((atom) => {
          if (isNil(atom)) return;
          site.mayHaveGaps = true;
          site.items.add(atom);
        });
      site.keys.add("number");
      value.each((atom) => (isNil(atom) || atom === "unknown") && (site.mayHaveGaps = true));
      value.presentInto(site.items);
    });
    return this.cell(site);
  }

  /** Known texts give a text for each pair, up to a point. */
  private concatenation(node: Lua.Binary): Cell {
    const result = this.operator("__concat", undefined, [node.left, node.right]);
    const sides = [new Set<string>(), new Set<string>()];
    [node.left, node.right].forEach((operand, side) =>
      this.frame.values.get(operand)!.each((atom) => {
        const text = isText(atom) && sides[side].size < MOST_JOINED ? atom.value : ANYTHING;
        if (isNil(atom) || text === NO_TEXT || sides[side].size === sides[side].add(text).size) return;
        for (const other of sides[1 - side]) result.add(this.text(side === 0 ? text + other : other + text));
      }),
    );
    // With no text, so that it says only "a string" where nothing is known to reach an operand.
    result.add(this.text(NO_TEXT));
    return result;
  }

  private logical({ operator, left, right }: Lua.Logical): Cell {
    const [first, result] = [this.value(left), this.cell()];
    const second = this.frame.within(
      () => (this.frame.narrow(narrowings(left, operator === "and")), this.value(right)),
    );
    const isFalsy = (atom: Atom): boolean => isNil(atom) || atom === "boolean" || atom === "unknown";
    // In `options or {}`, no new table appears if one is always given.
    if (operator === "or" && right.kind === "Table") first.each((atom) => isFalsy(atom) && second.into(result));
    else second.into(result);
    if (operator === "and") first.each((atom) => isFalsy(atom) && result.add(atom === "nil" ? "absent" : atom));
    // In `a and b or c`, the false of `a` never comes out.
    else
      (is(left, "Logical") && left.operator === "and" ? this.frame.values.get(left.right)! : first).presentInto(result);
    return result;
  }

  private operator(event: string, plain: Atom | undefined, nodes: Lua.Expression[]): Cell {
    const operands = nodes.map((operand) => this.value(operand));
    const result = this.cell();
    const mayBeHandled = this.events.has(event) || (event === "__le" && this.events.has("__lt"));
    if (plain === "number" && mayBeHandled) {
      // Vectors add up to no number.
      const waiting = new Set(operands);
      for (const operand of operands)
        operand.each(
          (atom) => isSite(atom) || isNil(atom) || (waiting.delete(operand) && waiting.size === 0 && result.add(plain)),
        );
    } else if (plain) result.add(plain);
    if (!mayBeHandled) return result;
    const given = plain === "boolean" ? this.cell() : result;
    this.operate(event, operands, given);
    if (plain === "boolean") for (const name of [event, "__lt"]) this.operate(name, operands.toReversed(), given);
    for (const operand of operands) operand.each((atom) => atom === "unknown" && given.add(atom));
    return result;
  }

  private value(node: Lua.Expression): Cell {
    const cell = this.evaluate(node);
    this.frame.values.set(node, cell);
    return cell;
  }

  private evaluate(node: Lua.Expression): Cell {
    switch (node.kind) {
      case "Nil":
      case "Boolean":
      case "Number":
        return this.cell(node.kind.toLowerCase() as Atom);
      case "String":
        return this.cell(this.text(node.value));
      case "Vararg":
        return this.varargs().at(0);
      case "Function": {
        const closure = this.closure(node, this.current.file);
        if (!this.libraries.has(closure.file)) this.follow(closure);
        return this.cell(closure);
      }
      case "Table":
        return this.table(node);
      case "Name":
        return node.variable ? this.frame.read(node.variable) : this.read(this.cell(this.globals), node.name, node);
      case "Index":
        return this.read(this.value(node.object), this.key(node), node);
      case "Call":
        return this.plainCall(node);
      case "MethodCall":
        return this.methodCall(node);
      case "Parentheses":
        return this.value(node.inner);
      case "Unary":
        if (node.operator === "-") return this.operator("__unm", "number", [node.operand]);
        this.value(node.operand);
        return this.cell(node.operator === "#" ? "number" : "boolean");
      case "Binary":
        if (node.operator === "..") return this.concatenation(node);
        return this.operator(EVENTS[node.operator], /[=<>]/.test(node.operator) ? "boolean" : "number", [
          node.left,
          node.right,
        ]);
      case "Logical":
        return this.logical(node);
      case "Chain":
        for (const piece of node.pieces) this.value(piece).into(this.escaped);
        return this.cell("unknown");
      default:
        return this.cell("unknown");
    }
  }
}
