import type { Results, Value } from "../../../value.js";
import { cached } from "../../cache.js";
import { Matcher } from "./matcher.js";
import { parsePattern } from "./parse.js";
import type { Pattern } from "./pattern.js";
import { regExpPattern } from "./regexp.js";
import { runPattern } from "./run.js";

/** Ordinary bytes and escaped punctuation. */
const LITERAL = /^(?:[^\0^$*+?.()[%-]|%[^\0A-Za-z\d]){1,1000}$/;

class Literal implements Pattern {
  readonly isAnchored = false;
  readonly captureCount = 0;
  start = 0;
  end = 0;

  constructor(private readonly text: string) {}

  search(subject: string, from: number): boolean {
    this.start = subject.indexOf(this.text, from);
    this.end = this.start + this.text.length;
    return this.start >= 0;
  }

  capture(): Value {
    return this.text;
  }
}

export const compilePattern = cached((text): Pattern => {
  if (LITERAL.test(text)) return new Literal(text.replace(/%(.)/gs, "$1"));
  const parsed = parsePattern(text);
  return runPattern(parsed) ?? regExpPattern(parsed) ?? new Matcher(parsed);
});

/** Adds the captures of the latest match to `list`. */
export function addCaptures(pattern: Pattern, subject: string, list: Value[]): Value[] {
  for (let index = 0; index < pattern.captureCount; index++) list.push(pattern.capture(subject, index));
  return list;
}

/** What `string.match` returns for the latest match. */
export function capturesOf(pattern: Pattern, subject: string): Results {
  const first = pattern.capture(subject, 0);
  if (pattern.captureCount <= 1) return first;
  return pattern.captureCount === 2 ? [first, pattern.capture(subject, 1)] : addCaptures(pattern, subject, []);
}
