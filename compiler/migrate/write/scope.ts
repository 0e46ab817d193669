// One module's imports and names.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import type { Flow } from "../flow/walk.js";
import { entryOf } from "../maps.js";
import type { ClassPlan } from "../plan/classes.js";
import type { Plan } from "../plan/index.js";
import type { SourceFile } from "../source.js";
import { Comments } from "./comments.js";
import { nameLocals } from "./names.js";
import { importPath, safeName } from "./text.js";
import type { Types, TypeScope } from "./types.js";

/** The modules that a migration adds, named so that they replace none of the game's. */
export interface Layout {
  /** Re-exports each global that one module declares. */
  exports: string;
  /** Has `G`, for the other globals. */
  state: string;
  types: string;
}

export interface Project {
  plan: Plan;
  types: Types;
  layout: Layout;
  /** The classes that other modules name as types. */
  exportedClasses: Set<ClassPlan>;
}

export class Imports implements TypeScope {
  private readonly wanted = new Map<string, Map<string, string>>();

  constructor(
    readonly project: Project,
    readonly path: string,
    /** Every name that the module uses. */
    protected readonly spelled: Set<string> = new Set(),
  ) {}

  fresh(base: string): string {
    let name = base;
    for (let count = 2; this.spelled.has(name); count++) name = `${base}${count}`;
    this.spelled.add(name);
    return name;
  }

  /** `from` is a package or a file of the project. `name` may start with "type ". */
  import(from: string, name: string, alias?: string): string {
    const names = entryOf(this.wanted, from, new Map());
    const bare = name.replace("type ", "");
    if (!names.has(name))
      names.set(name, alias === undefined ? bare : this.fresh(this.spelled.has(bare) ? alias : bare));
    return names.get(name)!;
  }

  /** Whether an import is sure to stay in the JavaScript, as that of a class that is only named as a type does not. */
  importsValueFrom(from: string): boolean {
    const { classes, modules } = this.project.plan;
    const names = [...(this.wanted.get(from)?.keys() ?? [])];
    return names.some(
      (name) => modules.globals.has(name) && !classes.byBinding.has(name) && !modules.aliases.has(name),
    );
  }

  helper(name: string): string {
    return this.import("lovec/lua", name, `lua${name[0].toUpperCase()}${name.slice(1)}`);
  }

  /** Whether an expression is a call of a helper that can give anything. */
  givesAny(text: string): boolean {
    const helpers = this.wanted.get("lovec/lua");
    return ["requireModule", "call", "invoke", "get", "first", "setMetatable"].some((name) =>
      text.startsWith(`${helpers?.get(name)}(`),
    );
  }

  sdk(module: string): string {
    return this.import("lovec/sdk", module, `love${module[0].toUpperCase()}${module.slice(1)}`);
  }

  sdkType(name: string): string {
    return this.import("lovec/sdk", `type ${name}`, `Love${name}`);
  }

  classType(type: ClassPlan): string {
    this.project.exportedClasses.add(type);
    const name = safeName(type.name.name);
    if (!this.project.plan.classes.isDefaultExport(type))
      return this.import(type.file.path, `type ${name}`, `${name}Type`);
    const names = entryOf(this.wanted, type.file.path, new Map());
    if (!names.has("type default"))
      names.set("type default", this.fresh(this.spelled.has(name) ? `${name}Type` : name));
    return names.get("type default")!;
  }

  interfaceType(name: string): string {
    return this.path === this.project.layout.types ? name : this.import(this.project.layout.types, `type ${name}`);
  }

  luaTable(): string {
    return this.import("lovec/lua", "type LuaTable");
  }

  /** Some text is written only to be compared, so what `code` does not name is left out. */
  importLines(code?: string): string {
    const words = code === undefined ? undefined : new Set(code.match(/(?<![\w$]|[\w)\]]\.)[\w$]+/g));
    for (const [from, names] of this.wanted) {
      for (const [name, local] of names)
        if (words?.has(local) === false && (from.startsWith("lovec/") || name.startsWith("type "))) names.delete(name);
      if (names.size === 0) this.wanted.delete(from);
    }
    const rank = (from: string): number => (from.startsWith("lovec/") ? 0 : 1);
    const lines = [...this.wanted]
      .sort(([a], [b]) => rank(a) - rank(b) || a.localeCompare(b))
      .map(([from, names]) => {
        const isTypes = [...names.keys()].every((name) => name.startsWith("type "));
        const list = [...names]
          .map(([name, local]) => (name.replace("type ", "") === local ? name : `${name} as ${local}`))
          .sort();
        const source = rank(from) === 0 ? `"${from}"` : importPath(this.path, from);
        if (names.size === 1 && names.has("type default"))
          return `import type ${names.get("type default")} from ${source};\n`;
        return `import ${isTypes ? "type " : ""}{ ${list.map((name) => (isTypes ? name.slice(5) : name)).join(", ")} } from ${source};\n`;
      });
    return lines.join("");
  }
}

export class Scope extends Imports {
  readonly plan: Plan;
  readonly flow: Flow;
  readonly types: Types;
  readonly comments: Comments;
  readonly names: Map<Variable, string>;
  /** The locals that the TypeScript so far mentions. */
  readonly mentioned = new Set<Variable>();
  /** The function that is being written, and what its `...` is called. */
  current: { node: Lua.FunctionExpression; rest: string };
  /** The `goto`s that are a plain `continue`. */
  readonly continues = new Set<Lua.Statement>();
  /** The calls whose results are not used. */
  readonly discarded = new Set<Lua.Expression>();
  /** Classes that the module names by a value, and so needs no type import for. */
  readonly visibleClasses = new Map<ClassPlan, string>();
  private readonly shared = new Map<string, string>();

  constructor(
    project: Project,
    readonly file: SourceFile,
  ) {
    const { modules, classes, flow } = project.plan;
    const used = [...modules.globals].filter(
      ([name, { reads, writes, owner }]) =>
        (owner || classes.byBinding.get(name)?.file === file) && [...reads, ...writes].some((use) => use.file === file),
    );
    const globals = new Set(used.map(([name]) => safeName(name)));
    const names = nameLocals(file, globals);
    super(project, file.path, new Set([...globals, ...names.values()]));
    [this.plan, this.flow, this.types, this.names] = [project.plan, flow, project.types, names];
    this.comments = new Comments(file.parsed);
    this.current = { node: file.parsed.chunk, rest: "" };
  }

  /** A name for a variable that the translation adds. It may be used again in another block. */
  temporary(base: string): string {
    if (!this.shared.has(base)) this.shared.set(base, this.fresh(base));
    return this.shared.get(base)!;
  }

  override classType(type: ClassPlan): string {
    return this.visibleClasses.get(type) ?? super.classType(type);
  }

  /** What a name is declared as in TypeScript. For a class, that holds its constructor. */
  identifier(node: Lua.Name): string {
    if (node.variable) return (this.mentioned.add(node.variable), this.names.get(node.variable)!);
    const { owner } = this.plan.modules.global(node.name);
    const name = safeName(node.name);
    return owner && owner !== this.file ? this.import(this.project.layout.exports, name) : name;
  }

  source({ start, end }: Lua.Span): string {
    return this.file.parsed.source.slice(start, end);
  }
}
