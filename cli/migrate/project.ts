// The files of a migrated project, in memory.
import path from "node:path";
import { format } from "prettier";
import type { Signatures } from "../../compiler/migrate/flow/signatures.js";
import { migrate, type Migration } from "../../compiler/migrate/index.js";
import { signatures } from "../../sdk/bindings/generated/signatures.js";
import type { CompiledGame } from "../build/compile.js";
import { slugOf } from "../build/site.js";
import { packageVersion } from "../package.js";
import { decodeText, type Files } from "../project/files.js";
import { REPORT_FILE, type MigratedSettings } from "../project/migrated.js";
import { COMPILER_OPTIONS, typeFiles } from "./checker.js";
import { measure } from "./figures.js";
import { loosen } from "./loosen.js";
import { report, type Outcome } from "./report.js";

interface Style {
  printWidth: number;
  useTabs: boolean;
}

/** The game goes on indenting as it did. */
function styleOf({ project }: CompiledGame): Style {
  const text = [...project.files]
    .flatMap(([file, bytes]) => (file.endsWith(".lua") ? [decodeText(bytes)] : []))
    .join("\n");
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return { printWidth: 120, useTabs: count(/^\t+(if|local|end)\b/gm) > count(/^ +(if|local|end)\b/gm) };
}

function formatted(code: string, style: Style): Promise<string> {
  return format(code, { ...style, parser: "typescript" });
}

function json(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

function typeScriptPath(file: string): string {
  return file.replace(/lua$/, "ts");
}

function tooling(
  { project, analysis, program, version }: CompiledGame,
  out: string,
  style: Style,
  outcomes: Outcome[],
): Record<string, string> {
  const hasLua = outcomes.some(({ keptBecause }) => keptBecause);
  const { idleCoroutines, coroutines, ...others } = program.features;
  const reached = Object.entries({ ...others, coroutines: coroutines && !idleCoroutines });
  const features = reached.filter(([, isOn]) => isOn === true).map(([name]) => name);
  const migrated: MigratedSettings = {
    title: analysis.conf.title,
    version,
    ...((hasLua || others.runTimeCode) && { features }),
  };
  const near = (file: string): string =>
    path
      .relative(out, file)
      .split(path.sep)
      .join("/")
      .replace(/^(?!\.\.\/|\w:)/, "./");
  const paths = Object.fromEntries(Object.entries(typeFiles()).map(([name, file]) => [name, [near(file)]]));
  // `tsc` refuses a project without any file.
  const files = outcomes.some(({ measured }) => measured) ? undefined : paths["lovec/sdk"];
  return {
    ".gitignore": "node_modules/\ndist/\n",
    // By default `tsc` would also read Tiled's tilesets, which end in `.tsx`.
    "tsconfig.json": json({ compilerOptions: { ...COMPILER_OPTIONS, paths }, include: ["**/*.ts"], files }),
    "package.json": json({
      name: slugOf(project.name).toLowerCase(),
      private: true,
      type: "module",
      scripts: { dev: "lovec dev", build: "lovec build", check: "tsc" },
      devDependencies: { lovec: `^${packageVersion}`, typescript: "~6.0" },
      prettier: style,
      lovec: { migrated },
    }),
  };
}

/** The TypeScript by path, formatted. A file whose text does not parse stays Lua, and the rest are written again. */
async function translate(
  game: CompiledGame,
  kept: Map<string, string>,
  style: Style,
): Promise<[Migration, Map<string, string>]> {
  const { project, version } = game;
  const migration = migrate(new Map([...project.files].filter(([file]) => file.endsWith(".lua"))), {
    signatures: signatures as Signatures,
    isOld: version?.startsWith("0."),
    exists: (file) => project.files.has(file),
    keep: (file) => kept.get(file),
  });
  const texts = new Map<string, string>();
  const { size } = kept;
  for (const [file, text] of migration.added) texts.set(file, await formatted(text, style));
  for (const { path: file, code } of migration.files) {
    try {
      if (code !== undefined) texts.set(typeScriptPath(file), await formatted(code, style));
    } catch (error) {
      kept.set(file, `lovec could not write it as TypeScript (${(error as Error).message.split("\n")[0]})`);
    }
  }
  return kept.size > size ? translate(game, kept, style) : [migration, texts];
}

export async function migrateProject(
  game: CompiledGame,
  out: string,
  isKept: (file: string) => boolean,
): Promise<{ files: Files; outcomes: Outcome[] }> {
  const { project } = game;
  const kept = new Map<string, string>();
  for (const file of [...project.files.keys()].filter((it) => it.endsWith(".lua"))) {
    if (isKept(file)) kept.set(file, "--keep names it");
    else if (/\.(d|test|config)\.lua$/.test(file))
      kept.set(file, "TypeScript's tools would not take its name for a module's");
    else if (project.files.has(typeScriptPath(file))) kept.set(file, "a TypeScript file has its name");
  }
  const style = styleOf(game);
  // Formatting first removes the parentheses that would hide what an error is about.
  const [migration, texts] = await translate(game, kept, style);
  const before = new Map(texts);
  const errors = texts.size > 0 ? loosen(texts) : new Map<string, string[]>();
  for (const [file, text] of texts) if (text !== before.get(file)) texts.set(file, await formatted(text, style));

  const files: Files = new Map(project.files);
  const outcomes = migration.files.map((file): Outcome => {
    const text = file.code === undefined ? undefined : texts.get(typeScriptPath(file.path));
    if (!file.keptBecause) files.delete(file.path);
    const measured = text === undefined ? undefined : measure(text, file, project.files.get(file.path)!.length);
    return { ...file, measured, errors: errors.get(typeScriptPath(file.path)) };
  });
  for (const file of migration.added.keys()) {
    const facts = { path: file, classes: [], isVendored: false, hasFunctions: false, comments: [], notes: [] };
    outcomes.push({ ...facts, isAdded: true, measured: measure(texts.get(file)!, facts, 0), errors: errors.get(file) });
  }
  const written = {
    ...tooling(game, out, style, outcomes),
    [REPORT_FILE]: report(outcomes),
  };
  for (const [file, text] of [...texts, ...Object.entries(written)]) {
    // The game's own file of that name is kept beside it.
    if (files.has(file)) files.set(`${file}.original`, files.get(file)!);
    files.set(file, Buffer.from(text));
  }
  return { files, outcomes };
}
