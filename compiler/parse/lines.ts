/** LuaJIT takes each of these as one line end. */
export const LINE_END = /\r\n|\n\r|\n|\r/g;

/** Turns offsets in a source into lines and columns. */
export class Lines {
  private readonly starts: number[] = [0];

  constructor(private readonly source: string) {
    for (const match of source.matchAll(LINE_END)) this.starts.push(match.index + match[0].length);
  }

  /** Counted from 1. */
  lineAt(offset: number): number {
    let [low, high] = [0, this.starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** In bytes, counted from 1. */
  columnAt(offset: number): number {
    return offset - this.starts[this.lineAt(offset) - 1] + 1;
  }

  text(line: number): string {
    return this.source.slice(this.starts[line - 1], this.starts[line]).replace(LINE_END, "");
  }
}
