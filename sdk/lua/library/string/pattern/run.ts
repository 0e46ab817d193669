import type { ByteSet, ParsedPattern } from "./parse.js";
import type { Pattern } from "./pattern.js";

/** A pattern such as "%d" or "([^,]+)". A loop finds it sooner than a regular expression can start. */
class Run implements Pattern {
  readonly isAnchored = false;
  start = 0;
  end = 0;

  constructor(
    private readonly set: ByteSet,
    private readonly repeats: boolean,
    readonly captureCount: number,
  ) {}

  search(subject: string, from: number): boolean {
    const { set } = this;
    let at = from;
    while (at < subject.length && set[subject.charCodeAt(at)] === 0) at++;
    if (at === subject.length) return false;
    this.start = at++;
    if (this.repeats) while (at < subject.length && set[subject.charCodeAt(at)] === 1) at++;
    this.end = at;
    return true;
  }

  capture(subject: string): string {
    return subject.slice(this.start, this.end);
  }
}

export function runPattern({ items, isAnchored, captures }: ParsedPattern): Pattern | undefined {
  const kinds = items.map(({ kind }) => kind).join(" ");
  const item = kinds === "byte" ? items[0] : kinds === "open byte close" ? items[1] : undefined;
  if (isAnchored || item?.kind !== "byte" || (item.repeat !== "" && item.repeat !== "+")) return undefined;
  return new Run(item.set, item.repeat === "+", captures.length);
}
