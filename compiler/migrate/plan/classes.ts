// Finds the tables that are classes. A class's prototype takes the table's place, so every other use of it stays right.
import type * as Lua from "../../parse/ast.js";
import { isClosure, isSite, type Atom, type Site } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { entryOf } from "../maps.js";
import { contains, definition, fieldName, is, isSimple, visit, type SourceFile } from "../source.js";
import { checkLibraries, makingOf, type Making } from "./class-libraries.js";
import { pathOf, withCallees } from "./call-graph.js";
import { Factories, type Factory } from "./factories.js";
import { chooseInitializers } from "./initializers.js";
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
  /** For a library's class: how it was made, and which of the library's fields it needs. */
  making?: Making;
  /** A call that is given the new class, and returns it. */
  wrapper?: Lua.Call;
  supplied?: string[];
  isExposed?: boolean;
}

export function takesSelf({ parameters: [first] }: Lua.FunctionExpression): boolean {
  return first?.name === "self" && !first.variable!.isAssigned;
}

export function lineage(type: ClassPlan): ClassPlan[] {
  return type.parent ? [type, ...lineage(type.parent)] : [type];
}

function hasOperators({ stored }: Site): boolean {
  return [...stored].some((name) => name.startsWith("__") && name !== "__index");
}

/** For a metatable that has only `__index`, the one table that this holds. */
function pointedTo(metatable: Atom): Atom | undefined {
  if (!isSite(metatable) || metatable.stored.size !== 1 || metatable.hasEscaped) return undefined;
  const [target, ...others] = metatable.fields.get("__index")?.atoms ?? [];
  return others.length === 0 ? target : undefined;
}

export class Classes {
  readonly bySite = new Map<Atom, ClassPlan>();
  readonly byBinding = new Map<Binding, ClassPlan>();
  readonly members = new Map<Lua.FunctionExpression, [ClassPlan, Member]>();
  /** The first statement of a library's initializer, when it calls the parent's. */
  readonly openings = new Map<Lua.FunctionExpression, Lua.Statement>();
  readonly factories = new Map<Lua.FunctionExpression, Factory>();
  private readonly readers = new Map<Atom, Lua.Expression[]>();

  constructor(
    private readonly flow: Flow,
    private readonly modules: Modules,
    private readonly generators: Set<Atom>,
  ) {
    for (const file of flow.files) {
      if (!file.library && modules.isModule(file))
        for (const statement of file.parsed.chunk.body) this.recognize(file, statement);
    }
    for (const [node, { atoms }] of flow.values) {
      const found = node.kind === "Index" ? atoms : node.kind === "MethodCall" ? flow.calls.get(node)!.callees : [];
      for (const atom of found) if (isClosure(atom)) entryOf(this.readers, atom, []).push(node);
    }
    for (const type of this.bySite.values()) this.findParent(type);
    for (let count = -1; count !== this.bySite.size;) {
      count = this.bySite.size;
      for (const type of this.bySite.values()) if (type.making && !this.hasDeclaredParent(type)) this.withdraw(type);
    }
    for (const type of this.bySite.values()) this.findMembers(type);
    checkLibraries(flow, modules, this);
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

  /** Whether it is declared with `export default`. */
  isDefaultExport(type: ClassPlan): boolean {
    return type.name.variable !== undefined && this.exportedBy(type.file) === type;
  }

  /** The class that a metatable is, or that it only points to, as `{ __index = Class }` does. */
  linkedBy(metatable: Atom): ClassPlan | undefined {
    const target = this.bySite.get(pointedTo(metatable)!);
    return this.bySite.get(metatable) ?? (target && !hasOperators(target.site) ? target : undefined);
  }

  /** The class that a table is, or is an instance of. */
  classOf(site: Site): ClassPlan | undefined {
    // A subclass's factory often takes its parent's object and gives that another metatable.
    const types = [...site.metatables.atoms].map((meta) => this.linkedBy(meta));
    const isCommon = (base: ClassPlan): boolean => types.every((type) => type && lineage(type).includes(base));
    const last = site.frame?.outer && types.find((type) => type && types.every((it) => lineage(type).includes(it!)));
    return this.bySite.get(site) ?? last ?? (types[0] && lineage(types[0]).find(isCommon));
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
      const isWrapped =
        is(value, "Call") && value.args.length === 1 && value.args[0] === site.node && isSimple(value.callee);
      if (site.node !== value && !isWrapped) return;
      type.wrapper = isWrapped ? value : undefined;
      type.making = makingOf(this.flow, site);
      [type.data, type.parentNode, table] = [type.making.items, type.making.parents[0], undefined];
    } else {
      if (this.isCallOf(value, "setmetatable")) [table, type.parentNode] = value.args;
      const link = this.findLink(type);
      const isOdd = [...(site.fields.get("__index")?.atoms ?? [])].some(
        (atom) => atom !== site && atom !== "unknown" && atom !== "absent",
      );
      if (isOdd || table !== site.node || site.stored.has("__newindex") || !(link || this.isPointedTo(type))) return;
      if (link) type.absorbed.add(link);
    }
    if (site.stored.has("constructor") || (table && table.kind !== "Table")) return;
    for (const item of table?.items ?? []) {
      if (item.kind !== "Keyed" || item.key.kind !== "String") return;
      type.data.push(item);
    }
    this.bySite.set(site, type);
    this.byBinding.set(bindingOf(name), type);
  }

  /** The functions that the file's top level stores in the table. */
  private functionsOf(type: ClassPlan): Lua.FunctionExpression[] {
    const stores = type.file.parsed.chunk.body.filter((node) => this.storedField(type, node) !== undefined);
    return stores.map((node) => (node as Lua.Assignment).values[0]).filter((value) => is(value, "Function"));
  }

  /** `Class.__index = Class`, or `self.__index = self` in a function that is only called on the class. */
  private findLink(type: ClassPlan): Lua.Statement | undefined {
    const isClass = (node: Lua.Expression): boolean =>
      is(node, "Name") &&
      (this.isName(type, node) || (this.flow.atoms(node).length === 1 && this.flow.atoms(node)[0] === type.site));
    return [type.file.parsed.chunk, ...this.functionsOf(type)]
      .flatMap(({ body }) => body)
      .find((node) => {
        if (!is(node, "Assignment") || node.targets.length + node.values.length !== 2) return false;
        return (
          fieldName(node.targets[0]) === "__index" &&
          isClass((node.targets[0] as Lua.Index).object) &&
          isClass(node.values[0])
        );
      });
  }

  /** Whether it has methods that other tables reach through `{ __index = Class }`, and is no metatable itself. */
  private isPointedTo(type: ClassPlan): boolean {
    const { site } = type;
    const metatables = this.flow.sites.flatMap(({ metatables }) => [...metatables.atoms]);
    return (
      !site.hasEscaped &&
      !site.stored.has("__index") &&
      !metatables.includes(site) &&
      metatables.some((it) => pointedTo(it) === site) &&
      this.functionsOf(type).some(takesSelf)
    );
  }

  private hasDeclaredParent({ parent, parentNode }: ClassPlan): boolean {
    return !parentNode || (parent !== undefined && this.bySite.has(parent.site));
  }

  /** Leaves a library's class to be made by `defineClass`. */
  private withdraw({ site, name }: ClassPlan): void {
    this.bySite.delete(site);
    this.byBinding.delete(bindingOf(name));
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
      if (is(item, "Keyed") && is(item.key, "String") && item.key.value === "__index") node = item.value;
    }
    const atoms = is(node, "Name") || (node && type.making) ? this.flow.atoms(node) : [];
    const parent = atoms.length === 1 ? this.bySite.get(atoms[0]) : undefined;
    if (!parent || lineage(parent).includes(type) || parent.site.made?.library !== type.site.made?.library) return;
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
      if (type.wrapper && this.matters(type, name)) continue;
      const role = takesSelf(value) ? "method" : this.canBeStatic(type, name, value) ? "static" : undefined;
      if (!role) continue;
      const member: Member = { name, value, node, role };
      type.members.push(member);
      this.members.set(value, [type, member]);
    }
    type.data = type.data.filter(({ value }) => !this.members.has(value as Lua.FunctionExpression));
  }

  /** Whether the wrapper, which now runs after the methods are there, reads or sets this one. */
  private matters({ wrapper }: ClassPlan, name: string): boolean {
    const callees = withCallees([...this.flow.calls.get(wrapper!)!.reached].filter(isClosure));
    return [...callees].some(({ node }) => contains(node, (inner) => fieldName(inner) === name));
  }

  readsOf(value: Lua.FunctionExpression): Lua.Expression[] {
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
        (node) =>
          void (is(node, "Index") && fieldName(node) && this.named(node.object, file) === type && reads.delete(node)),
      );
    }
    return reads.size === 0;
  }

  /** The class that `Child.super` stands for. */
  superOf(node: Lua.Expression, file: SourceFile): ClassPlan | undefined {
    const child = fieldName(node) === "super" ? this.named((node as Lua.Index).object, file) : undefined;
    return child?.site.made && child.site.made.library !== "hump" && child.file === file ? child : undefined;
  }

  /** Whether it is `Class.static` or `Class.super`, and is written as the class that it stands for. */
  isResolved(node: Lua.Expression, file: SourceFile): boolean {
    const type = is(node, "Index") ? this.named(node.object, file) : undefined;
    if (fieldName(node) === "static") return type?.site.made?.library === "middleclass";
    if (!this.superOf(node, file)) return false;
    // The library's root class has no counterpart, so only the call of its empty initializer can go.
    const first = type!.members.find(({ name }) => name === "new")?.value.body[0];
    const callee = is(first, "CallStatement") && is(first.call, "Call") ? first.call.callee : undefined;
    return type!.parent !== undefined || (is(callee, "Index") && callee.object === node && fieldName(callee) === "new");
  }

  private findConstructors(root: ClassPlan): void {
    const family = [...this.bySite.values()].filter((type) => lineage(type).includes(root));
    if (root.site.made) return chooseInitializers(this.flow, this, root, family);
    for (const type of family.sort((a, b) => lineage(a).length - lineage(b).length)) this.findFactory(type);
  }

  private findFactory(type: ClassPlan): void {
    const factories = new Factories(this.flow, this);
    for (const member of type.members) {
      const factory = this.generators.has(this.flow.closures.get(member.value)!)
        ? undefined
        : factories.of(type, member);
      if (!factory) continue;
      member.role = "constructor";
      this.factories.set(member.value, factory);
      for (const statement of factory.needless) type.absorbed.add(statement);
      return;
    }
  }
}
