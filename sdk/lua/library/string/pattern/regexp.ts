// Most patterns mean exactly what some regular expression does, and engines compile those to machine code.
import type { Value } from "../../../value.js";
import { DEEPEST_MATCH } from "./matcher.js";
import type { ByteSet, Item, ParsedPattern } from "./parse.js";
import type { Pattern } from "./pattern.js";

function escape(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, "0")}`;
}

function classSource(set: ByteSet): string {
  let ranges = "";
  for (let first = set.indexOf(1), end; first >= 0; first = set.indexOf(1, end)) {
    end = set.indexOf(0, first);
    if (end < 0) end = set.length;
    ranges += end === first + 1 ? escape(first) : `${escape(first)}-${escape(end - 1)}`;
  }
  return ranges.length === escape(0).length ? ranges : `[${ranges}]`;
}

function itemSource(item: Item): string | undefined {
  switch (item.kind) {
    case "byte":
      return classSource(item.set) + (item.repeat === "-" ? "*?" : item.repeat);
    case "frontier": {
      // Outside the subject there is a zero byte.
      const others = classSource(item.set.map((belongs) => 1 - belongs));
      return item.set[0] ? `(?<=${others})(?!${others})` : `(?<!${classSource(item.set)})(?=${classSource(item.set)})`;
    }
    case "open":
      return "(";
    case "close":
      return ")";
    case "copy":
      return `\\${item.capture + 1}`;
    case "end":
      return "$";
    default:
      return undefined;
  }
}

class RegExpPattern implements Pattern {
  start = 0;
  end = 0;
  private match: readonly string[] = [];

  constructor(
    private readonly expression: RegExp,
    readonly isAnchored: boolean,
    readonly captureCount: number,
  ) {}

  search(subject: string, from: number): boolean {
    const { expression } = this;
    expression.lastIndex = from;
    const match = expression.exec(subject);
    if (match === null) return false;
    this.match = match;
    this.start = match.index;
    this.end = expression.lastIndex;
    return true;
  }

  capture(_subject: string, index: number): Value {
    return this.match[this.captureCount === 0 ? 0 : index + 1];
  }
}

/** The pattern as a regular expression, if one does the same. */
export function regExpPattern({ items, isAnchored, captures }: ParsedPattern): Pattern | undefined {
  const sources = items.map(itemSource);
  if (sources.includes(undefined) || captures.includes("unfinished") || items.length >= DEEPEST_MATCH) return undefined;
  return new RegExpPattern(new RegExp(sources.join(""), isAnchored ? "y" : "g"), isAnchored, captures.length);
}
