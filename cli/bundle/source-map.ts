// Turns esbuild's map, which leads to the generated TypeScript, into one that leads to the game's own files.
import path from "node:path";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { CompiledGame } from "../build/compile.js";
import { packageRoot } from "../package.js";
import { isInside } from "../project/folder.js";
import { compiledFileOf, lastAtOrBefore, unescapeSource } from "./positions.js";
import { eachSegment } from "./segments.js";

/** All of the engine is one source that debuggers are told to step over. */
const ENGINE = { name: "lovec", content: "// lovec's engine\n" };

interface Origin {
  name: string;
  content: string;
  /** From a place in what esbuild read. Both count from 0. */
  locate(line: number, column: number): [line: number, column: number] | undefined;
}

function originOf(source: string, { project, program }: CompiledGame): Origin | undefined {
  const compiled = compiledFileOf(source, program);
  if (compiled) {
    const { file, marks } = compiled;
    const sourceLines = program.units.get(file)!.parsed.lines;
    return {
      name: file,
      content: new TextDecoder().decode(project.files.get(file)),
      locate(line, column) {
        const offset = lastAtOrBefore(marks, line, column)?.site?.offset;
        return offset === undefined ? undefined : [sourceLines.lineAt(offset) - 1, sourceLines.columnAt(offset) - 1];
      },
    };
  }
  const file = path.resolve(packageRoot, unescapeSource(source));
  const name =
    project.folder && isInside(file, project.folder) && path.relative(project.folder, file).replaceAll(path.sep, "/");
  if (!name || !project.files.has(name)) return undefined;
  return { name, content: new TextDecoder().decode(project.files.get(name)), locate: (line, column) => [line, column] };
}

export function gameSourceMap(bundleMap: string, game: CompiledGame): string {
  const { sources, mappings } = JSON.parse(bundleMap) as { sources: string[]; mappings: string };
  const listed: Pick<Origin, "name" | "content">[] = [ENGINE];
  const origins = sources.map((source) => {
    const origin = originOf(source, game);
    return origin && { ...origin, index: listed.push(origin) - 1 };
  });
  const lines: SourceMapSegment[][] = [];
  eachSegment(mappings, (atLine, column, source = -1, fromLine, fromColumn) => {
    while (lines.length <= atLine) lines.push([]);
    const kept = lines[atLine];
    const origin = origins[source];
    const place = origin?.locate(fromLine, fromColumn);
    const [index, line, offset] = place ? [origin!.index, ...place] : [0, 0, 0];
    const last = kept.at(-1);
    if (last?.[1] !== index || last[2] !== line || last[3] !== offset) kept.push([column, index, line, offset]);
  });
  return JSON.stringify({
    version: 3,
    sources: listed.map(({ name }) => name.replace(/[%#?:]/g, encodeURIComponent)),
    sourcesContent: listed.map(({ content }) => content),
    ignoreList: [0],
    names: [],
    mappings: encode(lines),
  });
}
