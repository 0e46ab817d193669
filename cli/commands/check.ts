import { compileGame } from "../build/compile.js";
import { bundleGame } from "../bundle/bundle.js";
import { findProblems } from "../check/index.js";
import { BuildError, formatProblem, type Problem } from "../problem.js";
import { readProject } from "../project/project.js";
import type { GameFlags } from "./flags.js";

export interface CheckFlags extends GameFlags {
  json?: boolean;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export async function check(location: string, flags: CheckFlags): Promise<void> {
  const game = compileGame(readProject(location, flags), flags);
  const problems: Problem[] = [...game.problems, ...findProblems(game)];
  if (game.project.main === "main.ts") {
    await bundleGame(game, {}).catch((error) => {
      if (!(error instanceof BuildError)) throw error;
      problems.push(...error.problems);
    });
  }
  const errors = problems.filter(({ severity }) => severity === "error").length;
  if (errors > 0) process.exitCode = 1;
  if (flags.json) return console.log(JSON.stringify(problems, undefined, 2));
  if (problems.length === 0) return;
  const summary = `${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}`;
  console.log([...problems.map(formatProblem), summary].join("\n\n"));
}
