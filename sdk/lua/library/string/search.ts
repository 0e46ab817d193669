import { checkString, optionalInteger } from "../../arguments.js";
import { isTruthy, none, type LuaFunction, type Results, type Value } from "../../value.js";
import { addCaptures, capturesOf, compilePattern } from "./pattern/compile.js";

/** Without one of these `find` looks for the very bytes, even a ")" or a zero. */
const SPECIAL = /[\^$*+?.([%-]/;

function startIn(subject: string, initial: Value): number {
  const position = optionalInteger(initial, 3, 1);
  return Math.min(Math.max(position < 0 ? position + subject.length : position - 1, 0), subject.length);
}

export function find(string: Value, wanted: Value, initial: Value, plain: Value): Results {
  const subject = checkString(string, 1);
  const text = checkString(wanted, 2);
  const from = startIn(subject, initial);
  if (isTruthy(plain) || !SPECIAL.test(text)) {
    const start = subject.indexOf(text, from);
    return start < 0 ? undefined : [start + 1, start + text.length];
  }
  const pattern = compilePattern(text);
  return pattern.search(subject, from) ? addCaptures(pattern, subject, [pattern.start + 1, pattern.end]) : undefined;
}

export function match(string: Value, wanted: Value, initial: Value): Results {
  const subject = checkString(string, 1);
  const pattern = compilePattern(checkString(wanted, 2));
  return pattern.search(subject, startIn(subject, initial)) ? capturesOf(pattern, subject) : undefined;
}

export function gmatch(string: Value, wanted: Value): LuaFunction {
  const subject = checkString(string, 1);
  const text = checkString(wanted, 2);
  const pattern = compilePattern(text.startsWith("^") ? `%${text}` : text);
  let from = 0;
  return () => {
    if (from > subject.length || !pattern.search(subject, from)) return none;
    from = pattern.end === pattern.start ? pattern.end + 1 : pattern.end;
    return capturesOf(pattern, subject);
  };
}
