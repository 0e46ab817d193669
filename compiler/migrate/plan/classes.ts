// Finds the tables that are classes. A class's prototype takes the table's place, so every other use of it stays right.
import type * as Lua from "../../parse/ast.js";
import { CLASS_LIBRARIES } from "../flow/class-libraries.js";
import { isClosure, isNil, isSite, type Atom, type Site } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { contains, definition, fieldName, is, visit, type SourceFile } from "../source.js";
import { pathOf } from "./keep.js";
import { bindingOf, type Binding, type Modules } from "./modules.js";

export interface Member {
  name: string;
  value: Lua.FunctionExpression;
  /** The statement or item that defines it. */
  node: Lua.Statement | Lua.KeyedItem;
  role: "method" | "static" | "constructor";
}

export interface ClassPlan {
  name: Lua.Name;
  file: SourceFile;
  site: Site;
  declaration: Lua.Statement;
  /** What the declaration's table held, methods aside. */
  data: Lua.KeyedItem[];
  members: Member[];
  parent?: ClassPlan;
  parentNode?: Lua.Expression;
  /** Statements that the class's own syntax makes needless. */
  absorbed: Set<Lua.Statement>;
  /** For a library's class that keeps its initializer as a method. */
  callsInitializer?: string;
  isExposed?: boolean;
}

/** A class library is used in a way that TypeScript's classes cannot follow. */
export class LibraryMisfit extends Error {
  constructor(
    readonly library: string,
    reason: string,
  ) {
    super(reason);
  }
}

export function takesSelf({ parameters: [first] }: Lua.FunctionExpression): boolean {
  return first?.name === "self" && !first.variable!.isAssigned;
}

export function lineage(type: ClassPlan): ClassPlan[] {
  return type.parent ? [type, ...lineage(type.parent)] : [type];
}

export class Classes {
  readonly bySite = new Map<Atom, ClassPlan>();
  readonly byBinding = new Map<Binding, ClassPlan>();
  readonly members = new Map<Lua.FunctionExpression, [ClassPlan, Member]>();
  /** The first statement of a constructor, when it calls the parent's or makes the object. */
  readonly openings = new Map<Lua.FunctionExpression, Lua.Statement>();
  private readonly readers = new Map<Atom, Lua.Expression[]>();

  constructor(
    private readonly flow: Flow,
    private readonly modules: Modules,
  ) {
    for (const file of flow.files) {
      if (!file.library && modules.isModule(file))
        for (const statement of file.parsed.chunk.body) this.recognize(file, statement);
    }
    for (const [node, { atoms }] of flow.values) {
      const found = node.kind === "Index" ? atoms : node.kind === "MethodCall" ? flow.calls.get(node)!.callees : [];
      for (const atom of found)
        if (isClosure(atom))
          this.readers
            .set(atom, this.readers.get(atom) ?? [])
            .get(atom)!
            .push(node);
    }
    for (const type of this.bySite.values()) this.findParent(type);
    for (const type of this.bySite.values()) this.findMembers(type);
    this.checkLibraries();
    for (const type of this.bySite.values()) if (!type.parent) this.findConstructors(type);
  }

  /** The class whose constructor a name holds in TypeScript. Any other expression holds the prototype. */
  named(node: Lua.Expression | undefined, file: SourceFile): ClassPlan | undefined {
    if (!is(node, "Name")) return undefined;
    const binding = bindingOf(node);
    const source = this.modules.aliases.get(binding);
    if (source) return this.exportedBy(source);
    const type = this.byBinding.get(binding);
    return type && (type.file === file || this.modules.global(node.name).owner) ? type : undefined;
  }

  exportedBy(file: SourceFile): ClassPlan | undefined {
    return this.named(file.parsed.chunk.facts.returns[0]?.values[0], file);
  }

  /** The class that a table is, or is an instance of. */
  classOf(site: Site): ClassPlan | undefined {
    // A subclass's factory often takes its parent's object and gives that another metatable.
    const types = [...site.metatables.atoms].map((meta) => this.bySite.get(meta));
    const isCommon = (base: ClassPlan): boolean => types.every((type) => type && lineage(type).includes(base));
    return this.bySite.get(site) ?? (types[0] && lineage(types[0]).find(isCommon));
  }

  isCallOf(node: Lua.Expression | undefined, path: string): node is Lua.Call {
    const callees = node && this.flow.calls.get(node)?.callees;
    return is(node, "Call") && callees?.size === 1 && pathOf([...callees][0]) === path;
  }

  private recognize(file: SourceFile, declaration: Lua.Statement): void {
    const { name, value } = definition(declaration) ?? {};
    if (!name || !value || !this.modules.isAssignedOnce(name) || (declaration.kind !== "Local" && name.variable))
      return;
    const global = name.variable ? undefined : this.modules.global(name.name);
    const [site, ...others] = this.flow.atoms(value);
    if (!isSite(site) || others.length > 0 || (global?.owner && !global.declaration)) return;
    const type: ClassPlan = { name, file, site, declaration, data: [], members: [], absorbed: new Set() };
    let table: Lua.Expression | undefined = value;
    if (site.made) {
      if (site.node !== value || (value.kind !== "Call" && value.kind !== "MethodCall")) return;
      const args = value.args.filter((arg) => site.made!.library === "hump" || arg.kind !== "String");
      if (value.kind === "MethodCall") type.parentNode = value.object;
      else if (site.made.library === "middleclass") type.parentNode = args.shift();
      if (args.length > 1) return;
      table = args[0];
    } else {
      if (this.isCallOf(value, "setmetatable")) [table, type.parentNode] = value.args;
      const link = file.parsed.chunk.body.find(
        (node) => this.storedField(type, node) === "__index" && this.isName(type, (node as Lua.Assignment).values[0]),
      );
      const isOdd = [...(site.fields.get("__index")?.atoms ?? [])].some(
        (atom) => atom !== site && atom !== "unknown" && !isNil(atom),
      );
      if (!link || isOdd || table !== site.node || site.stored.has("__newindex")) return;
      type.absorbed.add(link);
    }
    if (site.stored.has("constructor") || (table && table.kind !== "Table")) return;
    for (const item of table?.items ?? []) {
      if (item.kind !== "Keyed" || item.key.kind !== "String") return;
      if (item.key.value === "__includes") type.parentNode = item.value;
      else type.data.push(item);
    }
    this.bySite.set(site, type);
    this.byBinding.set(bindingOf(name), type);
  }

  private isName(type: ClassPlan, node: Lua.Expression | undefined): boolean {
    return is(node, "Name") && bindingOf(node) === bindingOf(type.name);
  }

  private storedField(type: ClassPlan, node: Lua.Statement): string | undefined {
    const target =
      node.kind === "Assignment" && node.targets.length === 1 && node.values.length === 1 ? node.targets[0] : undefined;
    return is(target, "Index") && this.isName(type, target.object) ? fieldName(target) : undefined;
  }

  private findParent(type: ClassPlan): void {
    const { body } = type.file.parsed.chunk;
    const following = body.slice(body.indexOf(type.declaration) + 1).find((node) => !type.absorbed.has(node));
    const call = is(following, "CallStatement") && !type.parentNode && !type.site.made ? following.call : undefined;
    const isLink = this.isCallOf(call, "setmetatable") && this.isName(type, call.args[0]);
    let node = isLink ? call.args[1] : type.parentNode;
    if (is(node, "Table") && node.items.length === 1) {
      const [item] = node.items;
      node =
        item.kind !== "Keyed"
          ? type.site.made
            ? item
            : node
          : is(item.key, "String") && item.key.value === "__index"
            ? item.value
            : node;
    }
    const atoms = is(node, "Name") ? this.flow.atoms(node) : [];
    const parent = atoms.length === 1 ? this.bySite.get(atoms[0]) : undefined;
    if (!parent || lineage(parent).includes(type) || parent.site.made?.library !== type.site.made?.library) {
      if (pathOf(atoms[0]).startsWith("class ")) type.parentNode = undefined;
      return;
    }
    [type.parent, type.parentNode] = [parent, node];
    if (isLink) type.absorbed.add(following!);
  }

  private findMembers(type: ClassPlan): void {
    const { body } = type.file.parsed.chunk;
    const found: Omit<Member, "role">[] = [];
    for (const node of [...type.data, ...body.slice(body.indexOf(type.declaration))]) {
      const name = node.kind === "Keyed" ? (node.key as Lua.StringLiteral).value : this.storedField(type, node);
      const value = node.kind === "Keyed" ? node.value : (node as Lua.Assignment).values?.[0];
      if (name !== undefined) found.push({ name, value: value as Lua.FunctionExpression, node });
    }
    for (const { name, value, node } of found) {
      if (value.kind !== "Function" || found.filter((it) => it.name === name).length > 1 || !/^[a-z_]\w*$/i.test(name))
        continue;
      const role = takesSelf(value) ? "method" : this.canBeStatic(type, name, value) ? "static" : undefined;
      if (!role) continue;
      const member: Member = { name, value, node, role };
      type.members.push(member);
      this.members.set(value, [type, member]);
    }
    type.data = type.data.filter(({ value }) => !this.members.has(value as Lua.FunctionExpression));
  }

  private readsOf(value: Lua.FunctionExpression): Lua.Expression[] {
    return this.readers.get(this.flow.closures.get(value)!) ?? [];
  }

  private canBeStatic(type: ClassPlan, name: string, value: Lua.FunctionExpression): boolean {
    if (
      /^(name|length|prototype|caller|arguments|__\w+)$/.test(name) ||
      type.site.everyField ||
      this.flow.field(type.site, name).atoms.size > 1
    )
      return false;
    const reads = new Set(this.readsOf(value));
    for (const file of this.flow.files) {
      if (reads.size === 0 || file.keptBecause || !file.parsed.source.includes(name)) continue;
      visit(
        file.parsed.chunk,
        (node) => void (is(node, "Index") && this.named(node.object, file) === type && reads.delete(node)),
      );
    }
    return reads.size === 0;
  }

  /** The class that `Child.super` stands for. */
  superOf(node: Lua.Expression, file: SourceFile): ClassPlan | undefined {
    const child = fieldName(node) === "super" ? this.named((node as Lua.Index).object, file) : undefined;
    return child?.site.made && child.site.made.library !== "hump" && child.file === file ? child : undefined;
  }

  private checkLibraries(): void {
    const { flow } = this;
    for (const site of flow.sites) {
      if (!site.made) continue;
      const { library, instance } = site.made;
      const fail = (reason: string): never => {
        throw new LibraryMisfit(
          library,
          `the class at ${site.file!.path}:${site.file!.parsed.lines.lineAt(site.node?.start ?? 0)} ${reason}`,
        );
      };
      const type = this.bySite.get(site) ?? fail("is not a plain declaration at the top level of a migrated module");
      if (type.parentNode && !type.parent) fail("has no single, known parent");
      const { members, initializer } = CLASS_LIBRARIES[library];
      for (const holder of [site, instance]) {
        for (const name of members) {
          const isOwn = holder.stored.has(name) || lineage(type).some((it) => it.site.stored.has(name));
          const reads = [...(holder.reads.get(name) ?? [])].filter((node) => !node || !this.superOf(node, type.file));
          if (
            (reads.length > 0 || (holder.hasEscaped && flow.unknownReads.has(name) && name !== "name")) &&
            (!isOwn || name === "static")
          )
            fail(`uses the library's "${name}"`);
        }
      }
      if (site.stored.has("__index") || site.stored.has("__newindex")) fail("has an __index or __newindex of its own");
      if (site.stored.has(initializer) && !type.members.some(({ name }) => name === initializer))
        fail(`sets "${initializer}" in an unusual way`);
      for (const name of type.parent?.site.stored ?? []) {
        const isCopied =
          library === "hump" &&
          [...flow.field(type.parent!.site, name).atoms].some(
            (atom) => !isClosure(atom) && !isNil(atom) && atom !== "unknown",
          );
        if (name.startsWith("__") || isCopied) fail(`gets a copy of its parent's "${name}"`);
      }
    }
    for (const file of flow.files) if (!file.library) this.checkLibraryUses(file);
  }

  /** The library's own value may only be required, named, and used to declare classes. */
  private checkLibraryUses(file: SourceFile): void {
    const allowed = new Set<unknown>();
    visit(file.parsed.chunk, (node) => {
      const defined = is(node, "Local") || is(node, "Assignment") ? definition(node) : undefined;
      if (!file.keptBecause) {
        if (is(node, "CallStatement")) allowed.add(node.call);
        if (defined && this.modules.required(defined.value)?.library) allowed.add(defined.name).add(defined.value);
        if (
          (is(node, "Call") || is(node, "MethodCall")) &&
          this.bySite.get(this.flow.atoms(node)[0])?.site.node === node
        )
          allowed.add(is(node, "Call") ? node.callee : node.object);
      }
      const atoms = is(node, "Name") || is(node, "Call") || is(node, "Index") ? this.flow.atoms(node) : [];
      const made = file.keptBecause ? atoms.filter(isSite).find((site) => site.made)?.made : undefined;
      if (made) throw new LibraryMisfit(made.library, `${file.path}, which stays Lua, uses one of them`);
      const library = atoms.map(pathOf).find((path) => path.startsWith("class "));
      if (library && (!allowed.has(node) || (is(node, "Call") && !this.modules.required(node)))) {
        throw new LibraryMisfit(
          library.split(" ")[1],
          `${file.path}:${file.parsed.lines.lineAt(node.start)} uses it for more than declaring a class`,
        );
      }
    });
  }

  private findConstructors(root: ClassPlan): void {
    const family = [...this.bySite.values()].filter((type) => lineage(type).includes(root));
    if (!root.site.made) return family.length === 1 ? this.findFactory(root) : undefined;
    const { initializer } = CLASS_LIBRARIES[root.site.made.library];
    const own = (type: ClassPlan): Member | undefined => type.members.find(({ name }) => name === initializer);
    const openings = new Map<Lua.FunctionExpression, Lua.Statement>();
    const fits = family.every((type) => {
      const { value } = own(type) ?? {};
      if (!value) return true;
      const [first] = value.body;
      const call =
        is(first, "CallStatement") && is(first.call, "Call") && fieldName(first.call.callee) === initializer
          ? first.call
          : undefined;
      const holder = (call?.callee as Lua.Index | undefined)?.object;
      const isSelf = (node: unknown): boolean =>
        (node as Lua.Name | undefined)?.variable === value.parameters[0].variable;
      const isParent =
        holder &&
        (this.superOf(holder, type.file) === type ||
          (type.parent && this.flow.atoms(holder).every((atom) => atom === type.parent!.site)));
      if (call && isParent && isSelf(call.args[0]) && !call.args.slice(1).some((arg) => contains(arg, isSelf)))
        openings.set(value, first);
      return (
        (openings.has(value) || !lineage(type).slice(1).some(own)) &&
        value.facts.returns.every(({ values }) => values.length === 0)
      );
    });
    const callees = new Set([...openings.values()].map((node) => (node as { call: Lua.Call }).call.callee));
    const isOnlyBuilt = family.every(({ site }) =>
      [site, site.made!.instance].every((it) =>
        [...(it.reads.get(initializer) ?? [])].every((node) => !node || callees.has(node)),
      ),
    );
    if (!fits || !isOnlyBuilt || family.some(({ site }) => site.everyField))
      return void (root.callsInitializer = initializer);
    for (const member of family.map(own)) if (member) member.role = "constructor";
    for (const [value, statement] of openings) this.openings.set(value, statement);
  }

  /** `local self = setmetatable({}, Class) ... return self` is a constructor, if nothing else makes instances. */
  private findFactory(type: ClassPlan): void {
    const makers = [...this.flow.calls.values()].filter(
      ({ node }) =>
        this.isCallOf(node, "setmetatable") && node.args[1] && this.flow.atoms(node.args[1]).includes(type.site),
    );
    for (const member of makers.length === 1 && !type.parentNode ? type.members : []) {
      const { body, facts } = member.value;
      const made = makers[0].node as Lua.Call;
      const [opening, last] = [body[0], body.at(-1)];
      const self =
        opening?.kind === "Local" && definition(opening)?.value === made ? opening.names[0].variable : undefined;
      const result =
        is(last, "Return") && last.values.length === 1 && facts.returns.length === 1 ? last.values[0] : undefined;
      const isWhole =
        body.length === 1
          ? result === made
          : self && !self.isAssigned && is(result, "Name") && result.variable === self;
      const [table] = made.args;
      const isPlain =
        is(table, "Table") &&
        table.items.every(
          (item) => item.kind === "Keyed" && item.key.kind === "String" && !type.site.stored.has(item.key.value),
        );
      const calls = [...this.flow.calls.values()].filter(({ callees }) =>
        callees.has(this.flow.closures.get(member.value)!),
      );
      const isOnlyCalled = this.readsOf(member.value).every((read) =>
        calls.some(({ node }) => is(node, "Call") && node.callee === read),
      );
      if (member.role !== "static" || !isWhole || !isPlain || !isOnlyCalled || !this.isName(type, made.args[1]))
        continue;
      member.role = "constructor";
      this.openings.set(member.value, opening);
    }
  }
}
