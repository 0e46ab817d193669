// Inference describes what a game does, and TypeScript sometimes rejects that. This loosens the types in just those
// places. It adds `!`, `as any` and `: any`, and nothing that changes what the code does.
import ts from "typescript";
import { Checker } from "./checker.js";
import { loosenDeclarations, MAYBE_UNDEFINED } from "./declarations.js";
import { applied, insert, nodeAt, type Edit } from "./edits.js";

const MOST_ROUNDS = 14;
const NO_MEMBER = [2339, 2551, 2576, 7053, 7015, 2493, 2540, 2542, 2729, 2565];
const BAD_CALL = [2349, 2351, 2554, 2555, 2556, 2575, 2684, 2769];
/** TypeScript judges these by syntax alone, and looks through casts. */
const ALWAYS_SAME = [2869, 2871, 2872, 2873, 2881];
const IMPLICIT_ANY = [7005, 7022, 7034, 7023, 7024];
const BAD_OVERRIDE = [2416, 2417, 2425, 2426, 2610, 2612];

function asAny(node: ts.Node | undefined): Edit[] {
  if (!node || !ts.isExpression(node) || node.kind === ts.SyntaxKind.SuperKeyword) return [];
  if (ts.isShorthandPropertyAssignment(node.parent)) return [insert(node.end, `: ${node.getText()} as any`)];
  if (ts.isSpreadElement(node)) return asAny(node.expression);
  if (ts.isParenthesizedExpression(node.parent) && ts.isAsExpression(node.parent.parent)) return [];
  let inner: ts.Node = node;
  while (ts.isParenthesizedExpression(inner) || ts.isNonNullExpression(inner)) inner = inner.expression;
  if (ts.isAsExpression(inner))
    return inner.type.kind === ts.SyntaxKind.AnyKeyword ? [] : [[inner.type.getStart(), inner.type.end, "any"]];
  return [insert(node.getStart(), "(("), [node.end - Number(ts.isNonNullExpression(node)), node.end, ") as any)"]];
}

function isAccess(node: ts.Node): node is ts.PropertyAccessExpression | ts.ElementAccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment
  );
}

function loosenSignature(node: ts.SignatureDeclaration): Edit[] {
  const types = node.parameters.flatMap((it): Edit[] =>
    it.type && !it.dotDotDotToken ? [[it.name.end, it.type.end, "?: any"]] : [],
  );
  const result: Edit[] = node.type ? [[node.type.getStart(), node.type.end, "any"]] : [];
  return [...types, ...result].filter(([start, end, text]) => node.getSourceFile().text.slice(start, end) !== text);
}

function loosenCall(call: ts.CallExpression | ts.NewExpression): Edit[] {
  const callee = call.expression;
  const isSuper = (node: ts.Node): boolean => node.kind === ts.SyntaxKind.SuperKeyword;
  if (!isSuper(callee))
    return asAny(
      isAccess(callee) && !isSuper(callee.expression) && !ts.isNewExpression(call) ? callee.expression : callee,
    );
  return [
    insert(call.arguments!.pos, "...(["),
    insert(call.arguments!.end, "] as unknown as ConstructorParameters<typeof " + heritageOf(call) + ">)"),
  ];
}

function heritageOf(node: ts.Node): string {
  return /[\w$]+(?=\)?$)/.exec(ts.findAncestor(node, ts.isClassDeclaration)!.heritageClauses![0].getText())![0];
}

/** The value that an error about a target, a name or a `return` is really about. */
function valueFor(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (ts.isReturnStatement(node)) return node.expression;
  if (isAssignment(parent) && parent.left === node) return parent.right;
  if (ts.isArrayLiteralExpression(parent) && isAssignment(parent.parent) && parent.parent.left === parent)
    return parent.parent.right;
  if ((ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent)) && parent.name === node)
    return parent.initializer;
  return ts.isBindingElement(parent) ? ts.findAncestor(parent, ts.isVariableDeclaration)?.initializer : node;
}

function editsFor({ file, start, length, code, messageText }: ts.DiagnosticWithLocation): Edit[] {
  const node = nodeAt(file, start, start + length);
  const { parent } = node;
  // No cast can stand in an import, so an error there goes to the report.
  if (!parent || ts.findAncestor(node, ts.isImportDeclaration)) return [];
  const message = ts.flattenDiagnosticMessageText(messageText, "\n");
  if (MAYBE_UNDEFINED.includes(code))
    return ts.isShorthandPropertyAssignment(parent)
      ? [insert(node.end, `: ${node.getText()}!`)]
      : [insert(node.end, "!")];
  if (ALWAYS_SAME.includes(code)) return [insert(node.getStart(), "["), insert(node.end, "][0]")];
  if (IMPLICIT_ANY.includes(code)) {
    if (ts.isVariableDeclaration(parent))
      return parent.name === node && !parent.type ? [insert(node.end, ": any")] : [];
    return ts.isBindingElement(parent) ? [insert(parent.parent.end, ": any[]")] : [];
  }
  if (BAD_OVERRIDE.includes(code) && ts.isMethodDeclaration(parent)) return loosenSignature(parent);
  if (BAD_OVERRIDE.includes(code) && ts.isPropertyDeclaration(parent)) return [[parent.getStart(), parent.end, ""]];
  if (ts.isTypeNode(node) || ts.isTypeNode(parent) || (ts.isReturnStatement(node) && !node.expression)) {
    const type = ts.findAncestor(node, (it) => ts.isFunctionLike(it) && !ts.isTypeNode(it)) as
      ts.SignatureDeclaration | undefined;
    return type?.type ? [[type.type.getStart(), type.type.end, "any"]] : [];
  }
  if (NO_MEMBER.includes(code) && !ts.isBindingElement(parent)) {
    const access = isAccess(node) ? node : ts.findAncestor(node, isAccess);
    return asAny(access?.expression);
  }
  if (BAD_CALL.includes(code)) {
    const isCall = (it: ts.Node): it is ts.CallExpression => ts.isCallExpression(it) || ts.isNewExpression(it);
    const isArgument = isCall(parent) && parent.expression !== node && node.getStart() === start;
    const call = isCall(node) && !isArgument && code !== 2349 && code !== 2684 ? node : ts.findAncestor(parent, isCall);
    const callee = call?.expression.getText() ?? "";
    if (
      code === 2556 &&
      ts.isSpreadElement(node) &&
      call?.arguments?.length === 1 &&
      /^(?!super)[\w.]+$/.test(callee) &&
      !ts.isNewExpression(call) &&
      !node.getText().includes(" as ")
    )
      return [insert(node.expression.getStart(), "("), insert(node.end, ` as Parameters<typeof ${callee}>)`)];
    if (code === 2769 && isArgument && asAny(node).length > 0) return asAny(node);
    return call ? loosenCall(call) : [];
  }
  if (code === 2353 || code === 2561) return asAny(ts.findAncestor(node, ts.isObjectLiteralExpression));
  if (code === 2365 || code === 2367 || code === 2839)
    return ts.isBinaryExpression(node) ? [...asAny(node.left), ...(code === 2367 ? [] : asAny(node.right))] : [];
  if (ts.isArrayBindingPattern(node)) return asAny((parent as ts.VariableDeclaration).initializer);
  if (code === 2362 || code === 2356) return asAny(node);
  const value = valueFor(node);
  if (value?.getText() === "undefined") return [insert(value.end, "!")];
  if (code === 2564) return [insert(node.end, "!")];
  const isOnlyUndefined =
    /^\s*Type 'undefined' is not assignable/m.test(message.split("\n")[1] ?? "") &&
    value &&
    (ts.isIdentifier(value) || isAccess(value));
  if (isOnlyUndefined && !ts.isShorthandPropertyAssignment(value.parent)) return [insert(value.end, "!")];
  const edits = asAny(value);
  return edits.length > 0 || value === node ? edits : asAny(isAccess(node) ? node.expression : node);
}

/** Changes `texts` until they pass, and gives the errors that are left in each file. */
export function loosen(texts: Map<string, string>): Map<string, string[]> {
  const checker = new Checker(texts);
  let errors = checker.check(texts.keys());
  if (loosenDeclarations(checker, [...errors.values()].flat(), texts, editsFor)) errors = checker.check(texts.keys());
  for (let round = 0; round < MOST_ROUNDS && errors.size > 0; round++) {
    let hasChanged = false;
    for (const [file, found] of errors) {
      const text = applied(texts.get(file)!, found.map(editsFor));
      hasChanged ||= text !== texts.get(file);
      texts.set(file, text);
    }
    if (!hasChanged) break;
    const changesDeclarations = [...errors.values()].flat().some(({ code }) => BAD_OVERRIDE.includes(code));
    errors = checker.check(changesDeclarations ? texts.keys() : errors.keys());
  }
  const describe = ({ file, start, code, messageText }: ts.DiagnosticWithLocation): string =>
    `TS${code} near \`${file.text.slice(start, start + 50).split("\n")[0]}\`: ${ts.flattenDiagnosticMessageText(messageText, "\n").split("\n")[0]}`;
  return new Map([...errors].map(([file, found]) => [file, found.map(describe)]));
}
