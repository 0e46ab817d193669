// Which `require` becomes an `import`, and which global an export.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import { isClosure, type Closure } from "../flow/graph.js";
import { isBuiltInGlobal } from "../flow/signatures.js";
import type { Flow } from "../flow/walk.js";
import { compilesText, contains, definition, fieldName, is, isSimple, visit, type SourceFile } from "../source.js";
import { pathOf, reaches } from "./call-graph.js";
import { Effects } from "./effects.js";
import { isRequired, requiredName } from "./keep.js";

/** A local, or a global's name. */
export type Binding = Variable | string;

export function bindingOf(name: Lua.Name): Binding {
  return name.variable ?? name.name;
}

interface Use {
  node: Lua.Name;
  file: SourceFile;
  within: Lua.FunctionExpression;
}

export interface Global {
  reads: Use[];
  writes: Use[];
  /** Whether Lua code may see it. */
  isShared: boolean;
  /** The module that declares it. Without one, it is a field of `G`. */
  owner?: SourceFile;
  /** The top-level statement that gives its first value. */
  declaration?: Lua.Statement;
}

export class Modules {
  readonly globals = new Map<string, Global>();
  /** Files whose code is a function, since they may run several times or return early. */
  readonly wrapped = new Set<SourceFile>();
  /** The calls of `require` that become imports. */
  readonly imports = new Map<Lua.Expression, SourceFile>();
  /** Names that stand for a module's default export. */
  readonly aliases = new Map<Binding, SourceFile>();
  /** What `main` imports, directly or not, in the order that each finishes. */
  readonly order: SourceFile[] = [];
  /** What `...` is at a file's top level, where that is certain. */
  readonly names = new Map<SourceFile, string>();
  /** Whether the game reaches globals by computed names. */
  sharesEveryGlobal = false;
  private readonly effects = new Map<SourceFile, Effects>();

  constructor(private readonly flow: Flow) {
    const files = flow.files.filter((file) => !file.library && flow.loaded.has(file));
    for (const file of files) this.collect(file, file.parsed.chunk);
    for (const file of files) this.classify(file);
    for (const file of files) if (this.isModule(file)) this.hoist(file);
    const main = files.find(({ path }) => path === "main.lua");
    if (main && this.isModule(main)) this.enter(main, new Set());
    this.placeGlobals();
  }

  global(name: string): Global {
    if (!this.globals.has(name)) this.globals.set(name, { reads: [], writes: [], isShared: isBuiltInGlobal(name) });
    return this.globals.get(name)!;
  }

  isModule(file: SourceFile): boolean {
    return !file.keptBecause && !this.wrapped.has(file);
  }

  isAssignedOnce(name: Lua.Name): boolean {
    const global = name.variable ? undefined : this.global(name.name);
    return global ? global.writes.length === 1 && !isBuiltInGlobal(name.name) : !name.variable!.isAssigned;
  }

  private collect(file: SourceFile, within: Lua.FunctionExpression): void {
    const targets = new Set<Lua.Expression>();
    visit(within, (node) => {
      if (is(node, "Function") && node !== within) return (this.collect(file, node), false);
      if (is(node, "Assignment")) for (const target of node.targets) targets.add(target);
      if (is(node, "Index") && is(node.object, "Name") && bindingOf(node.object) === "_G" && fieldName(node)) {
        this.global(fieldName(node)!).isShared = true;
        if (targets.has(node)) this.global(fieldName(node)!).writes.push({ node: node.object, file, within });
        return false;
      }
      if (!is(node, "Name") || node.variable) return true;
      const global = this.global(node.name);
      global[targets.has(node) ? "writes" : "reads"].push({ node, file, within });
      if (file.keptBecause) global.isShared = true;
      if ((node.name === "_G" || node.name === "getfenv") && !this.flow.closures.get(within)!.isUnused)
        this.sharesEveryGlobal = true;
      return true;
    });
  }

  private classify(file: SourceFile): void {
    const { flow } = this;
    const { facts, body } = file.parsed.chunk;
    const loads = [...flow.loads].filter(([, files]) => files.includes(file)).map(([site]) => site);
    const isLoaded = loads.some(
      (site) =>
        reaches(site, "love.filesystem.load") &&
        (!isRequired(flow, file) || (is(site.node, "Call") && is(site.node.args[0], "String"))),
    );
    const mayBeRun = loads.some((site) => reaches(site, "dofile") || reaches(site, "loadfile"));
    const names = flow.chunks.get(file)!.args.at(0).texts;
    // Lua runs a module once for each spelling of its name.
    const spellings = new Set(names ?? loads.flatMap((site) => requiredName(site) ?? []));
    const runsAgain = isLoaded || mayBeRun || spellings.size > 1;
    if (runsAgain || facts.returns.some((node) => node !== body.at(-1))) this.wrapped.add(file);
    if (names?.length === 1 && loads.every((site) => reaches(site, "require"))) this.names.set(file, names[0]);
    if (!compilesText(file)) return;
    // Code that is made at run time can reach the globals that its maker spells.
    for (const word of [...file.facts.strings].flatMap((text) => text.match(/[a-z_]\w*/gi) ?? [])) {
      if (this.globals.has(word)) this.global(word).isShared = true;
    }
  }

  /** The functions that may run while these files load. */
  private reachedFrom(files: SourceFile[]): Set<Lua.FunctionExpression> {
    const found = new Set(files.map((file) => this.flow.chunks.get(file)!));
    for (const { calls } of found) {
      for (const site of calls) {
        for (const callee of site.reached) if (isClosure(callee)) found.add(callee);
        for (const file of this.flow.loads.get(site) ?? []) found.add(this.flow.chunks.get(file)!);
      }
    }
    return new Set([...found].map(({ node }: Closure) => node));
  }

  /** Whether it is a string that can be worked out at any time, or not at all. */
  private isName(node: Lua.Expression): boolean {
    if (is(node, "Binary")) return node.operator === ".." && this.isName(node.left) && this.isName(node.right);
    if (is(node, "Parentheses")) return this.isName(node.inner);
    if (is(node, "MethodCall")) return this.isName(node.object) && node.args.every(isSimple);
    return (isSimple(node) || is(node, "Vararg")) && this.flow.atoms(node).length > 0 && this.flow.only(node, "string");
  }

  /** The one file that a call may require. */
  required(node: Lua.Expression): SourceFile | undefined {
    const site = this.flow.calls.get(node);
    const files = site && this.flow.loads.get(site);
    if (!files || files.length !== 1 || site.callees.size !== 1 || !reaches(site, "require") || !is(node, "Call"))
      return undefined;
    return pathOf([...site.callees][0]) === "require" &&
      this.isName(node.args[0]) &&
      !this.flow.values.get(node)!.atoms.has("unknown")
      ? files[0]
      : undefined;
  }

  usesArguments({ parsed: { chunk } }: SourceFile): boolean {
    let found = false;
    visit(chunk, (node) => !(found ||= is(node, "Vararg")) && (node === chunk || !is(node, "Function")));
    return found;
  }

  /** An import runs before everything in its file, so the module must not care about what it now comes before. */
  private hoist(file: SourceFile): void {
    const passed = new Effects(this.flow);
    for (const statement of file.parsed.chunk.body) {
      const defined = definition(statement);
      const call = statement.kind === "CallStatement" ? statement.call : defined?.value;
      const target = call && this.required(call);
      if (target?.library) continue;
      const canImport =
        target &&
        this.isModule(target) &&
        (this.names.has(target) || !this.usesArguments(target)) &&
        (!defined || target.parsed.chunk.facts.returns[0]?.values.length === 1) &&
        !this.effectsOf(target).conflictsWith(passed);
      if (!canImport) {
        passed.add(statement);
        continue;
      }
      this.imports.set(call!, target);
      if (!defined) continue;
      const isPlain = defined.name.variable || !(this.global(defined.name.name).isShared || this.sharesEveryGlobal);
      const isOwn = statement.kind === "Local" || !defined.name.variable;
      if (isPlain && isOwn && this.isAssignedOnce(defined.name)) this.aliases.set(bindingOf(defined.name), target);
      else if (statement.kind === "Assignment") passed.add({ ...statement, values: [] });
    }
  }

  private effectsOf(file: SourceFile): Effects {
    if (!this.effects.has(file)) {
      const effects = new Effects(this.flow);
      for (const statement of file.parsed.chunk.body) effects.add(statement);
      this.effects.set(file, effects);
    }
    return this.effects.get(file)!;
  }

  private enter(file: SourceFile, entered: Set<SourceFile>): void {
    if (entered.size === entered.add(file).size) return;
    for (const [call, target] of this.imports)
      if (this.flow.calls.get(call)!.file === file) this.enter(target, entered);
    this.order.push(file);
  }

  private placeGlobals(): void {
    const early = this.reachedFrom(this.flow.files.filter(({ path }) => path === "conf.lua"));
    const loading = this.reachedFrom(this.order);
    const withdrawn: SourceFile[] = [];
    for (const [name, global] of this.globals) {
      const { reads, writes } = global;
      const file = writes[0]?.file;
      if (
        !file ||
        global.isShared ||
        this.sharesEveryGlobal ||
        !this.isModule(file) ||
        writes.some((use) => use.file !== file)
      )
        continue;
      const declaration = file.parsed.chunk.body.find(
        (node) =>
          node.kind === "Assignment" && node.targets.some((target) => is(target, "Name") && bindingOf(target) === name),
      );
      const isFunction = writes.length === 1 && is(declaration, "Assignment") && is(declaration.values[0], "Function");
      const isReady = (use: Use): boolean =>
        use.node.start >= (declaration?.start ?? 0) &&
        !(use.within === file.parsed.chunk && use.node.start < (declaration?.end ?? 0) && reads.includes(use));
      const source = this.aliases.get(name) ?? file;
      const isSafe = (use: Use): boolean => {
        if (use.file === file) return true;
        if (!this.order.includes(file) || early.has(use.file.parsed.chunk)) return false;
        return !loading.has(use.within) || this.order.indexOf(use.file) > this.order.indexOf(source);
      };
      if (reads.every(isSafe)) {
        global.owner = file;
        const isDeclarable = [...reads, ...writes].every(
          (use) => use.file !== file || isReady(use) || (!loading.has(use.within) && use.within !== file.parsed.chunk),
        );
        if (isDeclarable || isFunction || this.aliases.has(name)) global.declaration = declaration;
      } else if (this.aliases.delete(name)) withdrawn.push(file);
    }
    // An alias that became a field of `G` is set only when its file runs, so later imports must wait for that.
    for (const file of withdrawn) {
      const { body } = file.parsed.chunk;
      const first = body.findIndex(
        (node) =>
          this.imports.has(definition(node)?.value as Lua.Expression) &&
          !this.aliases.has(bindingOf(definition(node)!.name)),
      );
      for (const statement of body.slice(first + 1)) {
        if (contains(statement, (node) => this.imports.delete(node as Lua.Expression)) && definition(statement))
          this.aliases.delete(bindingOf(definition(statement)!.name));
      }
    }
    if (withdrawn.length === 0) return;
    for (const global of this.globals.values()) global.owner = global.declaration = undefined;
    this.enter(this.order.splice(0).at(-1) ?? withdrawn[0], new Set());
    if (this.order.at(-1)!.path !== "main.lua") this.order.length = 0;
    this.placeGlobals();
  }
}
