// Each function's parameters and results in brief, for `lovec migrate`.
import type { Signature as Brief, Signatures } from "../../compiler/migrate/flow/signatures.js";
import type { Api, Member, Signature } from "./api.js";
import { membersOf, type Shape } from "./shape.js";

function brief(shape: Shape): string {
  const names = membersOf(shape).map((member) => {
    if (member.kind === "object") return member.type.name;
    if (member.kind === "enum") return "string";
    return member.kind === "list" ? `[${brief(member.item).replaceAll("|", ",")}` : member.kind;
  });
  return [...new Set(names)].join("|");
}

function briefSignature({ items, rest, result, failure }: Signature): Brief {
  const parameters = { takes: items.map(brief), takesRest: rest && brief(rest) };
  const members = membersOf(result);
  const isSeveral = (shape: Shape): boolean => shape.kind === "tuple" || (shape.kind === "list" && shape.isMultiple);
  if (failure || (members.length > 1 && members.some(isSeveral))) {
    const single = members.some(isSeveral) ? "any" : brief(result);
    return { ...parameters, gives: [`${single}|nil|boolean`], givesRest: members.some(isSeveral) ? "any" : "string" };
  }
  if (result.kind === "tuple") {
    return { ...parameters, gives: result.items.map(brief), givesRest: result.rest && brief(result.rest) };
  }
  if (result.kind === "list" && result.isMultiple) return { ...parameters, gives: [], givesRest: brief(result.item) };
  return { ...parameters, gives: result.kind === "void" ? [] : [brief(result)] };
}

export function signaturesOf(api: Api): Signatures {
  const table: Signatures = { functions: {}, parents: {} };
  const add = (prefix: string, members: Member[]): void => {
    for (const { name, signatures, manual } of members) {
      table.functions[prefix + name] = { forms: signatures.map(briefSignature), isManual: manual && true };
    }
  };
  for (const [module, members] of api.functions) add(`love.${module}.`, members);
  for (const [type, members] of api.methods) {
    table.parents[type.name] = type.parent?.name ?? "";
    add(`${type.name}:`, members);
  }
  return table;
}
