// A class, gathered from the statements that built its table.
import type * as Lua from "../../parse/ast.js";
import type { ClassPlan, Member } from "../plan/classes.js";
import { exportWord } from "./assignment.js";
import { libraryLines, tableCopying } from "./class-libraries.js";
import { expression, globalField, helperCall, storedValue } from "./expression.js";
import { fieldsOf } from "./fields.js";
import { functionPieces } from "./function.js";
import type { Scope } from "./scope.js";
import { member } from "./text.js";

export function memberText(scope: Scope, { name, value, role }: Member): string {
  const { parameters, result, star, body } = functionPieces(scope, value);
  if (role === "constructor") return `constructor${parameters} ${body}`;
  return `${role === "static" ? "static " : ""}${star}${name}${parameters}: ${result} ${body}`;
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
    ? [
        `constructor(...args: any[]) {\n${tableCopying(scope, type)}(this.${initializer} as (...args: any[]) => void)(...args);\n}\n`,
      ]
    : [];
  const isBare = !initializer && !type.members.some(({ role }) => role === "constructor");
  if (isBare && tableCopying(scope, type)) forwarding.push(`constructor() {\n${tableCopying(scope, type)}}\n`);
  if (initializer && !type.site.stored.has(initializer)) forwarding.push(`${initializer}(..._args: any[]): void {}\n`);
  const body = [fieldsOf(scope, type).lines, ...forwarding, ...inline, ...members].filter(Boolean).join("\n");
  const after = type.data.map((item) =>
    scope.comments.around(
      type.declaration.start,
      item,
      () =>
        `${member(`${name}.prototype`, (item.key as Lua.StringLiteral).value)} = ${storedValue(scope, item.value)};`,
    ),
  );
  after.push(...libraryLines(scope, type));
  if (type.parentNode && !type.parent)
    after.push(`${helperCall(scope, "setMetatable", `${name}.prototype`, expression(scope, type.parentNode))};\n`);
  if (type.isExposed) after.unshift(`${helperCall(scope, "exposeMethods", name)};\n`);
  if (!type.name.variable && !scope.plan.modules.global(type.name.name).owner)
    after.push(`${globalField(scope, type.name.name)} = ${name}.prototype;\n`);
  return `${exportWord(scope, type.name) || `\0class ${name}\0`}class ${name}${heritage(scope, type)} {\n${body}}\n${after.join("")}`;
}
