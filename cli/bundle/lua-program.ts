// Compiles a game's Lua files into TypeScript modules for esbuild.
import path from "node:path";
import type { Plugin } from "esbuild";
import type { ChunkFacts } from "../../compiler/analyze/facts.js";
import type { Features } from "../../compiler/analyze/features.js";
import { survey } from "../../compiler/analyze/survey.js";
import { filesRunByThreads } from "../../compiler/analyze/thread-code.js";
import { diagnosticOf, messageAfterName, type Diagnostic } from "../../compiler/diagnostic.js";
import { LuaSyntaxError } from "../../compiler/parse/syntax-error.js";
import { text } from "../../compiler/print/build.js";
import type { ChunkLines } from "../../compiler/print/positions.js";
import { printModule, RUNTIME_MODULE, type Printed } from "../../compiler/print/printer.js";
import { analyze, analyzeOrFail, lower, type Unit } from "../../compiler/unit.js";
import { encodeUtf8 } from "../../sdk/love/core/utf8.js";
import { shortSource } from "../../sdk/lua/errors/stack.js";
import { libraryFile } from "../package.js";
import { toByteString } from "../project/files.js";

/** What an entry imports to get the `Program`. */
export const PROGRAM_MODULE = "lovec:program";
/** The program's own file among `modules`. Every other is named after its Lua file, with ".ts" added. */
export const PROGRAM_FILE = "program.ts";
/** The esbuild namespace of the modules: a source map calls each "lua:" and its name. */
export const NAMESPACE = "lua";
/** The function that `withPositions` appends to the bundle. */
export const POSITIONS_FUNCTION = "lovecPositions";

const LIBRARY_MODULES: Record<string, string> = {
  [RUNTIME_MODULE]: "sdk/lua/compiled.js",
  "lovec/lua/run-time-compiler": "sdk/lua/run-time-compiler.js",
};

export interface CompiledFile extends Printed {
  /** Its path in the game. */
  file: string;
  lines: ChunkLines;
}

interface CacheEntry {
  source: string;
  unit: Unit | LuaSyntaxError;
  compiled?: { featuresKey: string; file: CompiledFile };
}

/** Kept between builds, it spares the files that have not changed. */
export type LuaCache = Map<string, CacheEntry>;

export interface LuaProgram {
  /** TypeScript text, by module name. */
  modules: Map<string, string>;
  /** By module name, for the files without a syntax error. */
  compiled: Map<string, CompiledFile>;
  /** The tree and facts of those files, by their path in the game. */
  units: Map<string, Unit>;
  diagnostics: Diagnostic[];
  /** For the files with a syntax error, what loading them raises. */
  failures: Map<string, string>;
  features: Features;
  plugin: Plugin;
}

function chunkNameOf(file: string): string {
  return `@${toByteString(encodeUtf8(file))}`;
}

/** Escapes what esbuild, tsc or a file system would read as more than a name, or could not hold. */
function moduleStem(file: string): string {
  return file.replace(/[^\p{L}\p{N}_ ./()[\]+,@-]/gu, (character) => `~${character.codePointAt(0)!.toString(16)}~`);
}

function compileFile(
  file: string,
  entry: CacheEntry,
  features: Features,
  featuresKey: string,
  print: typeof printModule,
): CompiledFile {
  if (entry.compiled?.featuresKey === featuresKey) return entry.compiled.file;
  // A tree is lowered only once.
  if (entry.compiled) entry.unit = analyze(entry.source);
  const unit = entry.unit as Unit;
  const { module, lines } = lower(unit, chunkNameOf(file), features);
  entry.compiled = { featuresKey, file: { ...print(module), file, lines } };
  return entry.compiled.file;
}

function failureOf(file: string, source: string, error: LuaSyntaxError): string {
  return shortSource(chunkNameOf(file)) + messageAfterName(error, source);
}

function programText(entries: Map<string, CacheEntry>, features: Features): string {
  const imports = [
    `import type { Program } from "lovec/lua";`,
    `import { brokenChunk, registerPositions } from "${RUNTIME_MODULE}";`,
    ...(features.runTimeCode ? [`import { makeCompiler } from "lovec/lua/run-time-compiler";`] : []),
  ];
  const chunks = [...entries].map(([file, { source, unit }], position) => {
    const key = `[${JSON.stringify(file)}]`;
    if (unit instanceof LuaSyntaxError) {
      return `    ${key}: brokenChunk(${text(failureOf(file, source, unit))}),`;
    }
    imports.push(`import chunk${position} from ${JSON.stringify(`./${moduleStem(file)}.js`)};`);
    return `    ${key}: chunk${position},`;
  });
  return [
    ...imports,
    `\ndeclare const ${POSITIONS_FUNCTION}: Parameters<typeof registerPositions>[0];`,
    `registerPositions(${POSITIONS_FUNCTION});\n`,
    "const program: Program = {\n  chunks: {",
    ...chunks,
    "  },",
    ...(features.runTimeCode ? [`  compile: makeCompiler(${JSON.stringify(features)}),`] : []),
    "};\nexport default program;\n",
  ].join("\n");
}

function pluginFor(modules: Map<string, string>): Plugin {
  return {
    name: "lua",
    setup(build) {
      build.onResolve({ filter: /^lovec:program$/ }, () => ({ path: PROGRAM_FILE, namespace: NAMESPACE }));
      build.onResolve({ filter: /./, namespace: NAMESPACE }, ({ path: name }) =>
        name.startsWith("./")
          ? { path: path.posix.normalize(name).replace(/js$/, "ts"), namespace: NAMESPACE }
          : { path: libraryFile(LIBRARY_MODULES[name]) },
      );
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path: name }) => ({
        contents: modules.get(name),
        loader: "ts",
      }));
    },
  };
}

/**
 * `files` are the game's Lua files by path. `known` adds features that they cannot show by themselves.
 * A cache serves one `print` alone.
 */
export function compileLuaProgram(
  files: Map<string, Uint8Array>,
  cache: LuaCache = new Map(),
  known?: Features,
  print: typeof printModule = printModule,
): LuaProgram {
  const entries = new Map<string, CacheEntry>();
  for (const [file, bytes] of files) {
    const source = toByteString(bytes);
    const cached = cache.get(file);
    entries.set(file, cached?.source === source ? cached : { source, unit: analyzeOrFail(source) });
  }
  cache.clear();
  for (const [file, entry] of entries) cache.set(file, entry);

  const facts = new Map<string, ChunkFacts>();
  for (const [file, { unit }] of entries) if (!(unit instanceof LuaSyntaxError)) facts.set(file, unit.facts);
  const features = survey([...facts.values()], known);
  const threadFiles = features.threads && !known?.threads ? filesRunByThreads(facts) : facts;
  const [anywhere, outsideThreads] = [features, { ...features, threads: false }].map((some): [Features, string] => [
    some,
    JSON.stringify(some),
  ]);
  const modules = new Map([[PROGRAM_FILE, programText(entries, features)]]);
  const program: LuaProgram = {
    modules,
    compiled: new Map(),
    units: new Map(),
    diagnostics: [],
    failures: new Map(),
    features,
    plugin: pluginFor(modules),
  };
  for (const [file, entry] of entries) {
    if (entry.unit instanceof LuaSyntaxError) {
      program.diagnostics.push(diagnosticOf(entry.unit, file, entry.source));
      program.failures.set(file, failureOf(file, entry.source, entry.unit));
      continue;
    }
    const compiled = compileFile(file, entry, ...(threadFiles.has(file) ? anywhere : outsideThreads), print);
    program.compiled.set(`${moduleStem(file)}.ts`, compiled);
    program.units.set(file, entry.unit);
    modules.set(`${moduleStem(file)}.ts`, compiled.code);
  }
  return program;
}
