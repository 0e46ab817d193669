// What one Lua file does with globals and modules, as plain data. Choosing bindings and `lovec check` both read it.
import type { Variable } from "../../compiler/analyze/facts.js";
import type * as Lua from "../../compiler/parse/ast.js";
import type { Lines } from "../../compiler/parse/lines.js";
import type { Unit } from "../../compiler/unit.js";
import { ANY_KEY, constantString, Paths } from "./paths.js";

/** "escape" is any use after which the value can no longer be followed. */
export type Role = "call" | "test" | "assign" | "alias" | "escape";

/** "conditional" code may not run. "guarded" code is ready to fail, or is meant for some systems or versions only. */
export type Certainty = "certain" | "conditional" | "guarded";

export interface Use {
  /** As `Paths` spells it, such as "love.graphics.draw". */
  path: string;
  role: Role;
  offset: number;
  /** The arguments of a call, or the value that is assigned, where they are constant strings. */
  strings: (Lua.StringLiteral | undefined)[];
  /** Those of them that are numerals. */
  numbers: number[];
  certainty: Certainty;
  /** The path of the function that it is in: empty at the top of the file, `undefined` in a nameless function. */
  owner: string | undefined;
  /** The name of the innermost function around it that has one. */
  ownerName: string | undefined;
}

export interface Outline {
  lines: Lines;
  uses: Use[];
  /** Globals that are given the value at some path. */
  aliases: [global: string, path: string][];
  /** Every name that it reads, and every word in its strings. */
  words: Set<string>;
  /** Whether a string holds code in which the name of a LÖVE function is left to be filled in. */
  spellsPartOfName: boolean;
  /** Whether it deals with text that the player types, pastes or drops. */
  handlesText: boolean;
}

/** The root of the paths through the argument of `love.conf`. */
export const CONF_ROOT = "#conf";

const PART_OF_NAME = /\blove(\.\w+)?(\[|\.([gs]et|new|is)?($|%s))/;
const OUTSIDE_TEXT = /textinput|clipboard|filedropped|console/i;
const PLATFORM_TEST = /getOS|\b_os\b|\.os\b|version|love_?\d/i;

export function addWords(words: Set<string>, text: string): void {
  for (const [word] of text.matchAll(/[a-z_]\w{0,63}/gi)) words.add(word);
}

function leavesEarly({ clauses }: Lua.If): boolean {
  return clauses.some(({ body }) => ["Return", "Break", "Goto"].includes(body.at(-1)?.kind ?? ""));
}

class Walker {
  readonly uses: Use[] = [];
  readonly aliases: Outline["aliases"] = [];
  private readonly paths = new Paths();
  private certainty: Certainty = "certain";
  private place: Pick<Use, "owner" | "ownerName"> = { owner: "", ownerName: undefined };

  constructor(private readonly source: string) {}

  block(statements: Lua.Statement[], certainty: Certainty = "certain"): void {
    const outer = this.certainty;
    this.weaken(certainty);
    for (const statement of statements) this.statement(statement);
    this.certainty = outer;
  }

  private weaken(certainty: Certainty): void {
    if (this.certainty === "certain" || certainty === "guarded") this.certainty = certainty;
  }

  private certaintyAfter(condition: Lua.Span): Certainty {
    const text = this.source.slice(condition.start, Math.min(condition.end, condition.start + 400));
    return PLATFORM_TEST.test(text) ? "guarded" : "conditional";
  }

  private record(paths: string[], role: Role, offset: number, values: Lua.Expression[] = []): void {
    // Several paths are a choice that the code has made, such as between two versions of a function.
    const certainty = paths.length > 1 ? "guarded" : this.certainty;
    for (const path of paths) {
      const numbers = values.flatMap((value) => (value.kind === "Number" ? value.value : []));
      this.uses.push({ path, role, offset, strings: values.map(constantString), numbers, certainty, ...this.place });
    }
  }

  private function(node: Lua.FunctionExpression, path?: string): void {
    if (path === "love.conf" && node.parameters[0]) this.paths.name(node.parameters[0].variable as Variable, CONF_ROOT);
    const outer = this.place;
    this.place = { owner: path, ownerName: node.facts.name ?? outer.ownerName };
    this.block(node.body);
    this.place = outer;
  }

  private assign(targets: (Lua.Name | Lua.Index)[], values: Lua.Expression[]): void {
    const targetPaths = targets.map((target, position) => {
      if (target.kind === "Name" && target.variable) return undefined;
      if (target.kind === "Index") this.parts(target);
      const paths = this.paths.of(target);
      this.record(paths, "assign", target.start, values.slice(position, position + 1));
      return paths.length === 1 ? paths[0] : undefined;
    });
    values.forEach((value, position) => {
      const target = targets.at(position);
      if (value.kind === "Function") return this.function(value, targetPaths[position] ?? this.paths.of(value)[0]);
      if (target?.kind === "Name" && !target.variable) {
        for (const path of this.paths.of(value)) this.aliases.push([target.name, path]);
      }
      this.expression(value, target?.kind === "Index" ? "escape" : "alias");
    });
  }

  private branches(node: Lua.If): void {
    const outer = this.certainty;
    for (const { condition, body } of node.clauses) {
      if (condition) this.expression(condition, "test");
      if (condition) this.weaken(this.certaintyAfter(condition));
      this.block(body);
    }
    if (!leavesEarly(node)) this.certainty = outer;
  }

  private statement(node: Lua.Statement): void {
    switch (node.kind) {
      case "Local":
        return this.assign(node.names, node.values);
      case "LocalFunction":
        return this.assign([node.name], [node.value]);
      case "Assignment":
        return this.assign(node.targets, node.values);
      case "CallStatement":
        return this.expression(node.call, "test");
      case "Do":
        return this.block(node.body);
      case "If":
        return this.branches(node);
      case "While":
      case "Repeat":
        this.expression(node.condition, "test");
        return this.block(node.body, "conditional");
      case "NumericFor":
        for (const bound of [node.first, node.limit, node.step]) if (bound) this.expression(bound, "test");
        return this.block(node.body, "conditional");
      case "GenericFor":
        for (const value of node.values) this.expression(value, "escape");
        return this.block(node.body, "conditional");
      case "Return":
        for (const value of node.values) this.expression(value, "escape");
    }
  }

  private parts(node: Lua.Index): void {
    this.expression(node.object, undefined);
    this.expression(node.key, "escape");
  }

  private call(node: Lua.Call | Lua.MethodCall): void {
    const paths = node.kind === "Call" ? this.paths.of(node.callee) : [];
    const mayNameFile = paths.length === 0 && node.args[0]?.kind === "String";
    this.record(mayNameFile ? [ANY_KEY] : paths, "call", node.start, node.args);
    if (node.kind === "Call") this.expression(node.callee, undefined);
    else this.expression(node.object, "escape");
    const outer = this.certainty;
    if (paths.includes("pcall") || paths.includes("xpcall")) this.weaken("guarded");
    for (const argument of node.args) this.expression(argument, paths.includes("type") ? "test" : "escape");
    this.certainty = outer;
  }

  private logical(node: Lua.Logical, role: Role | undefined): void {
    this.expression(node.left, "test");
    if (node.operator === "or" && role === "escape") this.record(this.paths.of(node.left), role, node.start);
    const outer = this.certainty;
    // What follows `or` is a fallback.
    this.weaken(node.operator === "or" ? "guarded" : this.certaintyAfter(node.left));
    this.expression(node.right, role);
    this.certainty = outer;
  }

  /** Without a role, the value is the start of a longer path, which is recorded instead. */
  private expression(node: Lua.Expression | Lua.KeyedItem, role: Role | undefined): void {
    const isPath = node.kind === "Name" || node.kind === "Index" || node.kind === "Call";
    if (isPath && role) this.record(this.paths.of(node), role, node.start);
    switch (node.kind) {
      case "Index":
        return this.parts(node);
      case "Call":
      case "MethodCall":
        return this.call(node);
      case "Function":
        return this.function(node);
      case "Table":
        return node.items.forEach((item) => this.expression(item, "escape"));
      case "Keyed":
        this.expression(node.key, "escape");
        return this.expression(node.value, "escape");
      case "Logical":
        return this.logical(node, role);
      case "Binary":
        this.expression(node.left, "test");
        return this.expression(node.right, "test");
      case "Unary":
        return this.expression(node.operand, "test");
      case "Parentheses":
        return this.expression(node.inner, role);
      case "Chain":
        return node.pieces.forEach((piece) => this.expression(piece, "escape"));
    }
  }
}

export function outlineOf({ parsed: { chunk, source, lines }, facts }: Unit): Outline {
  const walker = new Walker(source);
  walker.block(chunk.body);
  const words = new Set(facts.functions.flatMap((node) => [...node.facts.mentions]));
  for (const text of facts.strings) addWords(words, text);
  const spellsPartOfName = [...facts.strings].some((text) => PART_OF_NAME.test(text));
  return {
    lines,
    uses: walker.uses,
    aliases: walker.aliases,
    words,
    spellsPartOfName,
    handlesText: OUTSIDE_TEXT.test(source),
  };
}
