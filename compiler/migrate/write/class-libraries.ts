// Calls of a class library, and what its classes need besides their declarations.
import type * as Lua from "../../parse/ast.js";
import { CLASS_LIBRARIES } from "../flow/class-libraries.js";
import type { CallSite, Site } from "../flow/graph.js";
import { copiesTables, makingOf, needsCopies } from "../plan/class-libraries.js";
import type { ClassPlan } from "../plan/classes.js";
import { pathOf } from "../plan/call-graph.js";
import { call, values, type AnyCall, type Written } from "./call.js";
import { expression, helperCall, operand } from "./expression.js";
import type { Scope } from "./scope.js";
import { recordValue } from "./table.js";
import { quote } from "./text.js";

function undeclaredClass(scope: Scope, node: AnyCall, site: Site): string {
  const { flow } = scope;
  const making = makingOf(flow, site);
  const { items, parents } = making;
  const list = parents.map((parent) => expression(scope, parent));
  const options = [
    `initializer: ${quote(CLASS_LIBRARIES[site.made!.library].initializer)}`,
    list[0] && `parent: ${list[0]}`,
    needsCopies(flow, site, making) && `includes: [${list.join(", ")}]`,
    copiesTables(flow, site) && "copiesTables: true",
    items.length > 0 && `members: ${recordValue(scope, node, items)}`,
  ];
  return helperCall(scope, "defineClass", `{ ${options.filter(Boolean).join(", ")} }`);
}

export function classLibraryCall(scope: Scope, node: AnyCall, { callees }: CallSite): Written | undefined {
  const [word, , method] = pathOf([...callees][0]).split(" ");
  if (word !== "class") return undefined;
  const one = (text: string): Written => ({ text, gives: "one" });
  const declared = (type: Lua.Expression): string | undefined =>
    scope.plan.classes.named(type, scope.file) && scope.identifier(type as Lua.Name);
  if (node.kind === "MethodCall" && method === "is") {
    const type = declared(node.args[0]) ?? `${operand(scope, node.args[0])}.constructor`;
    return one(`(${operand(scope, node.object)} instanceof ${type})`);
  }
  if (node.kind === "MethodCall" && method === "new") {
    const [type, args] = [declared(node.object), values(scope, node.args)];
    return one(
      type ? `new ${type}(${args.join(", ")})` : helperCall(scope, "call", expression(scope, node.object), ...args),
    );
  }
  const site = scope.flow.atoms(node)[0] as Site;
  const type = scope.plan.classes.bySite.get(site);
  return one(type ? `${scope.identifier(type.name)}.prototype` : undeclaredClass(scope, node, site));
}

/** The statement that starts a root class's constructor, if it needs one. */
export function tableCopying(scope: Scope, { site, parent }: ClassPlan): string {
  return site.made && !parent && copiesTables(scope.flow, site)
    ? `${helperCall(scope, "copyClassTables", "this")};\n`
    : "";
}

/** The statements that follow a declaration. */
export function libraryLines(scope: Scope, { name, site, making, wrapper, supplied = [] }: ClassPlan): string[] {
  if (!making) return [];
  const own = `${scope.identifier(name)}.prototype`;
  const text = (node: Lua.Expression | undefined): string => (node ? expression(scope, node) : "undefined");
  const lines = supplied.map(
    (field) =>
      `${own}.${field} = ${field === "name" ? text(making.name) : field === "super" ? text(making.parents[0]) : own};\n`,
  );
  if (needsCopies(scope.flow, site, making))
    lines.push(`${helperCall(scope, "include", own, ...making.parents.map(text))};\n`);
  if (wrapper) lines.push(`${call(scope, wrapper).text};\n`);
  return lines;
}
