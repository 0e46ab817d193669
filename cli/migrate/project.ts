// The files of a migrated project, in memory.
import path from "node:path";
import { format } from "prettier";
import type { Signatures } from "../../compiler/migrate/flow/signatures.js";
import { migrate } from "../../compiler/migrate/index.js";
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
): Record<string, string> {
  const migrated: MigratedSettings = { title: analysis.conf.title, version, compilesLua: program.features.runTimeCode };
  const near = (file: string): string =>
    path
      .relative(out, file)
      .split(path.sep)
      .join("/")
      .replace(/^(?!\.\.\/|\w:)/, "./");
  const paths = Object.fromEntries(Object.entries(typeFiles()).map(([name, file]) => [name, [near(file)]]));
  return {
    ".gitignore": "node_modules/\ndist/\n",
    "tsconfig.json": json({ compilerOptions: { ...COMPILER_OPTIONS, paths } }),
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

export async function migrateProject(
  game: CompiledGame,
  out: string,
  isKept: (file: string) => boolean,
): Promise<{ files: Files; outcomes: Outcome[] }> {
  const { project, version } = game;
  const hasTypeScript = [...project.files.keys()].some((file) => /(?<!\.d)\.ts$/.test(file));
  const migration = migrate(new Map([...project.files].filter(([file]) => file.endsWith(".lua"))), {
    signatures: signatures as Signatures,
    isOld: version?.startsWith("0."),
    exists: (file) => project.files.has(file),
    keep(file) {
      if (isKept(file)) return "--keep names it";
      if (/\.(d|test|config)\.lua$/.test(file)) return "TypeScript's tools would not take its name for a module's";
      return hasTypeScript && project.files.has(typeScriptPath(file)) ? "a TypeScript file has its name" : undefined;
    },
  });
  const style = styleOf(game);
  const texts = new Map(migration.added);
  for (const { path: file, code } of migration.files) if (code !== undefined) texts.set(typeScriptPath(file), code);
  const pretty = async (): Promise<void> => {
    for (const [file, text] of texts) texts.set(file, await format(text, { ...style, parser: "typescript" }));
  };
  // Formatting first removes the parentheses that would hide what an error is about.
  await pretty();
  const before = new Map(texts);
  const errors = texts.size > 0 ? loosen(texts) : new Map<string, string[]>();
  for (const [file, text] of texts)
    if (text !== before.get(file)) texts.set(file, await format(text, { ...style, parser: "typescript" }));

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
  const written = { ...tooling(game, out, style), [REPORT_FILE]: report(outcomes) };
  for (const [file, text] of [...texts, ...Object.entries(written)]) {
    // The game's own file of that name is kept beside it.
    if (files.has(file)) files.set(`${file}.original`, files.get(file)!);
    files.set(file, Buffer.from(text));
  }
  return { files, outcomes };
}
