import { libraryError } from "../../../errors/raise.js";
import type { Value } from "../../../value.js";
import type { ByteSet, Item, ParsedPattern, Repeat } from "./parse.js";
import type { Pattern } from "./pattern.js";

/** LuaJIT refuses a match that leaves this many choices and captures open. */
export const DEEPEST_MATCH = 200;

const FAILED = -1;
/** Raised only once the stack has unwound, or a stack trace would not reach the caller's line. */
const TOO_DEEP = -2;

/** Matches the rest of a pattern at `at`, and returns where the match ends. */
type Step = (subject: string, at: number, depth: number) => number;

function descend(next: Step, subject: string, at: number, depth: number): number {
  return depth < DEEPEST_MATCH ? next(subject, at, depth + 1) : TOO_DEEP;
}

function isIn(set: ByteSet, subject: string, at: number): boolean {
  return at < subject.length && set[subject.charCodeAt(at)] === 1;
}

function repeatStep(set: ByteSet, repeat: Repeat, next: Step): Step {
  if (repeat === "") return (subject, at, depth) => (isIn(set, subject, at) ? next(subject, at + 1, depth) : FAILED);
  if (repeat === "?") {
    return (subject, at, depth) => {
      const end = isIn(set, subject, at) ? descend(next, subject, at + 1, depth) : FAILED;
      return end === FAILED ? next(subject, at, depth) : end;
    };
  }
  if (repeat === "-") {
    return (subject, at, depth) => {
      let end: number;
      do end = descend(next, subject, at, depth);
      while (end === FAILED && isIn(set, subject, at++));
      return end;
    };
  }
  const fewest = repeat === "+" ? 1 : 0;
  return (subject, at, depth) => {
    let stop = at;
    while (isIn(set, subject, stop)) stop++;
    let end = FAILED;
    while (end === FAILED && stop >= at + fewest) end = descend(next, subject, stop--, depth);
    return end;
  };
}

function balanceStep(opener: number, closer: number, next: Step): Step {
  return (subject, at, depth) => {
    if (at === subject.length || subject.charCodeAt(at) !== opener) return FAILED;
    for (let open = 1; ++at < subject.length;) {
      const byte = subject.charCodeAt(at);
      if (byte === closer && --open === 0) return next(subject, at + 1, depth);
      if (byte !== closer && byte === opener) open++;
    }
    return FAILED;
  };
}

/** Matches any pattern, as a chain of closures. */
export class Matcher implements Pattern {
  readonly isAnchored: boolean;
  readonly captureCount: number;
  start = 0;
  end = 0;
  private readonly starts: number[];
  private readonly ends: number[];
  private readonly first: Step;
  /** The bytes that a match can start with, where that is plain to see. */
  private readonly leading: ByteSet | undefined;

  constructor(private readonly parsed: ParsedPattern) {
    this.isAnchored = parsed.isAnchored;
    this.captureCount = parsed.captures.length;
    this.starts = parsed.captures.map(() => 0);
    this.ends = parsed.captures.map(() => 0);
    this.first = parsed.items.reduceRight<Step>(
      (next, item) => this.step(item, next),
      (_subject, at) => at,
    );
    const head = parsed.items.find((item) => item.kind !== "open" && item.kind !== "position");
    this.leading = head?.kind === "byte" && (head.repeat === "" || head.repeat === "+") ? head.set : undefined;
  }

  search(subject: string, from: number): boolean {
    const { leading, first } = this;
    for (let at = from, last = this.isAnchored ? from : subject.length; at <= last; at++) {
      if (leading !== undefined && !isIn(leading, subject, at)) continue;
      this.start = at;
      this.end = first(subject, at, 1);
      if (this.end === TOO_DEEP) throw libraryError("pattern too complex");
      if (this.end !== FAILED) return true;
    }
    return false;
  }

  capture(subject: string, index: number): Value {
    if (this.captureCount === 0) return subject.slice(this.start, this.end);
    const kind = this.parsed.captures[index];
    if (kind === "unfinished") throw libraryError("unfinished capture");
    return kind === "position" ? this.starts[index] + 1 : subject.slice(this.starts[index], this.ends[index]);
  }

  private step(item: Item, next: Step): Step {
    switch (item.kind) {
      case "byte":
        return repeatStep(item.set, item.repeat, next);
      case "balance":
        return balanceStep(item.opener, item.closer, next);
      case "frontier":
        // Outside the subject there is a zero byte.
        return (subject, at, depth) =>
          item.set[subject.charCodeAt(at) | 0] > item.set[subject.charCodeAt(at - 1) | 0]
            ? next(subject, at, depth)
            : FAILED;
      case "end":
        return (subject, at) => (at === subject.length ? at : FAILED);
      case "mistake":
        return () => {
          throw libraryError(item.message);
        };
      case "copy":
        return (subject, at, depth) => {
          const text = this.capture(subject, item.capture);
          const isCopy = typeof text === "string" && subject.startsWith(text, at);
          return isCopy ? next(subject, at + text.length, depth) : FAILED;
        };
      default: {
        const marks = item.kind === "close" ? this.ends : this.starts;
        return (subject, at, depth) => descend(next, subject, (marks[item.capture] = at), depth);
      }
    }
  }
}
