// A class, gathered from the statements that built its table.
import type * as Lua from "../../parse/ast.js";
import { isClosure } from "../flow/graph.js";
import { lineage, type ClassPlan, type Member } from "../plan/classes.js";
import { exportWord } from "./assignment.js";
import { expression, globalField, helperCall, storedValue } from "./expression.js";
import { functionPieces } from "./function.js";
import type { Scope } from "./scope.js";
import { member, propertyKey } from "./text.js";

export function memberText(scope: Scope, { name, value, role }: Member): string {
  const { parameters, result, body } = functionPieces(scope, value);
  if (role === "constructor") return `constructor${parameters} ${body}`;
  return `${role === "static" ? "static " : ""}${name}${parameters}: ${result} ${body}`;
}

function fieldsOf({ plan, flow, types }: Scope, type: ClassPlan): ReturnType<typeof types.fieldsOf> {
  const fields = types.fieldsOf(flow.sites.filter((site) => plan.classes.classOf(site) === type));
  // A base class's methods may use fields that only its subclasses set.
  const heirs = [...plan.classes.bySite.values()].filter((heir) => heir !== type && lineage(heir).includes(type));
  const related = flow.sites.filter(
    (site) => heirs.includes(plan.classes.classOf(site)!) || site.metatables.atoms.has(type.site),
  );
  for (const [name, atoms] of types.fieldsOf(related)) {
    const isUsed = type.members.some(({ value }) => value.facts.mentions.has(name));
    if (isUsed && !fields.has(name) && !atoms.some(isClosure)) fields.set(name, atoms);
  }
  const { source } = type.file.parsed;
  const place = (name: string): number => source.indexOf(`.${name}`) >>> 0;
  return new Map([...fields].sort(([a], [b]) => place(a) - place(b)));
}

/** `declare`, since a field that JavaScript defined would hide a default on the prototype. */
function fieldLines(scope: Scope, type: ClassPlan): string {
  const family = [...scope.plan.classes.bySite.values()].filter((it) => lineage(it).includes(type));
  const inherited = new Set(
    lineage(type)
      .slice(1)
      .flatMap((base) => [...fieldsOf(scope, base).keys()]),
  );
  const fields = [...fieldsOf(scope, type)].filter(
    ([name]) => !inherited.has(name) && !type.members.some((it) => it.name === name),
  );
  const heirs = family.map((heir) => fieldsOf(scope, heir));
  const typeOf = (name: string): string =>
    scope.types.of(
      heirs.flatMap((it) => it.get(name) ?? []),
      scope,
    );
  return fields.map(([name]) => `declare ${propertyKey(name)}: ${typeOf(name)};\n`).join("");
}

function heritage(scope: Scope, { parent, parentNode }: ClassPlan): string {
  if (!parent) return "";
  if (scope.plan.classes.named(parentNode, scope.file)) return ` extends ${scope.identifier(parentNode as Lua.Name)}`;
  return ` extends (${expression(scope, parentNode!)}.constructor as typeof ${scope.classType(parent)})`;
}

/** `members` are the methods that statements of their own defined. */
export function classText(scope: Scope, type: ClassPlan, members: string[]): string {
  const name = scope.identifier(type.name);
  const inline = type.members
    .filter(({ node }) => node.kind === "Keyed")
    .map((it) => scope.comments.around(type.declaration.start, it.node, () => memberText(scope, it)));
  const initializer = type.callsInitializer;
  const forwarding = initializer
    ? [`constructor(...args: any[]) {\n(this.${initializer} as (...args: any[]) => void)(...args);\n}\n`]
    : [];
  if (initializer && !type.members.some((it) => it.name === initializer))
    forwarding.push(`${initializer}(..._args: any[]): void {}\n`);
  const body = [fieldLines(scope, type), ...forwarding, ...inline, ...members].filter(Boolean).join("\n");
  const after = type.data.map((item) =>
    scope.comments.around(
      type.declaration.start,
      item,
      () =>
        `${member(`${name}.prototype`, (item.key as Lua.StringLiteral).value)} = ${storedValue(scope, item.value)};`,
    ),
  );
  if (type.parentNode && !type.parent)
    after.push(`${helperCall(scope, "setMetatable", `${name}.prototype`, expression(scope, type.parentNode))};\n`);
  if (type.isExposed) after.unshift(`${helperCall(scope, "exposeMethods", name)};\n`);
  if (!type.name.variable && !scope.plan.modules.global(type.name.name).owner)
    after.push(`${globalField(scope, type.name.name)} = ${name}.prototype;\n`);
  return `${exportWord(scope, type.name) || `\0class ${name}\0`}class ${name}${heritage(scope, type)} {\n${body}}\n${after.join("")}`;
}
