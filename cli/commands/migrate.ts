import fs from "node:fs";
import path from "node:path";
import ignore from "ignore";
import { compileGame } from "../build/compile.js";
import { migrateProject } from "../migrate/project.js";
import { summary } from "../migrate/report.js";
import { BuildError } from "../problem.js";
import { isInside, realPath } from "../project/folder.js";
import { REPORT_FILE } from "../project/migrated.js";
import { readProject } from "../project/project.js";
import { UserError } from "../user-error.js";

export interface MigrateFlags {
  out: string;
  keep?: string[];
  love?: string;
  followLinks?: boolean;
}

/** Where a folder will really be, though it may not exist yet. */
function futurePath(folder: string): string {
  const absolute = path.resolve(folder);
  return realPath(absolute) ?? path.join(futurePath(path.dirname(absolute)), path.basename(absolute));
}

function keepTest(globs: string[], files: string[]): (file: string) => boolean {
  const matcher = (patterns: string[]): ((file: string) => boolean) => {
    const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(
      patterns.map((glob) => glob.replace(/^\.\//, "/")),
    );
    return (file) => rules.ignores(file);
  };
  const idle = globs.find((glob) => !files.some(matcher([glob.replace(/^!/, "")])));
  if (idle !== undefined) throw new UserError(`--keep ${idle} matches no Lua file of the game.`);
  return matcher(globs);
}

export async function migrate(location: string, flags: MigrateFlags): Promise<void> {
  if (flags.out === "") throw new UserError("The name of the output folder is empty.");
  const project = readProject(location, flags);
  if (project.migrated || project.main !== "main.lua")
    throw new UserError(`${location} is a TypeScript project already.`);
  const out = futurePath(flags.out);
  if (project.folder && (out === project.folder || isInside(out, project.folder))) {
    throw new UserError(`${flags.out} is inside the game, which migrate never changes. Choose a folder beside it.`);
  }
  const existing = fs.statSync(out, { throwIfNoEntry: false });
  if (existing && (!existing.isDirectory() || fs.readdirSync(out).length > 0)) {
    throw new UserError(`${flags.out} is not an empty folder. Choose a new one.`);
  }
  const isKept = keepTest(
    flags.keep ?? [],
    [...project.files.keys()].filter((file) => file.endsWith(".lua")),
  );
  const game = compileGame(project, flags);
  const fatal = game.problems.filter(({ severity }) => severity === "error");
  if (fatal.length > 0) throw new BuildError(fatal);

  const { files, outcomes } = await migrateProject(game, out, isKept);
  for (const [file, bytes] of files) {
    const target = path.join(out, file);
    fs.mkdirSync(file.endsWith("/") ? target : path.dirname(target), { recursive: true });
    if (!file.endsWith("/")) fs.writeFileSync(target, bytes, { flag: "wx" });
  }
  console.log([...summary(outcomes), `Wrote ${flags.out}. Read ${path.join(flags.out, REPORT_FILE)} next.`].join("\n"));
}
