// Type annotations into shapes.
import ts from "typescript";
import { enumOf, membersOf, NIL, required, unionOf, type ObjectType, type Parameters, type Shape } from "./shape.js";
import { fileOf, tagOf, Unbindable, type Sources } from "./sources.js";
import { intersectionOf, utilityType } from "./utility-types.js";

/** Type parameters in scope. */
type Scope = ReadonlyMap<string, Shape>;

const CORE_TYPES = "sdk/love/core/types.ts";
const CORE_KINDS: Partial<Record<string, Shape>> = {
  Integer: { kind: "integer" },
  Index: { kind: "index" },
  Flag: { kind: "flag" },
};
const KEYWORDS: Partial<Record<ts.SyntaxKind, Shape>> = {
  [ts.SyntaxKind.NumberKeyword]: { kind: "number" },
  [ts.SyntaxKind.StringKeyword]: { kind: "string" },
  [ts.SyntaxKind.BooleanKeyword]: { kind: "boolean" },
  [ts.SyntaxKind.TypePredicate]: { kind: "boolean" },
  [ts.SyntaxKind.UnknownKeyword]: { kind: "unknown" },
  [ts.SyntaxKind.UndefinedKeyword]: NIL,
  [ts.SyntaxKind.VoidKeyword]: { kind: "void" },
  [ts.SyntaxKind.NeverKeyword]: { kind: "void" },
};

export function moduleOf(node: ts.Node): string {
  return fileOf(node).split("/")[2];
}

function unsupported(node: ts.Node): Unbindable {
  return new Unbindable(`the type \`${node.getText()}\` has no Lua form`);
}

export class TypeReader {
  readonly objectTypes = new Map<ts.Node, ObjectType>();
  private readonly open = new Set<ts.Node>();

  constructor(private readonly sources: Sources) {}

  /** The LÖVE type that a class is, if it descends from `LoveObject`. */
  objectType(declaration: ts.ClassDeclaration): ObjectType | undefined {
    if (this.objectTypes.has(declaration)) return this.objectTypes.get(declaration);
    const base = declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const inherited = base && this.sources.lookUp(fileOf(base), base.expression.getText()).find(ts.isClassDeclaration);
    const parent = inherited && this.objectType(inherited);
    const name = declaration.name?.text ?? "";
    if (!parent && name !== "LoveObject") return undefined;
    this.objectTypes.set(declaration, { module: moduleOf(declaration), name, declaration, parent });
    return this.objectTypes.get(declaration);
  }

  private signature(node: ts.SignatureDeclarationBase, outer: Scope = new Map()): Parameters & { result: Shape } {
    const scope = this.bind(node.typeParameters, [], outer);
    if (!node.type) throw new Unbindable("its result has no written type");
    return { ...this.elements(node.parameters, scope), result: this.read(node.type, scope) };
  }

  /** A function's signature, or one for each form that its last parameters can take: `...rest: [x, y] | [point]`. */
  variants(node: ts.SignatureDeclarationBase): (Parameters & { result: Shape })[] {
    const scope = this.bind(node.typeParameters, [], new Map());
    const last = node.parameters.at(-1);
    const forms = last?.dotDotDotToken && last.type ? this.read(last.type, scope) : undefined;
    if (forms?.kind !== "union" || !node.type) return [this.signature(node)];
    const { items } = this.elements(node.parameters.slice(0, -1), scope);
    const result = this.read(node.type, scope);
    return forms.members.map((form) => {
      if (form.kind === "list") return { items, rest: form.item, result };
      if (form.kind !== "tuple") throw unsupported(node);
      return { items: [...items, ...form.items], rest: form.rest, result };
    });
  }

  private bind(parameters: readonly ts.TypeParameterDeclaration[] = [], given: Shape[], outer: Scope): Scope {
    const scope = new Map(outer);
    parameters.forEach(({ name, constraint, default: fallback = constraint }, at) => {
      scope.set(name.text, given[at] ?? (fallback ? this.read(fallback, scope) : { kind: "unknown" }));
    });
    return scope;
  }

  /** A function's parameters, or a tuple's members. */
  private elements(nodes: readonly (ts.ParameterDeclaration | ts.TypeNode)[], scope: Scope): Parameters {
    const items: Shape[] = [];
    for (const node of nodes) {
      const isNamed = ts.isParameter(node) || ts.isNamedTupleMember(node);
      const isWrapped = isNamed || ts.isOptionalTypeNode(node) || ts.isRestTypeNode(node);
      const initializer = ts.isParameter(node) ? node.initializer : undefined;
      const type = isWrapped ? node.type : node;
      const shape = type ? this.read(type, scope) : this.ofDefault(node, initializer);
      if (ts.isRestTypeNode(node) || (isNamed && node.dotDotDotToken)) {
        if (shape.kind === "list") return { items, rest: shape.item };
        if (shape.kind !== "tuple") throw unsupported(node);
        items.push(...shape.items);
        if (shape.rest) return { items, rest: shape.rest };
      } else {
        const isOptional = ts.isOptionalTypeNode(node) || (isNamed && node.questionToken) || initializer;
        items.push(isOptional ? unionOf([shape, NIL]) : shape);
      }
    }
    return { items };
  }

  private ofDefault(parameter: ts.Node, initializer?: ts.Expression): Shape {
    const text = initializer?.getText() ?? "";
    if (/^(true|false)$/.test(text)) return { kind: "boolean" };
    if (/^-?\d/.test(text)) return { kind: "number" };
    if (text.startsWith('"')) return { kind: "string" };
    throw new Unbindable(`\`${parameter.getText()}\` has no written type`);
  }

  read(node: ts.TypeNode, scope: Scope = new Map()): Shape {
    const keyword = KEYWORDS[node.kind];
    if (keyword) return keyword;
    const read = (inner: ts.TypeNode): Shape => this.read(inner, scope);
    if (ts.isParenthesizedTypeNode(node)) return read(node.type);
    if (ts.isUnionTypeNode(node)) return unionOf(node.types.map(read));
    if (ts.isIntersectionTypeNode(node)) return intersectionOf(node.types.map(read));
    if (ts.isArrayTypeNode(node)) return { kind: "list", item: read(node.elementType), isMultiple: false };
    if (ts.isLiteralTypeNode(node)) return this.constant(node.literal);
    if (ts.isTypeLiteralNode(node)) return this.members(node.members, scope);
    if (ts.isFunctionTypeNode(node)) return { kind: "function", ...this.signature(node, scope) };
    if (ts.isTypeReferenceNode(node)) return this.reference(node.typeName, (node.typeArguments ?? []).map(read), scope);
    if (ts.isThisTypeNode(node)) return this.declared(ts.findAncestor(node, ts.isClassDeclaration) ?? node, []);
    if (ts.isTypeQueryNode(node)) return this.constant(node.exprName);
    if (ts.isTupleTypeNode(node)) {
      const elements = this.elements(node.elements, scope);
      const isLoose = node.elements.some((item) => ts.isOptionalTypeNode(item) || /^\w+\?/.test(item.getText()));
      return { kind: "tuple", ...elements, hasFixedLength: !isLoose && !elements.rest };
    }
    if (ts.isTypeOperatorNode(node)) {
      const operand = read(node.type);
      if (node.operator === ts.SyntaxKind.ReadonlyKeyword) return operand;
      if (operand.kind === "record") return enumOf([...operand.fields.keys()]);
    }
    if (ts.isIndexedAccessTypeNode(node)) {
      const [object, key] = [read(node.objectType), read(node.indexType)];
      if (object.kind === "tuple" && key.kind === "number") return unionOf(object.items);
      if (object.kind === "record" && key.kind === "enum") {
        return unionOf(key.values.map((name) => object.fields.get(name) ?? NIL));
      }
    }
    if (ts.isTemplateLiteralTypeNode(node)) return this.template(node, scope);
    throw unsupported(node);
  }

  private template(node: ts.TemplateLiteralTypeNode, scope: Scope): Shape {
    let values = [node.head.text];
    for (const { type, literal } of node.templateSpans) {
      const inner = this.read(type, scope);
      if (inner.kind !== "enum") throw unsupported(node);
      values = values.flatMap((start) => inner.values.map((middle) => start + middle + literal.text));
    }
    return enumOf(values);
  }

  /** The type of a literal, or of a constant that is made of literals. */
  private constant(node: ts.Node): Shape {
    if (ts.isStringLiteral(node)) return enumOf([node.text]);
    if (ts.isNumericLiteral(node) || ts.isPrefixUnaryExpression(node)) return { kind: "number", isNarrow: true };
    if (/^(true|false)$/.test(node.getText())) return { kind: "boolean", isNarrow: true };
    if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node) || ts.isSpreadElement(node)) {
      return this.constant(node.expression);
    }
    if (ts.isArrayLiteralExpression(node)) {
      const items = node.elements.map((element) => this.constant(element));
      return {
        kind: "tuple",
        items: items.flatMap((item) => ("items" in item ? item.items : item)),
        hasFixedLength: true,
      };
    }
    if (ts.isObjectLiteralExpression(node)) {
      const names = node.properties.map(({ name }) => (name as ts.Identifier | undefined)?.text ?? "");
      return { kind: "record", fields: new Map(names.map((name) => [name, { kind: "unknown" }])) };
    }
    const value = this.sources.lookUp(fileOf(node), node.getText()).find(ts.isVariableDeclaration)?.initializer;
    if (!value) throw unsupported(node);
    return this.constant(value);
  }

  private members(nodes: readonly ts.TypeElement[], scope: Scope): Shape {
    const fields = new Map<string, Shape>();
    for (const node of nodes.filter((member) => tagOf(member, "internal") === undefined)) {
      if (ts.isIndexSignatureDeclaration(node)) return { kind: "map", item: this.read(node.type, scope) };
      if (!ts.isPropertySignature(node) || !node.type) throw unsupported(node);
      const shape = this.read(node.type, scope);
      fields.set((node.name as ts.Identifier).text, node.questionToken ? unionOf([shape, NIL]) : shape);
    }
    return { kind: "record", fields };
  }

  private reference(nameNode: ts.Node, given: Shape[], scope: Scope): Shape {
    const name = nameNode.getText();
    const declaration = this.sources.lookUp(fileOf(nameNode), name).find((node) => !ts.isVariableDeclaration(node));
    const shape = scope.get(name) ?? (declaration ? this.declared(declaration, given) : utilityType(name, given));
    if (!shape) throw unsupported(nameNode);
    return shape;
  }

  /** The shape of a class, an interface or an alias. */
  declared(node: ts.Node, given: Shape[]): Shape {
    const type = ts.isClassDeclaration(node) ? this.objectType(node) : undefined;
    if (type) return { kind: "object", type };
    const name = (node as ts.DeclarationStatement).name?.text;
    if (!ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node)) {
      throw new Unbindable(`${name} does not extend LoveObject`);
    }
    if (fileOf(node) === CORE_TYPES && name === "Multiple") return { kind: "list", item: given[0], isMultiple: true };
    const core = fileOf(node) === CORE_TYPES ? CORE_KINDS[node.name.text] : undefined;
    if (core) return core;
    if (this.open.has(node)) throw new Unbindable(`the type ${name} contains itself`);
    this.open.add(node);
    try {
      const scope = this.bind(node.typeParameters, given, new Map());
      return ts.isInterfaceDeclaration(node) ? this.ofInterface(node, scope) : this.ofAlias(node, scope);
    } finally {
      this.open.delete(node);
    }
  }

  private ofInterface(node: ts.InterfaceDeclaration, scope: Scope): Shape {
    const bases = (node.heritageClauses?.[0].types ?? []).map(({ expression, typeArguments }) => {
      const given = (typeArguments ?? []).map((argument) => this.read(argument, scope));
      return this.reference(expression, given, scope);
    });
    return intersectionOf([...bases, this.members(node.members, scope)]);
  }

  private ofAlias(node: ts.TypeAliasDeclaration, scope: Scope): Shape {
    const shape = this.read(node.type, scope);
    const name = node.name.text;
    const unlisted = tagOf(node, "luaEnumUnlisted");
    const label = unlisted ?? tagOf(node, "luaEnum") ?? name.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
    const alias =
      required(shape).kind === "enum" && !node.typeParameters ? { module: moduleOf(node), name } : undefined;
    const isListed = unlisted === undefined;
    return unionOf(membersOf(shape).map((it) => (it.kind === "enum" ? { ...it, label, isListed, alias } : it)));
  }
}
