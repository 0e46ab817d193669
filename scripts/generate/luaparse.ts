// luaparse has no hooks for the places where it differs from LuaJIT, so a mended copy is made from the package.
import fs from "node:fs";
import { writeIfChanged } from "../files.js";
import type { Generator } from "../generator.js";

const OUTPUT = "compiler/parse/generated/luaparse.ts";

/** What to find, what to put there, and how many places must match. `hooks` is in `compiler/parse/index.ts`. */
const PATCHES: [find: string | RegExp, replacement: string, count: number][] = [
  // The parser compares token values without their types, so it would take the string "end" for the keyword.
  [/(type: StringLiteral\s+, value: )string\b/g, "$1{ text: string }", 1],
  ["value: encodingMode.discardStrings ? null : encodingMode.fixup(string)", "value: hooks.longString(string)", 1],
  // LuaJIT reads a number greedily, and knows more forms.
  [
    "function scanNumericLiteral() {",
    `$& var end = hooks.numberEnd(input, index), value = hooks.numberValue(input.slice(index, end));
    if (value === undefined) hooks.fail("malformed number", index, input.slice(index, end));
    index = end;
    return { type: NumericLiteral, value: value, line: line, lineStart: lineStart, range: [tokenStart, index] };`,
    1,
  ],
  ["if (codepoint > 0x10ffff)", "if (codepoint > 0x10ffff || (codepoint >= 0xd800 && codepoint < 0xe000))", 1],
  [
    /base = parseExpectedExpression\(flowContext\);\s+expect\('\)'\);/g,
    "$& base = ast.parentheses(base, previousToken.range[1]);",
    2,
  ],
  [
    "return finishNode(ast.breakStatement());",
    "var node = finishNode(ast.breakStatement()); consume(';'); return node;",
    1,
  ],
  ["token.line !== previousToken.line", "token.line !== (previousToken.lastLine || previousToken.line)", 1],
  [
    "if (consume('::')) return parseLabelStatement(flowContext);",
    "if (consume('::')) { var label = parseLabelStatement(flowContext); while (consume(';')); return label; }",
    1,
  ],
  // A backward jump in an outer block must not hide a nearer label that follows; `analyze/scopes.ts` checks jumps.
  [/flowContext\.(addGoto|addLabel)\([^)]*\);/g, "", 2],
  // Two numbers on a node, in place of an array.
  [
    /node\.range = \[\s+this\.range\[0\],\s+this\.range\[1\]\s+\];/g,
    "node.start = this.range[0]; node.end = this.range[1];",
    1,
  ],
  [
    "function parseBlock(flowContext) {",
    "function parseBlock(context) { hooks.descend(token); var block = parseBlockItself(context); hooks.ascend(); return block; }\nfunction parseBlockItself(flowContext) {",
    1,
  ],
  [
    "function parseSubExpression(minPrecedence, flowContext) {",
    "function parseSubExpression(least, context) { hooks.descend(token); var node = parseSubExpressionItself(least, context); hooks.ascend(); return node; }\nfunction parseSubExpressionItself(minPrecedence, flowContext) {",
    1,
  ],
  // Errors are worded by `messages.ts`, from the parser's own state.
  [
    "function raise(token) {",
    "function raise(at, format, detail) { hooks.reject(format, detail, at, tokenStart, index, locations);",
    1,
  ],
  ["function unexpected(found) {", "$& hooks.reject('unexpected', undefined, found, tokenStart, index, locations);", 1],
  // Where a table's field may start, LuaJIT wants an expression rather than the closing brace.
  ["if (null == (value = parseExpression(flowContext))) {", "$& if ('}' !== token.value) unexpected(token);", 1],
  ["if (EOF !== token.type) unexpected(token);", "if (EOF !== token.type) raise(token, errors.expected, '<eof>');", 1],
  [
    /(lvalue === null\) \{[^}]+\} else if \(!lvalue\) \{\s+)return unexpected\(token\);/g,
    "$1raise(token, 'syntax error');",
    1,
  ],
];

function patch(source: string): string {
  return PATCHES.reduce((text, [find, replacement, count]) => {
    const found = typeof find === "string" ? text.split(find).length - 1 : (text.match(find)?.length ?? 0);
    if (found !== count) throw new Error(`luaparse has changed: ${found} places match ${String(find)}, not ${count}`);
    return text.replace(find, replacement);
  }, source);
}

export default {
  inputs: [],
  output: OUTPUT,
  run(): void {
    const source = fs.readFileSync("node_modules/luaparse/luaparse.js", "utf8");
    const body = source.slice(source.indexOf("exports.version = "), source.lastIndexOf("}));"));
    // The copy is JavaScript, which TypeScript must not check.
    const header = `// @ts-nocheck\n// luaparse, © Oskar Schöldström, MIT licence. Mended by scripts/generate/luaparse.ts.`;
    writeIfChanged(
      OUTPUT,
      `${header}\nexport function makeParser(hooks: unknown): unknown {\nvar exports = {};\n${patch(body)}\nreturn exports;\n}\n`,
    );
  },
} satisfies Generator;
