// A class's fields, and which of them its constructor's parameters declare.
import type * as Lua from "../../parse/ast.js";
import { isClosure, type Atom } from "../flow/graph.js";
import { ancestorsOf } from "../plan/class-libraries.js";
import { lineage, type ClassPlan } from "../plan/classes.js";
import { contains, fieldName, is, type Node } from "../source.js";
import type { Scope } from "./scope.js";
import { propertyKey } from "./text.js";

function heldBy({ plan, flow, types }: Scope, type: ClassPlan): Map<string, Atom[]> {
  const bases = lineage(type).map(({ site }) => site);
  const mixins = ancestorsOf(type.site).filter((site) => !bases.includes(site));
  const fields = types.fieldsOf([...flow.sites.filter((site) => plan.classes.classOf(site) === type), ...mixins]);
  for (const name of type.supplied ?? []) fields.set(name, name === "name" ? ["string"] : ["unknown"]);
  // A base class's methods may use fields that only its subclasses set.
  const related = flow.sites.filter((site) => {
    const own = plan.classes.classOf(site);
    const isHeir = own !== undefined && own !== type && lineage(own).includes(type);
    return (
      isHeir ||
      site.metatables.atoms.has(type.site) ||
      (site.instanceOf && ancestorsOf(site.instanceOf).includes(type.site))
    );
  });
  for (const [name, atoms] of types.fieldsOf(related)) {
    const isUsed = type.members.some(({ value }) => value.facts.mentions.has(name));
    if (isUsed && !fields.has(name) && !atoms.some(isClosure)) fields.set(name, atoms);
  }
  const { source } = type.file.parsed;
  const place = (name: string): number => source.search(new RegExp(`\\.${name.replace(/\W/g, ".")}\\b`)) >>> 0;
  return new Map([...fields].sort(([a], [b]) => place(a) - place(b)));
}

/** The type of each field that this class declares, and no base does. */
function typedFields(scope: Scope, type: ClassPlan): Map<string, string> {
  const family = [...scope.plan.classes.bySite.values()]
    .filter((it) => lineage(it).includes(type))
    .map((it) => heldBy(scope, it));
  const taken = new Set(
    lineage(type).flatMap((base) => [
      ...base.members.map(({ name }) => name),
      ...(base === type ? [] : heldBy(scope, base).keys()),
    ]),
  );
  const stated = scope.types.annotatedFields(type, scope);
  const names = [...new Set([...heldBy(scope, type).keys(), ...stated.keys()])].filter((name) => !taken.has(name));
  const typeOf = (name: string): string =>
    scope.types.of(
      family.flatMap((it) => it.get(name) ?? []),
      scope,
    );
  return new Map(names.map((name) => [name, typeOf(name).replace(/^any$/, () => stated.get(name) ?? "any")]));
}

/** JavaScript sets a field to `undefined` at first. That must hide no default, and undo nothing that a base has set. */
function canBeDefined({ flow, plan }: Scope, type: ClassPlan, name: string): boolean {
  const heirs = [...plan.classes.bySite.values()].filter((it) => lineage(it).includes(type)).map(({ site }) => site);
  const holders = [
    ...heirs,
    ...flow.sites
      .filter(({ made }) => made)
      .map(ancestorsOf)
      .filter((sites) => sites.includes(type.site))
      .flat(),
  ];
  return !type.parentNode && !type.supplied?.includes(name) && !holders.some((site) => flow.mayHold(site, name));
}

/** The statements and items with which a constructor sets fields, outside any branch. */
function settersOf(scope: Scope, type: ClassPlan): { node: Node; name: string; value: Lua.Expression }[] {
  const constructor = type.members.find(({ role }) => role === "constructor")?.value;
  if (!constructor) return [];
  const { items = [], self } = scope.plan.classes.factories.get(constructor) ?? {
    self: constructor.parameters[0].variable,
  };
  const isSelf = (node: Node): boolean => is(node, "Name") && node.variable === self;
  return [
    ...items.map((node) => ({ node, name: (node.key as Lua.StringLiteral).value, value: node.value })),
    ...constructor.body.flatMap((node) => {
      const [target, ...others] = is(node, "Assignment") ? node.targets : [];
      const name = is(target, "Index") && isSelf(target.object) && others.length === 0 ? fieldName(target) : undefined;
      return name && !contains((node as Lua.Assignment).values[0], isSelf)
        ? [{ node, name, value: (node as Lua.Assignment).values[0] }]
        : [];
    }),
  ];
}

export interface Fields {
  lines: string;
  /** The constructor's parameters that are written `public`, and the stores that this makes needless. */
  properties: Map<unknown, Node>;
}

export function fieldsOf(scope: Scope, type: ClassPlan): Fields {
  const fields = typedFields(scope, type);
  const setters = settersOf(scope, type);
  const properties: Fields["properties"] = new Map();
  const { comments, lines, source } = type.file.parsed;
  for (const { node, name, value } of setters) {
    const variable = is(value, "Name") && value.name === name ? value.variable : undefined;
    if (!variable?.isParameter || variable.isAssigned || scope.names.get(variable) !== name) continue;
    const isFirstUse = !new RegExp(`[.:]${name}\\b`).test(
      source.slice(variable.owner.start, node.start).replace(/^.*/, ""),
    );
    const isCommented = comments.some(({ start }) => [0, 1].includes(lines.lineAt(node.start) - lines.lineAt(start)));
    const isSame = fields.get(name) === scope.types.ofVariable(value as Lua.Name, scope);
    if (isFirstUse && !isCommented && isSame && canBeDefined(scope, type, name) && fields.delete(name))
      properties.set(variable, node);
  }
  const line = ([name, held]: [string, string]): string => {
    const isSet = setters.some((it) => it.name === name);
    return `${isSet && canBeDefined(scope, type, name) ? "" : "declare "}${propertyKey(name)}: ${held};\n`;
  };
  return { lines: [...fields].map(line).join(""), properties };
}
