import { index } from "../../access.js";
import { checkString, optionalInteger } from "../../arguments.js";
import { argumentError, libraryError } from "../../errors/raise.js";
import { formatNumber } from "../../number.js";
import { one, Table, typeName, type LuaFunction, type Results, type Value } from "../../value.js";
import { cached } from "../cache.js";
import { capturesOf, compilePattern } from "./pattern/compile.js";
import type { Pattern } from "./pattern/pattern.js";

/** Text, and the numbers of the captures between. */
type Template = (string | number)[];

const compileTemplate = cached((text): Template =>
  // Splitting leaves what follows each "%" at an odd place. A "%" at the end escapes C's zero byte.
  text
    .split(/%(.?)/s)
    .map((piece, place) => (place % 2 === 0 ? piece : /\d/.test(piece) ? Number(piece) : piece || "\0"))
    .filter((piece) => piece !== ""),
);

function expand(template: Template, pattern: Pattern, subject: string): string {
  let text = "";
  for (const piece of template) {
    if (typeof piece === "string") text += piece;
    else if (piece === 0) text += subject.slice(pattern.start, pattern.end);
    else if (piece > 1 && piece > pattern.captureCount) throw libraryError("invalid capture index");
    else text += pattern.capture(subject, piece - 1) as string | number;
  }
  return text;
}

/** The method's name shows `gsub` in Lua's stack. */
const native = {
  Δgsub(replacement: LuaFunction | Table, captures: Results): Value {
    if (typeof replacement !== "function") return index(replacement, captures as Value);
    return one(Array.isArray(captures) ? replacement(...captures) : replacement(captures as Value));
  },
};

/** What a function or a table gives for the latest match. */
function lookUp(replacement: LuaFunction | Table, pattern: Pattern, subject: string): string {
  const { start, end } = pattern;
  const captures = typeof replacement === "function" ? capturesOf(pattern, subject) : pattern.capture(subject, 0);
  const value = native.Δgsub(replacement, captures);
  if (typeof value === "string") return value;
  if (typeof value === "number") return formatNumber(value);
  if (value === undefined || value === false) return subject.slice(start, end);
  throw libraryError(`invalid replacement value (a ${typeName(value)})`);
}

function checkReplacement(value: Value): string | Template | LuaFunction | Table {
  if (typeof value === "string") return value.includes("%") ? compileTemplate(value) : value;
  if (typeof value === "number") return formatNumber(value);
  if (typeof value === "function" || value instanceof Table) return value;
  throw argumentError(3, "string/function/table expected");
}

export function gsub(string: Value, wanted: Value, replacing: Value, limit: Value): Results {
  const subject = checkString(string, 1);
  const pattern = compilePattern(checkString(wanted, 2));
  const most = Math.min(optionalInteger(limit, 4, subject.length + 1), pattern.isAnchored ? 1 : subject.length + 1);
  const replacement = checkReplacement(replacing);
  let result = "";
  let copied = 0;
  let count = 0;
  for (let from = 0; count < most && from <= subject.length && pattern.search(subject, from); count++) {
    const { start, end } = pattern;
    result += subject.slice(copied, start);
    if (typeof replacement === "string") result += replacement;
    else if (Array.isArray(replacement)) result += expand(replacement, pattern, subject);
    else result += lookUp(replacement, pattern, subject);
    copied = end;
    from = end === start ? end + 1 : end;
  }
  return [result + subject.slice(copied), count];
}
