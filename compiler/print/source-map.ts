import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Lines } from "../parse/lines.js";
import type { Mark } from "./printer.js";

/** A version 3 source map. */
export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export function sourceMapOf(marks: Mark[], lines: Lines, file: string, content: string): SourceMap {
  const mapped: SourceMapSegment[][] = [];
  for (const { line, column, site } of marks) {
    while (mapped.length <= line) mapped.push([]);
    mapped[line].push(site ? [column, 0, lines.lineAt(site.offset) - 1, lines.columnAt(site.offset) - 1] : [column]);
  }
  return { version: 3, sources: [file], sourcesContent: [content], names: [], mappings: encode(mapped) };
}
