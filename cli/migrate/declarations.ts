// Where many errors have one declaration for their cause, that is loosened, and not each use.
import ts from "typescript";
import { entryOf } from "../../compiler/migrate/maps.js";
import { ROOT, type Checker } from "./checker.js";
import { applied, insert, nodeAt, type Edit } from "./edits.js";

export const MAYBE_UNDEFINED: readonly number[] = [2454, 2532, 2722, 18048];
const NO_SUCH_FIELD = [2339, 2551];
const MANY_USES = 3;

type Holder = ts.InterfaceDeclaration | ts.ClassDeclaration;

function isOwn(node: ts.Node): boolean {
  return node.getSourceFile().fileName.startsWith(ROOT);
}

/** The interfaces and classes that lack the field, if nothing else does. */
function lacking(types: ts.TypeChecker, { expression, name }: ts.PropertyAccessExpression): Holder[] | undefined {
  const type = types.getTypeAtLocation(expression).getNonNullableType();
  const parts = (type.isUnion() ? type.types : [type]).map((part) => types.getApparentType(part));
  const holders = parts
    .filter((part) => !part.getProperty(name.text) && !part.getStringIndexType())
    .map((part) => (part.getConstructSignatures().length > 0 ? undefined : part.symbol?.declarations?.[0]));
  const isHolder = (node: ts.Node | undefined): node is Holder =>
    node !== undefined && isOwn(node) && (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node));
  return holders.length > 0 && holders.every(isHolder) ? holders : undefined;
}

function newMember(holder: Holder, name: string, isMethod: boolean): Edit {
  if (ts.isInterfaceDeclaration(holder)) return insert(holder.end - 1, `${name}?: any;\n`);
  const fields = holder.members.filter(ts.isPropertyDeclaration);
  // A subclass's method cannot override a field.
  const text = isMethod ? `${name}?(...args: any[]): any;` : `declare ${name}: any;`;
  return insert(fields.at(-1)?.end ?? holder.members.pos, `\n${text}${fields.length > 0 ? "" : "\n"}`);
}

function statedType(declaration: ts.Declaration | undefined): ts.TypeNode | undefined {
  const isValue = declaration && isOwn(declaration) && !ts.isFunctionLike(declaration);
  return isValue ? (declaration as ts.PropertySignature).type : undefined;
}

/** Says whether it changed anything. `castsFor` gives what would otherwise be done where an error is. */
export function loosenDeclarations(
  checker: Checker,
  errors: ts.DiagnosticWithLocation[],
  texts: Map<string, string>,
  castsFor: (error: ts.DiagnosticWithLocation) => Edit[],
): boolean {
  const { types } = checker;
  const edits = new Map<string, Edit[][]>();
  const edit = (node: ts.Node, change: Edit): void => {
    const file = node.getSourceFile().fileName.slice(ROOT.length);
    entryOf(edits, file, []).push([change]);
  };
  const methods = new Set([...texts.values()].flatMap((text) => text.match(/(?<=^[ \t]+\*?)\w+(?=\()/gm) ?? []));
  const [unset, cast] = [new Map<ts.TypeNode, number>(), new Map<ts.TypeNode, number>()];
  const blame = (counts: Map<ts.TypeNode, number>, node: ts.Node): boolean => {
    const symbol = types.getSymbolAtLocation(node);
    const declaration = (symbol && symbol.flags & ts.SymbolFlags.Alias ? types.getAliasedSymbol(symbol) : symbol)
      ?.valueDeclaration;
    const type = statedType(declaration);
    const source = declaration && ts.isVariableDeclaration(declaration) && !type ? declaration.initializer : undefined;
    if (source && ts.isPropertyAccessExpression(source)) return blame(counts, source);
    if (type) counts.set(type, (counts.get(type) ?? 0) + 1);
    return type !== undefined;
  };
  for (const error of errors) {
    const { file, start, length, code } = error;
    const node = nodeAt(file, start, start + length);
    const access = NO_SUCH_FIELD.includes(code) && ts.isPropertyAccessExpression(node.parent) ? node.parent : undefined;
    const holders = access && lacking(types, access);
    if (holders) {
      const name = access.name.text;
      const isMethod = methods.has(name);
      for (const holder of holders) edit(holder, newMember(holder, name, isMethod));
    } else if (MAYBE_UNDEFINED.includes(code)) blame(unset, node);
    else {
      const [opening, closing] = castsFor(error);
      const isCast = closing?.[2].includes("as any");
      if (isCast && !blame(cast, nodeAt(file, opening[0], closing[1]))) blame(cast, node);
    }
  }
  for (const [type, count] of cast)
    if (count >= MANY_USES && !ts.isParameter(type.parent)) edit(type, [type.getStart(), type.end, "any"]);
  // What is only unset for a while is declared as if it were always set.
  for (const [type, count] of unset) {
    const mark = ts.isPropertySignature(type.parent) ? type.parent.questionToken : undefined;
    if (mark) edit(type, [mark.getStart(), mark.end, ""]);
    const isOptional = ts.isUnionTypeNode(type) && type.types.at(-1)!.kind === ts.SyntaxKind.UndefinedKeyword;
    if (isOptional && count >= (ts.isParameter(type.parent) ? 1 : MANY_USES))
      edit(type, [type.types.at(-2)!.end, type.end, ""]);
  }
  for (const [file, groups] of edits) texts.set(file, applied(texts.get(file)!, groups));
  return edits.size > 0;
}
