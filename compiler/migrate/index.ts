// `lovec migrate`: a whole program's Lua in, TypeScript for people out. The text still needs Prettier.
import { resolveScopes } from "../analyze/scopes.js";
import { asBytes } from "../parse/bytes.js";
import { parse } from "../parse/index.js";
import { LuaSyntaxError } from "../parse/syntax-error.js";
import type { Signatures } from "./flow/signatures.js";
import { planProgram, type Plan } from "./plan/index.js";
import { compilesText, type SourceFile } from "./source.js";
import { writeModule } from "./write/module.js";
import type { Project } from "./write/scope.js";
import { writeExports, writeState, writeTypes } from "./write/shared.js";
import { commentLines } from "./write/text.js";
import { Types } from "./write/types.js";

export interface MigrateOptions {
  signatures: Signatures;
  /** The reason to leave a file as Lua, if there is one. */
  keep?(path: string): string | undefined;
  /** Whether the game was written for LÖVE before 11. */
  isOld?: boolean;
  /** Whether a path is taken by a file that is not Lua. */
  exists?(path: string): boolean;
}

export interface MigratedFile {
  path: string;
  /** Absent if it stays Lua, or was a class library. */
  code?: string;
  keptBecause?: string;
  /** The class library that it was. */
  library?: string;
  classes: string[];
  isVendored: boolean;
  hasFunctions: boolean;
  /** The lines of each comment. */
  comments: string[][];
  notes: SourceFile["notes"];
}

export interface Migration {
  files: MigratedFile[];
  /** Modules that no Lua file stands behind, by path. */
  added: Map<string, string>;
}

const VENDORED = /(^|\/)(libs?|librar(y|ies)|vendor|third.?party|3rd.?party|ext(ernal)?|deps)\//i;

function write(
  plan: Plan,
  files: SourceFile[],
  { exists }: MigrateOptions,
): { codes: Map<SourceFile, string>; added: Migration["added"] } {
  const free = (stem: string): string =>
    exists?.(`${stem}.ts`) ||
    files.some(({ path }) => path.toLowerCase().startsWith(`${stem}.`) || path.startsWith(`${stem}/`))
      ? free(`game-${stem}`)
      : `${stem}.ts`;
  const layout = { exports: free("globals"), state: free("shared"), types: free("types") };
  const project: Project = { plan, types: new Types(plan), layout, exportedClasses: new Set() };
  const modules = files
    .filter((file) => !file.keptBecause && !file.library)
    .map((file) => [file, writeModule(project, file)] as const);
  const added = new Map<string, string>();
  for (const [path, writer] of [
    [layout.exports, writeExports],
    [layout.state, writeState],
    [layout.types, writeTypes],
  ] as const) {
    const text = modules.length > 0 ? writer(project) : undefined;
    if (text) added.set(path, text);
  }
  return { codes: new Map(modules.map(([file, finish]) => [file, finish()])), added };
}

export function migrate(sources: ReadonlyMap<string, string | Uint8Array>, options: MigrateOptions): Migration {
  const files: SourceFile[] = [];
  const broken: MigratedFile[] = [];
  for (const [path, source] of sources) {
    try {
      const parsed = parse(asBytes(source), { keepComments: true });
      const facts = resolveScopes(parsed);
      files.push({
        path,
        parsed,
        facts,
        isVendored: VENDORED.test(path),
        keptBecause: options.keep?.(path),
        notes: [],
      });
    } catch (error) {
      if (!(error instanceof LuaSyntaxError)) throw error;
      broken.push({
        path,
        keptBecause: `it has a syntax error: ${error.message}`,
        classes: [],
        isVendored: VENDORED.test(path),
        hasFunctions: true,
        comments: [],
        notes: [],
      });
    }
  }
  // A game that rewrites its files into Lua as it loads them has code that cannot be followed.
  const compiler = files.find(
    (file) => compilesText(file) && file.facts.functions.some((it) => it.facts.mentions.has("read")),
  );
  const dialect = broken.find(({ isVendored }) => !isVendored);
  if (compiler && dialect)
    for (const file of files)
      file.keptBecause ??= `${compiler.path} may turn ${dialect.path} into Lua as the game runs, and that code may use anything`;
  const plan = planProgram(files, options.signatures, !options.isOld);
  const { codes, added } = write(plan, files, options);
  const migrated = files.map((file): MigratedFile => {
    const { path, keptBecause, parsed, notes, facts } = file;
    const classes = [...plan.classes.bySite.values()].filter((type) => type.file === file).map(({ name }) => name.name);
    const comments = parsed.comments.map(({ text }) => commentLines(text));
    return {
      path,
      code: codes.get(file),
      keptBecause,
      library: keptBecause ? undefined : file.library,
      classes,
      isVendored: file.isVendored,
      hasFunctions: facts.functions.length > 1,
      comments,
      notes,
    };
  });
  return { files: [...migrated, ...broken], added };
}
