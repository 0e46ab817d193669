// Users' text as TypeScript. Nothing in a string or a comment can end it early.
import { readable } from "../../parse/bytes.js";

const UTF8 =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g;

/** A Lua string as the SDK's text: a byte that is not UTF-8 becomes U+DC80 to U+DCFF. */
export function unicode(bytes: string): string {
  return bytes.replace(UTF8, (run) =>
    run.length === 1 ? String.fromCharCode(0xdc00 + run.charCodeAt(0)) : readable(` ${run}`).slice(1),
  );
}

export function quoteText(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function quote(bytes: string): string {
  return quoteText(unicode(bytes));
}

/** The inside of a template string. */
export function templateText(bytes: string, { keepsLines = false } = {}): string {
  const plain: Record<string, string | undefined> = keepsLines
    ? { '\\"': '"', "\\n": "\n", "\\t": "\t" }
    : { '\\"': '"' };
  return quote(bytes)
    .slice(1, -1)
    .replace(/\\.|`|\$(?=\{|$)/g, (piece) => plain[piece] ?? (piece.length === 1 ? `\\${piece}` : piece));
}

export function isIdentifier(name: string): boolean {
  return /^[a-z_]\w*$/i.test(name);
}

export function propertyKey(name: string): string {
  return name === "__proto__" ? '["__proto__"]' : isIdentifier(name) ? name : quote(name);
}

export function member(object: string, name: string): string {
  return isIdentifier(name) ? `${object}.${name}` : `${object}[${quote(name)}]`;
}

/** A comment's lines, with nothing left in them that a tool would obey. */
export function commentLines(bytes: string): string[] {
  // A byte that is not UTF-8 is most often Latin-1.
  const text = unicode(bytes)
    .replace(/[\udc80-\udcff]/gu, (unit) => String.fromCharCode(unit.charCodeAt(0) & 0xff))
    .replaceAll("*/", "* /")
    .replaceAll("\0", " ");
  const lines = text
    .replace(/@(?=ts-|jsx|__PURE__)/g, "@ ")
    .replace(/prettier-ignore/g, "prettier ignore")
    .split(/\r\n|[\r\n\u2028\u2029]/);
  return lines.map((line) => line.trimEnd());
}

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield async of NaN Infinity Math Object Map Generator Parameters Array G
  globalThis require exports runFile Globals LuaTable Record any number string boolean symbol unknown never bigint`.split(
    /\s+/,
  ),
);

/** The name that a Lua name gets, the same in every file. */
export function safeName(name: string): string {
  const plain = name.replace(/[\x80-\xff]/g, (byte) => `$${byte.charCodeAt(0).toString(16)}`);
  return RESERVED.has(plain.replace(/_+$/, "")) ? `${plain}_` : plain;
}

/** The import path from one file of the project to another. */
export function importPath(from: string, to: string): string {
  const [source, target] = [from.split("/").slice(0, -1), to.replace(/\.(lua|ts)$/, "").split("/")];
  while (source.length > 0 && target.length > 1 && source[0] === target[0])
    [source, target].forEach((path) => path.shift());
  return quoteText(`${source.length === 0 ? "./" : "../".repeat(source.length)}${target.join("/")}.js`);
}
