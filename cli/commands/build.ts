import path from "node:path";
import { compileGame, type CompiledGame } from "../build/compile.js";
import { emittedFiles } from "../build/emit.js";
import { buildSite } from "../build/site.js";
import { describeSizes } from "../build/sizes.js";
import { typeScriptSources } from "../bundle/mixed.js";
import { briefReport, findProblems } from "../check/index.js";
import { PAGE_FILE, TSCONFIG_FILE } from "../output/record.js";
import { writeOutputs, type Output } from "../output/write.js";
import { realPath } from "../project/folder.js";
import { readProject } from "../project/project.js";
import { UserError } from "../user-error.js";
import { pageOptions, type PageFlags } from "./flags.js";

export interface BuildFlags extends PageFlags {
  out?: string;
  emit?: string;
  zip?: boolean;
  singleFile?: boolean;
  sourceMap?: boolean;
}

/** A build that is over sooner has no use for progress. */
const QUIET_MS = 1000;
const LARGE_CODE_BYTES = 2 ** 20;

const NO_IDENTITY =
  "warning: The game has no identity, so its saves belong to the page's address, which itch.io changes at each " +
  "upload. Set t.identity in conf.lua, or identity in run().";

function losesSavesWhenMoved({ project, analysis }: CompiledGame): boolean {
  if (project.main === "main.lua") {
    return (
      !analysis.setsIdentity &&
      analysis.uses.some(({ path }) => /^love\.filesystem\.(write|append|newFile)$/.test(path))
    );
  }
  const code = [...typeScriptSources(project).values()].join();
  return /\bfilesystem\.(write|append|newFile)\b/.test(code) && !/identity/i.test(code);
}

export async function build(location: string, output: string | undefined, flags: BuildFlags): Promise<void> {
  if (output !== undefined && flags.out !== undefined) {
    throw new UserError(`The output is given twice: ${output}, and --out ${flags.out}.`);
  }
  const out = flags.out ?? output ?? "dist";
  const folders = [out, flags.emit].filter((folder) => folder !== undefined);
  if (folders.includes("")) throw new UserError("The name of an output folder is empty.");
  const page = pageOptions(flags);
  const project = readProject(location, { ...flags, skip: [...folders, ...(flags.template ? [flags.template] : [])] });
  if (project.folder && folders.map(realPath).includes(project.folder)) {
    throw new UserError("The output cannot be the game's own folder. Choose another, such as dist.");
  }

  const codeBytes = [...project.files].reduce(
    (sum, [file, bytes]) => sum + (file.endsWith(".lua") ? bytes.length : 0),
    0,
  );
  const onStep = (description: string): void => {
    if (performance.now() > QUIET_MS || codeBytes > LARGE_CODE_BYTES) console.log(`${description}...`);
  };
  onStep("Compiling");
  const game = compileGame(project, flags);
  const { files } = await buildSite(game, { ...flags, ...page, template: page.template, onStep });
  const outputs: Output[] = [{ folder: out, index: PAGE_FILE, files }];
  if (flags.emit) outputs.push({ folder: flags.emit, index: TSCONFIG_FILE, files: emittedFiles(game.program) });
  writeOutputs(outputs);

  const report = briefReport(game.problems, findProblems(game));
  if (report) console.error(report);
  if (flags.zip && losesSavesWhenMoved(game)) console.error(NO_IDENTITY);
  const seconds = (performance.now() / 1000).toFixed(1);
  console.log([`Built ${path.join(out, PAGE_FILE)} in ${seconds} s`, ...describeSizes(files)].join("\n"));
}
