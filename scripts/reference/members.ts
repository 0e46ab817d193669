// Reads the SDK's public surface from its source.
import ts from "typescript";
import { SDK_ENTRY } from "./program.js";

/** A function's overload, a property, or the head of a type. */
export interface Signature {
  code: string;
  comment: string;
}

export interface Member {
  name: string;
  kind: "function" | "class" | "type";
  signatures: Signature[];
  members: Member[];
}

export interface Module {
  name: string;
  comment: string;
  members: Member[];
}

function oneLine(text: string): string {
  const tight = text.replace(/\/\*[^]*?\*\/|(?<=\s)\/\/ .*/g, "").replace(/\s+/g, " ");
  return tight
    .replace(/([([]) \|? ?/g, "$1")
    .replace(/,? ([)\]])/g, "$1")
    .replace("= |", "=");
}

function commentOf(node: ts.Node): string {
  const comment = ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc).at(-1);
  const deprecated = ts.getJSDocDeprecatedTag(node);
  const warning = deprecated ? ` Deprecated. ${ts.getTextOfJSDocComment(deprecated.comment) ?? ""}` : "";
  return `${ts.getTextOfJSDocComment(comment?.comment) ?? ""}${warning}`.trim();
}

function isPublic(node: ts.Declaration): boolean {
  const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static;
  const comments = node.getFullText().slice(0, node.getLeadingTriviaWidth());
  return (ts.getCombinedModifierFlags(node) & hidden) === 0 && !comments.includes("@internal");
}

function parameterText(parameter: ts.ParameterDeclaration, checker: ts.TypeChecker): string {
  const name = `${parameter.dotDotDotToken ? "..." : ""}${parameter.name.getText().replace(/^_/, "")}`;
  const inferred = (): string => checker.typeToString(checker.getTypeAtLocation(parameter));
  const type = parameter.type?.getText() ?? inferred();
  return `${name}${parameter.questionToken ? "?" : ""}: ${type}${parameter.initializer ? ` = ${parameter.initializer.getText()}` : ""}`;
}

function codeOf(name: string, node: ts.Declaration, checker: ts.TypeChecker): string {
  if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) {
    const heritage = node.heritageClauses?.map((clause) => ` ${clause.getText()}`).join("") ?? "";
    return `${ts.isClassDeclaration(node) ? "class" : "interface"} ${name}${heritage}`;
  }
  if (ts.isTypeAliasDeclaration(node)) return node.getText().replace(/^export |;$/g, "");
  const optional = (node as { questionToken?: ts.Node }).questionToken ? "?" : "";
  if (!ts.isFunctionLike(node) || ts.isAccessor(node)) {
    const written = (node as { type?: ts.Node }).type?.getText();
    return `${name}${optional}: ${written ?? checker.typeToString(checker.getTypeAtLocation(node))}`;
  }
  const generics = node.typeParameters ? `<${node.typeParameters.map((type) => type.getText()).join(", ")}>` : "";
  const parameters = node.parameters.map((parameter) => parameterText(parameter, checker)).join(", ");
  return `${name}${optional}${generics}(${parameters}): ${node.type?.getText() ?? "void"}`;
}

function describe(name: string, symbol: ts.Symbol, checker: ts.TypeChecker): Member[] {
  const all = symbol.declarations ?? [];
  const overloads = all.filter((node) => ts.isFunctionLike(node) && !(node as { body?: ts.Node }).body);
  const declarations = (overloads.length > 0 ? overloads : all).filter(isPublic);
  if (declarations.length === 0) return [];
  const signatures = declarations.map((node) => ({
    code: oneLine(codeOf(name, node, checker)),
    comment: commentOf(node),
  }));
  // An override may leave the telling to the member that it overrides.
  signatures[0].comment ||= ts.displayPartsToString(symbol.getDocumentationComment(checker));
  const own =
    symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) ? [...(symbol.members?.values() ?? [])] : [];
  const members = own
    .filter((member) => member.flags & ts.SymbolFlags.ClassMember)
    .flatMap((member) => describe(member.name, member, checker));
  const kind = symbol.flags & ts.SymbolFlags.Class ? "class" : symbol.flags & ts.SymbolFlags.Type ? "type" : "function";
  return [{ name, kind, signatures, members }];
}

/** Each namespace of `lovec/sdk`, after a module "sdk" of what belongs to none of them. */
export function readModules(program: ts.Program): Module[] {
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const seen = new Set<ts.Symbol>();
  const membersOf = (exports: ts.Symbol[]): Member[] =>
    exports
      .filter((symbol) => !seen.has(resolve(symbol)) && seen.add(resolve(symbol)))
      .flatMap((symbol) => describe(symbol.name, resolve(symbol), checker))
      .sort((a, b) => a.name.localeCompare(b.name, "en"));
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(SDK_ENTRY)!)!);
  const isNamespace = (symbol: ts.Symbol): boolean => (resolve(symbol).flags & ts.SymbolFlags.ValueModule) !== 0;
  const namespaces = exports.filter(isNamespace).map((symbol) => ({
    name: symbol.name,
    comment: commentOf(symbol.declarations![0].parent),
    members: membersOf(checker.getExportsOfModule(resolve(symbol))),
  }));
  const rest = membersOf(exports.filter((symbol) => !isNamespace(symbol)));
  return [
    { name: "sdk", comment: "Starting a game, its callbacks, and what all modules share.", members: rest },
    ...namespaces,
  ];
}
