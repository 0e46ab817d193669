// Measures the TypeScript as it is written to disk.
import ts from "typescript";
import type { MigratedFile } from "../../compiler/migrate/index.js";
import { entryOf } from "../../compiler/migrate/maps.js";

export interface Figures {
  luaBytes: number;
  bytes: number;
  lines: number;
  /** Calls of anything that `lovec/lua` exports, `love.*`, `lua.*` and their aliases included. */
  helperCalls: number;
  parameters: number;
  typedParameters: number;
  comments: number;
  keptComments: number;
}

export interface Measured {
  figures: Figures;
  /** The lines on which each helper is called. */
  helpers: Map<string, number[]>;
}

function calleePath(node: ts.Expression): string[] {
  if (ts.isPropertyAccessExpression(node)) return [...calleePath(node.expression), node.name.text];
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isNonNullExpression(node))
    return calleePath(node.expression);
  return [ts.isIdentifier(node) ? node.text : ""];
}

function hasRealType({ type }: ts.ParameterDeclaration): boolean {
  return type !== undefined && !/^(any|unknown|LuaTable)(\[\])?( \| undefined)?$/.test(type.getText());
}

export function measure(code: string, { comments }: MigratedFile, luaBytes: number): Measured {
  const source = ts.createSourceFile("file.ts", code, ts.ScriptTarget.Latest, true);
  const imported = new Map<string, string>();
  const helpers = new Map<string, number[]>();
  const parameters: ts.ParameterDeclaration[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isImportSpecifier(node) && node.parent.parent.parent.moduleSpecifier.getText() === '"lovec/lua"') {
      imported.set(node.name.text, (node.propertyName ?? node.name).text);
    }
    // As in `const lg = love.graphics`.
    const value = ts.isVariableDeclaration(node) && ts.isIdentifier(node.name) ? node.initializer : undefined;
    const origin = value && imported.get(calleePath(value)[0]);
    if (origin) imported.set((node as ts.VariableDeclaration).name.getText(), origin);
    const name = ts.isCallExpression(node) ? imported.get(calleePath(node.expression)[0]) : undefined;
    if (name) entryOf(helpers, name, []).push(source.getLineAndCharacterOfPosition(node.getStart()).line + 1);
    if (ts.isParameter(node) && !ts.isTypeNode(node.parent) && node.name.getText() !== "this") parameters.push(node);
    ts.forEachChild(node, visit);
  };
  visit(source);
  const figures: Figures = {
    luaBytes,
    bytes: Buffer.byteLength(code),
    lines: code.split("\n").length - 1,
    helperCalls: [...helpers.values()].flat().length,
    parameters: parameters.length,
    typedParameters: parameters.filter(hasRealType).length,
    comments: comments.length,
    keptComments: comments.filter((lines) => lines.every((line) => code.includes(line.replace(/^-/, "").trim())))
      .length,
  };
  return { figures, helpers };
}

export function total(all: Figures[]): Figures {
  const sum: Figures = {
    luaBytes: 0,
    bytes: 0,
    lines: 0,
    helperCalls: 0,
    parameters: 0,
    typedParameters: 0,
    comments: 0,
    keptComments: 0,
  };
  for (const figures of all) for (const name of Object.keys(sum) as (keyof Figures)[]) sum[name] += figures[name];
  return sum;
}

export function describeFigures(figures: Figures): string {
  const { luaBytes, bytes, lines, helperCalls, parameters, typedParameters, comments, keptComments } = figures;
  return [
    `${keptComments} of ${comments} comments`,
    `${(bytes / Math.max(luaBytes, 1)).toFixed(2)} times the bytes`,
    helperCalls === 0
      ? "no calls into lovec/lua"
      : `one call into lovec/lua in ${(lines / helperCalls).toFixed(1)} lines`,
    parameters === 0
      ? "no parameters"
      : `${Math.floor((100 * typedParameters) / parameters)}% of ${parameters} parameters typed`,
  ].join("; ");
}
