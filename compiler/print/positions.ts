// The table that lets a running program turn a JavaScript stack trace into Lua's lines and names.
import type { Mark } from "./printer.js";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Site } from "./tree.js";

export interface PositionTable {
  /** Chunk names, such as "@main.lua". */
  chunks: string[];
  /** Three numbers for each function: its chunk, its first line and its last. A chunk's own first line is 0. */
  functions: number[];
  /** How Lua names operands. The first is empty. A second operand's may follow a metamethod's name and a space. */
  names: string[];
  /**
   * Encoded as a source map's mappings. A segment is a column, a function, a line, the first operand's name, and then
   * twice the second operand's name or, for a call, 1 + 2 if it is a tail call + 4 times the number of arguments.
   * A column alone starts code that stands for no Lua.
   */
  mappings: string;
}

/** What the table needs to know of a compiled chunk. */
export interface ChunkLines {
  name: string;
  lineAt(offset: number): number;
  /** The first and last line of each function, by id. */
  functionLines: [first: number, last: number][];
}

export class PositionTableBuilder {
  private readonly chunks: string[] = [];
  private readonly functions: number[] = [];
  private readonly firstFunctions = new Map<ChunkLines, number>();
  private readonly names = new Map<string, number>([["", 0]]);
  private readonly lines: SourceMapSegment[][] = [];

  /** Says that code from this place on stands for `site`, or for no Lua. Places come in order, and count from 0. */
  add(line: number, column: number, chunk?: ChunkLines, site?: Site): void {
    while (this.lines.length <= line) this.lines.push([]);
    const segments = this.lines[line];
    const segment: SourceMapSegment = chunk && site ? this.segment(column, chunk, site) : [column];
    const previous = segments.at(-1) ?? [0];
    const isRepeat =
      previous.length === segment.length && segment.every((part, at) => at === 0 || part === previous[at]);
    if (!isRepeat) segments.push(segment);
  }

  finish(): PositionTable {
    return {
      chunks: this.chunks,
      functions: this.functions,
      names: [...this.names.keys()],
      mappings: encode(this.lines),
    };
  }

  private segment(column: number, chunk: ChunkLines, site: Site): SourceMapSegment {
    const { owner, offset, operands = [], event, call } = site;
    const second = event === undefined ? operands[1] : `${event} ${operands[1] ?? ""}`;
    const detail = call ? 1 + (call.isTail ? 2 : 0) + 4 * call.argumentCount : 2 * this.name(second);
    return [column, this.firstFunction(chunk) + owner, chunk.lineAt(offset), this.name(operands[0]), detail];
  }

  private name(text = ""): number {
    if (!this.names.has(text)) this.names.set(text, this.names.size);
    return this.names.get(text) as number;
  }

  private firstFunction(chunk: ChunkLines): number {
    let first = this.firstFunctions.get(chunk);
    if (first === undefined) {
      this.firstFunctions.set(chunk, (first = this.functions.length / 3));
      const chunkIndex = this.chunks.push(chunk.name) - 1;
      for (const lines of chunk.functionLines) this.functions.push(chunkIndex, ...lines);
    }
    return first;
  }
}

/** The table for a script that is one printed chunk, unchanged. */
export function positionsOf(marks: Mark[], lines: ChunkLines): PositionTable {
  const builder = new PositionTableBuilder();
  for (const { line, column, site } of marks) if (site?.operands) builder.add(line, column, lines, site);
  return builder.finish();
}
