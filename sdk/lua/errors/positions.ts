// Compiled code carries no line numbers and no names. When an error needs them, they are found from
// JavaScript's own stack trace, through a table that the compiler made.
import { decode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";

/** The compiler's `PositionTable`, which describes the format. */
export interface PositionTable {
  chunks: string[];
  functions: number[];
  names: string[];
  mappings: string;
}

/** A place in Lua code where something can fail or call. */
export interface Site {
  /** The chunk's name, such as "@main.lua". */
  source: string;
  line: number;
  /** The first and last line of the enclosing function; the first is 0 in the chunk itself. */
  functionLines: [first: number, last: number];
  /** How Lua names the operands, such as "local 'speed'". For a call, the first is the function. */
  operands: [string | undefined, string | undefined];
  /** The metamethod that it may call. Known only in a program that can set a hook. */
  event?: string;
  call?: {
    /** With `self`. A lower bound where the last argument stands for several. */
    argumentCount: number;
    isTail: boolean;
  };
}

interface Script {
  read: () => PositionTable;
  table?: PositionTable;
  lines?: SourceMapSegment[][];
}

const LOCATION = /([^\s(@/\\]*):(\d+):(\d+)\)?$/;
const EVENT_AND_NAME = /^(?:(__\w+) )?(.*)$/s;
const CALL_FLAG = 1;
const TAIL_FLAG = 2;

const scripts = new Map<string, Script>();

/** Registers the positions of a script by its file name, or of the script that this module is bundled in. */
export function registerPositions(read: () => PositionTable, scriptName: string = ownScriptName()): void {
  scripts.set(scriptName, { read });
}

export function forgetPositions(scriptName: string): void {
  scripts.delete(scriptName);
}

function ownScriptName(): string {
  const lines = new Error().stack?.split("\n") ?? [];
  return lines.map((line) => LOCATION.exec(line)?.[1]).find((name) => name !== undefined) ?? "";
}

/** The site that a line of a stack trace points at, if it is in Lua code. */
export function siteOf(traceLine: string): Site | undefined {
  const [, name, line, column] = LOCATION.exec(traceLine) ?? [];
  const script = scripts.get(name);
  if (!script) return undefined;
  const table = (script.table ??= script.read());
  script.lines ??= decode(table.mappings);
  const segment = lastAtOrBefore(script.lines[Number(line) - 1] ?? [], Number(column) - 1);
  if (segment?.length !== 5) return undefined;
  const [, functionIndex, luaLine, first, second] = segment;
  const [chunk, firstLine, lastLine] = table.functions.slice(functionIndex * 3, functionIndex * 3 + 3);
  const isCall = (second & CALL_FLAG) !== 0;
  const [, event, secondName] = EVENT_AND_NAME.exec(isCall ? "" : table.names[second >> 1]) ?? [];
  return {
    source: table.chunks[chunk],
    line: luaLine,
    functionLines: [firstLine, lastLine],
    operands: [table.names[first] || undefined, secondName || undefined],
    event,
    call: isCall ? { argumentCount: second >> 2, isTail: (second & TAIL_FLAG) !== 0 } : undefined,
  };
}

function lastAtOrBefore(segments: SourceMapSegment[], column: number): SourceMapSegment | undefined {
  let [low, high] = [0, segments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (segments[middle][0] <= column) low = middle + 1;
    else high = middle;
  }
  return segments[low - 1];
}
