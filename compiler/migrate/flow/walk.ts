// Turns the whole program into constraints, and solves them.
import type { Variable } from "../../analyze/facts.js";
import { globalPath } from "../../analyze/paths.js";
import { isCall } from "../../parse/ast.js";
import type * as Lua from "../../parse/ast.js";
import type { SourceFile } from "../source.js";
import { Answers } from "./answers.js";
import { append } from "./built-ins.js";
import { libraryMethod, libraryValue } from "./class-libraries.js";
import { isNil, kindOf, Pack, type Atom, type CallSite, type Cell, type Closure, type Site } from "./graph.js";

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

/** Whether it is `list[#list + 1]`. */
export function isAppend({ object, key }: Lua.Index, { parsed }: SourceFile): boolean {
  if (key.kind !== "Binary" || key.operator !== "+" || key.right.kind !== "Number" || key.right.value !== 1)
    return false;
  const text = (node: Lua.Span): string => parsed.source.slice(node.start, node.end);
  return (
    key.left.kind === "Unary" &&
    key.left.operator === "#" &&
    text(key.left.operand) === text(object) &&
    !text(object).includes("(")
  );
}

export class Flow extends Answers {
  readonly globals: Site = this.library("_G");
  readonly variables = new Map<Variable, Cell>();
  readonly closures = new Map<Lua.FunctionExpression, Closure>();
  readonly calls = new Map<Lua.Expression | Lua.GenericFor, CallSite>();
  /** The metamethods that the program names. */
  readonly events = new Set<string>();
  /** Each `for key, value in pairs(...)`, by its key. */
  private readonly pairLoops = new Map<Variable | undefined, Lua.GenericFor>();
  private readonly replacesPairs = this.files.some(({ parsed }) =>
    /^\s*(function pairs\b|(_G\.)?pairs\s*=)/m.test(parsed.source),
  );
  private current!: Closure;

  run(): this {
    for (const file of this.files) {
      for (const event of file.parsed.source.match(/\b__[a-z]+\b/g) ?? []) if (!file.library) this.events.add(event);
      this.chunks.set(file, this.closure(file.parsed.chunk, file));
    }
    for (const [file, chunk] of this.chunks) {
      chunk.args.take([this.cell("string")]);
      if (file.library) chunk.results.take([this.cell(libraryValue(this, file.library))]);
      else this.body(chunk);
    }
    this.solve();
    // `tostring` and the run time's own operators call these.
    for (const site of [...this.sites]) {
      this.callBack(this.handlers(site, "__tostring"), this.pack([this.cell(site)]));
      for (const event of ["__lt", "__eq"]) this.callBack(this.handlers(site, event), this.pack([], this.cell(site)));
    }
    this.solve();
    return this;
  }

  variable(variable: Variable): Cell {
    if (!this.variables.has(variable)) this.variables.set(variable, this.cell());
    return this.variables.get(variable)!;
  }

  private closure(node: Lua.FunctionExpression, file: SourceFile): Closure {
    const packs = { args: new Pack(this), results: new Pack(this) };
    const closure: Closure = { kind: "function", node, file, ...packs, calls: [], isExposed: false, hasEscaped: false };
    this.closures.set(node, closure);
    return closure;
  }

  private body(closure: Closure): void {
    const outer = this.current;
    const { parameters, body } = (this.current = closure).node;
    parameters.forEach((name, at) => closure.args.at(at).into(this.variable(name.variable!)));
    closure.results.at(0);
    this.block(body);
    if (!endsInReturn(body)) closure.results.take([]);
    this.current = outer;
  }

  private block(body: Lua.Statement[]): void {
    for (const statement of body) this.statement(statement);
  }

  private list(nodes: Lua.Expression[], heads: Cell[] = []): Pack {
    const cells = nodes.map((node) => this.value(node));
    const last = nodes.at(-1);
    const rest =
      last?.kind === "Vararg" ? this.varargs() : last && isCall(last) ? this.calls.get(last)!.results : undefined;
    return this.pack([...heads, ...(rest ? cells.slice(0, -1) : cells)], rest);
  }

  private varargs(): Pack {
    return this.current.args.from(this.current.node.parameters.length);
  }

  private key({ key }: Lua.Index | Lua.KeyedItem): string | Cell {
    const cell = this.value(key);
    return key.kind === "String" ? key.value : cell;
  }

  private assign(target: Lua.Name | Lua.Index, value: Cell): void {
    if (target.kind === "Name") {
      this.value(target);
      return target.variable
        ? value.into(this.variable(target.variable))
        : this.storeIn(this.globals, target.name, value);
    }
    const [objects, key] = [this.value(target.object), this.key(target)];
    if (isAppend(target, this.current.file)) append(this, objects, value);
    else this.store(objects, key, value);
  }

  private isPairLoop({ names, values: [source] }: Lua.GenericFor): boolean {
    const isPairs = source.kind === "Call" && source.args.length === 1 && globalPath(source.callee) === "pairs";
    return isPairs && !this.replacesPairs && names.length === 2 && names.every(({ variable }) => !variable!.isAssigned);
  }

  private copiesEntry({ targets: [target, ...others], values: [value] }: Lua.Assignment): boolean {
    if (target.kind !== "Index" || target.key.kind !== "Name" || value.kind !== "Name" || others.length > 0)
      return false;
    const loop = this.pairLoops.get(target.key.variable);
    if (!loop || loop.names[1].variable !== value.variable) return false;
    const sources = this.values.get((loop.values[0] as Lua.Call).args[0])!;
    this.copy(sources, this.value(target.object), this.value(target.key), this.values.get(value)!);
    return true;
  }

  private statement(node: Lua.Statement): void {
    switch (node.kind) {
      case "Local":
      case "Assignment": {
        const values = this.list(node.values);
        if (node.kind === "Assignment" && this.copiesEntry(node)) return;
        const isBare = node.values.length === 0;
        return (node.kind === "Local" ? node.names : node.targets).forEach((target, at) =>
          this.assign(target, isBare ? this.cell("absent") : values.at(at)),
        );
      }
      case "LocalFunction":
        return this.assign(node.name, this.value(node.value));
      case "CallStatement":
        return void this.value(node.call);
      case "If":
        for (const { condition, body } of node.clauses) {
          if (condition) this.value(condition);
          this.block(body);
        }
        return;
      case "While":
      case "Repeat":
        this.value(node.condition);
        return this.block(node.body);
      case "NumericFor":
        for (const bound of [node.first, node.limit, node.step]) if (bound) this.value(bound);
        this.assign(node.name, this.cell("number"));
        return this.block(node.body);
      case "GenericFor": {
        const [values, control] = [this.list(node.values), this.cell()];
        const site = this.callSite(undefined, this.pack([values.at(1), control]));
        this.calls.set(node, site);
        if (this.isPairLoop(node)) this.pairLoops.set(node.names[0].variable, node);
        values.at(0).each((callee) => this.call(site, callee, this.pack([], site.args), site.results));
        for (const cell of [values.at(2), site.results.at(0)]) cell.into(control);
        node.names.forEach((name, at) =>
          site.results.at(at)[at ? "into" : "presentInto"](this.variable(name.variable!)),
        );
        return this.block(node.body);
      }
      case "Do":
        return this.block(node.body);
      case "Return":
        this.current.results.take([], this.list(node.values));
    }
  }

  private callSite(node: Lua.Expression | undefined, args: Pack): CallSite {
    const { current: caller } = this;
    const site: CallSite = {
      node,
      file: caller.file,
      caller,
      args,
      results: new Pack(this),
      callees: new Set(),
      reached: new Set(),
    };
    caller.calls.push(site);
    if (node) this.calls.set(node, site);
    return site;
  }

  private plainCall(node: Lua.Call): Cell {
    const callees = this.value(node.callee);
    const site = this.callSite(node, this.list(node.args));
    callees.each((callee) => {
      if (isNil(callee)) return;
      site.callees.add(callee);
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
      if (!receivers.has(callee)) {
        receivers.set(callee, this.cell());
        site.callees.add(callee);
        const isClosure = kindOf(callee) === "function";
        const args = isClosure ? site.args : this.pack([receivers.get(callee)!], site.args.from(1));
        if (isClosure) receivers.get(callee)!.into((callee as Closure).args.at(0));
        this.call(site, callee, args, site.results);
      }
      receivers.get(callee)!.add(object);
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

  private table(node: Lua.TableConstructor): Cell {
    const site = this.site(node, this.current.file);
    node.items.forEach((item, at) => {
      if (item.kind === "Keyed") return this.storeIn(site, this.key(item), this.value(item.value));
      const isOpen = at === node.items.length - 1 && (isCall(item) || item.kind === "Vararg");
      const results = isOpen ? this.list([item]) : undefined;
      const value = results ? results.at(0) : this.value(item);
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

  private operator(event: string, plain: Atom, nodes: Lua.Expression[]): Cell {
    const operands = nodes.map((operand) => this.value(operand));
    if (!this.events.has(event) && !(event === "__le" && this.events.has("__lt"))) return this.cell(plain);
    const result = this.cell(plain);
    const given = plain === "boolean" ? this.cell() : result;
    this.operate(event, operands, given);
    if (plain === "boolean") for (const name of [event, "__lt"]) this.operate(name, operands.toReversed(), given);
    for (const operand of operands) operand.each((atom) => atom === "unknown" && given.add(atom));
    return result;
  }

  private value(node: Lua.Expression): Cell {
    const cell = this.evaluate(node);
    this.values.set(node, cell);
    return cell;
  }

  private evaluate(node: Lua.Expression): Cell {
    switch (node.kind) {
      case "Nil":
      case "Boolean":
      case "Number":
      case "String":
        return this.cell(node.kind.toLowerCase() as Atom);
      case "Vararg":
        return this.varargs().at(0);
      case "Function": {
        const closure = this.closure(node, this.current.file);
        this.body(closure);
        return this.cell(closure);
      }
      case "Table":
        return this.table(node);
      case "Name":
        return node.variable ? this.variable(node.variable) : this.read(this.cell(this.globals), node.name, node);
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
      case "Binary": {
        const plain = node.operator === ".." ? "string" : /[=<>]/.test(node.operator) ? "boolean" : "number";
        return this.operator(EVENTS[node.operator], plain, [node.left, node.right]);
      }
      case "Logical": {
        const [left, result] = [this.value(node.left), this.cell()];
        this.value(node.right).into(result);
        if (node.operator === "and")
          left.each(
            (atom) =>
              (isNil(atom) || atom === "boolean" || atom === "unknown") && result.add(atom === "nil" ? "absent" : atom),
          );
        // In `a and b or c`, the false of `a` never comes out.
        else
          (node.left.kind === "Logical" && node.left.operator === "and"
            ? this.values.get(node.left.right)!
            : left
          ).presentInto(result);
        return result;
      }
      case "Chain":
        for (const piece of node.pieces) this.value(piece).into(this.escaped);
        return this.unknown;
      default:
        return this.unknown;
    }
  }
}
