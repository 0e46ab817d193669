// What there is to bind: each module's functions, types and enums.
import ts from "typescript";
import { TypeReader } from "./read-type.js";
import { membersOf, type EnumShape, type ObjectType, type Parameters, type Shape } from "./shape.js";
import { fileOf, hasModifier, tagOf, Unbindable, type Sources } from "./sources.js";

export interface Signature extends Parameters {
  result: Shape;
  /** What stands before the message when a `LoveError` is returned. */
  failure?: "undefined" | "false";
}

export interface Member {
  name: string;
  file: string;
  signatures: Signature[];
  /** Why the types give no binding. */
  problem?: string;
  /** The hand-written binding that takes its place. */
  manual?: { module: string; name: string; declaration: ts.Node };
}

export interface Api {
  functions: Map<string, Member[]>;
  methods: Map<ObjectType, Member[]>;
  enums: EnumShape[];
}

/** These work on released objects too, so `sdk/bindings/support/objects.ts` has them. */
const BUILT_IN_METHODS = ["type", "typeOf", "release"];
const { PrivateKeyword, ProtectedKeyword, StaticKeyword } = ts.SyntaxKind;

function readMember(
  reader: TypeReader,
  name: string,
  nodes: (ts.FunctionDeclaration | ts.MethodDeclaration)[],
): Member[] {
  const overloads = nodes.length > 1 ? nodes.filter((node) => !node.body) : nodes;
  const bound = overloads.filter((node) => (tagOf(node, "internal") ?? tagOf(node, "typescriptOnly")) === undefined);
  if (bound.length === 0) return [];
  const member: Member = { name, file: fileOf(nodes[0]), signatures: [] };
  const tag = nodes.map((node) => tagOf(node, "luaFailure")).find((text) => text !== undefined);
  const failure = tag === undefined ? undefined : tag.startsWith("false") ? "false" : "undefined";
  for (const node of bound) {
    try {
      member.signatures.push(...reader.variants(node).map((signature) => ({ ...signature, failure })));
    } catch (error) {
      if (!(error instanceof Unbindable)) throw error;
      member.problem = error.message;
    }
  }
  return [member];
}

function readMethods(reader: TypeReader, { declaration }: ObjectType): Member[] {
  const methods = declaration.members
    .filter(ts.isMethodDeclaration)
    .filter(
      (node) => ts.isIdentifier(node.name) && !hasModifier(node, PrivateKeyword, ProtectedKeyword, StaticKeyword),
    );
  const names = new Set(methods.map((node) => node.name.getText()).filter((name) => !BUILT_IN_METHODS.includes(name)));
  return [...names].flatMap((name) => {
    const overloads = methods.filter((node) => node.name.getText() === name);
    return readMember(reader, name, overloads);
  });
}

function readEnums(reader: TypeReader, node: ts.TypeAliasDeclaration): EnumShape[] {
  try {
    return membersOf(reader.declared(node, [])).filter((shape) => shape.kind === "enum");
  } catch (error) {
    // An alias that cannot be read is reported with the functions that use it.
    if (error instanceof Unbindable) return [];
    throw error;
  }
}

function addManual(members: Member[], name: string, manual: NonNullable<Member["manual"]>): void {
  const existing = members.find((member) => member.name === name);
  if (existing) existing.manual = manual;
  else members.push({ name, file: fileOf(manual.declaration), signatures: [], manual });
}

export function readApi(sources: Sources, modules: string[]): Api {
  const reader = new TypeReader(sources);
  const api: Api = { functions: new Map(), methods: new Map(), enums: [] };
  for (const module of modules) {
    const members: Member[] = [];
    for (const [name, nodes] of sources.exportsOf(`sdk/love/${module}/index.ts`)) {
      const [node] = nodes;
      if (ts.isClassDeclaration(node)) reader.objectType(node);
      else if (ts.isTypeAliasDeclaration(node)) api.enums.push(...readEnums(reader, node));
      else members.push(...readMember(reader, name, nodes.filter(ts.isFunctionDeclaration)));
    }
    api.functions.set(module, members);
  }
  // Reading methods may add to the map, and the loop then reaches those types too.
  for (const type of reader.objectTypes.values()) api.methods.set(type, readMethods(reader, type));
  for (const module of modules) {
    for (const [name, [declaration]] of sources.exportsOf(`sdk/bindings/manual/${module}.ts`)) {
      const [, typeName, method] = /^([A-Z][A-Za-z]*)_(\w+)$/.exec(name) ?? [];
      const owner = [...api.methods].find(([type]) => type.name === typeName);
      const members = typeName === undefined ? api.functions.get(module) : owner?.[1];
      addManual(members ?? [], method ?? name, { module, name, declaration });
    }
  }
  return api;
}
