// Carries the compiler's sites through esbuild's source map, so that they describe the finished script.
import { PositionTableBuilder, type PositionTable } from "../../compiler/print/positions.js";
import type { Mark } from "../../compiler/print/printer.js";
import type { Site } from "../../compiler/print/tree.js";
import { NAMESPACE, POSITIONS_FUNCTION, type CompiledFile, type LuaProgram } from "./lua-program.js";
import { eachSegment } from "./segments.js";

export function lastAtOrBefore(marks: Mark[], line: number, column: number): Mark | undefined {
  let [low, high] = [0, marks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const mark = marks[middle];
    if (mark.line < line || (mark.line === line && mark.column <= column)) low = middle + 1;
    else high = middle;
  }
  return marks[low - 1];
}

/** esbuild may write a source's name as a URL. */
export function unescapeSource(source: string): string {
  try {
    return decodeURIComponent(source);
  } catch {
    return source;
  }
}

/** The Lua file behind one of the sources in esbuild's map. */
export function compiledFileOf(source: string, { compiled }: LuaProgram): CompiledFile | undefined {
  const start = source.indexOf(`${NAMESPACE}:`);
  const name = source.slice(start + NAMESPACE.length + 1);
  return start < 0 ? undefined : (compiled.get(name) ?? compiled.get(unescapeSource(name)));
}

function positionsIn(sourceMap: string, program: LuaProgram): PositionTable {
  const { sources, mappings } = JSON.parse(sourceMap) as { sources: string[]; mappings: string };
  const files = sources.map((source) => compiledFileOf(source, program));
  const builder = new PositionTableBuilder();
  let lastSite: Site | undefined;
  let lastLine = -1;
  eachSegment(mappings, (line, column, source, fromLine, fromColumn) => {
    const file = source === undefined ? undefined : files[source];
    const site = file && lastAtOrBefore(file.marks, fromLine, fromColumn)?.site;
    // A site that only marks a statement's start can neither fail nor call.
    if ((site && !site.operands) || (site === lastSite && line === lastLine)) return;
    builder.add((lastLine = line), column, file?.lines, (lastSite = site));
  });
  return builder.finish();
}

/** Appends the position table to a bundle. Nothing before the table may change afterwards. */
export function withPositions(script: string, sourceMap: string, program: LuaProgram): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const table = JSON.stringify(positionsIn(sourceMap, program)).replace(/[<\x7f-\xff]/g, escape);
  return `${script}\nfunction ${POSITIONS_FUNCTION}(){return ${table}}\n`;
}
