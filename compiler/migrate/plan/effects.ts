// What code reads and changes, to tell whether two pieces of it may run in either order.
import type * as Lua from "../../parse/ast.js";
import { isClosure, isSite, type Atom, type CallSite, type Closure } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { fieldName, is, visit, type Node } from "../source.js";
import { pathOf } from "./call-graph.js";

const ANY_KEY = "*";
/** The engine's state, the files, the console, and whatever is not seen. */
const OUTSIDE = "outside";

const PURE =
  /^(math\.(?!random)|string\.|bit\.|utf8\.|(type|tostring|tonumber|select|assert|error|require|iterator|chunk|x?pcall)$)/;
const RUNS_OTHERS = /^(coroutine\.|resumer$|loaded$|love\.handlers|World:|.*:(destroy|setActive)$)|\*$/;
const READS_TABLE = /^(i?pairs|next|unpack|getmetatable|rawget|rawequal|table\.(concat|getn|maxn)|class .*)$/;
const CHANGES_TABLE = /^(setmetatable|rawset|table\..*)$/;
const ONLY_ASKS = /^love\.(?!physics|timer)\w+\.new|[.:](get|is|has)[A-Z]|^love\.filesystem\.(read|lines|load)$/;

/** For each table or variable, the keys. */
type Places = Map<unknown, Set<string>>;

function overlap(a: Places, b: Places): boolean {
  return [...a].some(([place, keys]) => {
    const others = b.get(place);
    return (
      others !== undefined && (keys.has(ANY_KEY) || others.has(ANY_KEY) || [...keys].some((key) => others.has(key)))
    );
  });
}

export class Effects {
  private readonly reads: Places = new Map();
  private readonly writes: Places = new Map();
  private readonly entered = new Set<Closure>();

  /** False once it may run code that is not seen, or more functions than `mostFunctions`. */
  isComplete = true;

  constructor(
    private readonly flow: Flow,
    private readonly mostFunctions: number = Infinity,
  ) {}

  conflictsWith(other: Effects): boolean {
    return overlap(this.writes, other.reads) || overlap(this.reads, other.writes) || overlap(this.writes, other.writes);
  }

  /** Takes in a statement or an expression, with all that it calls. */
  add(start: Node): this {
    const targets = new Set<Node>();
    visit(start, (node) => {
      const places = targets.has(node) ? this.writes : this.reads;
      if (is(node, "Assignment")) for (const target of node.targets) targets.add(target);
      if (is(node, "Name")) this.touch(places, node.variable ?? this.flow.globals, node.variable ? ANY_KEY : node.name);
      if (is(node, "Index")) this.touchAll(places, node.object, fieldName(node) ?? ANY_KEY);
      if (is(node, "MethodCall")) this.touchAll(places, node.object, node.method.value);
      if (is(node, "Unary") && node.operator === "#") this.touchAll(places, node.operand, ANY_KEY);
      const site = this.flow.calls.get(node as Lua.Call);
      if (site) this.call(site);
      return !is(node, "Function");
    });
    return this;
  }

  private touch(places: Places, place: unknown, key: string): void {
    places.set(place, (places.get(place) ?? new Set()).add(key));
  }

  private touchAll(places: Places, objects: Lua.Expression, key: string): void {
    const all = new Set<Atom>(this.flow.atoms(objects));
    for (const atom of all) {
      if (atom === "unknown") this.touch(places, OUTSIDE, ANY_KEY);
      if (atom === "unknown" && places === this.writes) this.isComplete = false;
      if (!isSite(atom)) continue;
      this.touch(places, atom, key);
      for (const meta of [...atom.metatables.atoms].filter(isSite)) {
        for (const parent of meta.fields.get(places === this.reads ? "__index" : "__newindex")?.atoms ?? []) {
          if (isClosure(parent)) this.enter(parent);
          else all.add(parent);
        }
      }
    }
  }

  private enter(closure: Closure): void {
    if (closure.file.library || this.entered.size === this.entered.add(closure).size) return;
    if (this.entered.size > this.mostFunctions) this.isComplete = false;
    else for (const statement of closure.node.body) this.add(statement);
  }

  private call(site: CallSite): void {
    const { node } = site;
    const args = is(node, "Call") ? node.args : is(node, "MethodCall") ? [node.object, ...node.args] : [];
    for (const file of this.flow.loads.get(site) ?? []) this.enter(this.flow.chunks.get(file)!);
    for (const callee of site.reached) {
      const path = pathOf(callee);
      if (isClosure(callee)) this.enter(callee);
      if (callee === "unknown" || RUNS_OTHERS.test(path)) this.isComplete = false;
      if (callee !== "unknown" && (path === "" || PURE.test(path))) continue;
      for (const arg of args) {
        this.touchAll(CHANGES_TABLE.test(path) && arg === args[0] ? this.writes : this.reads, arg, ANY_KEY);
        for (const given of this.flow.atoms(arg).filter(isClosure)) this.enter(given);
      }
      if (!READS_TABLE.test(path) && !CHANGES_TABLE.test(path))
        this.touch(ONLY_ASKS.test(path) ? this.reads : this.writes, OUTSIDE, ANY_KEY);
    }
  }
}
