import { readable } from "../../compiler/parse/bytes.js";
import type { Analysis, FileUse } from "../analysis/game.js";
import { formatProblem, headline, type Problem } from "../problem.js";
import type { CompiledGame } from "../build/compile.js";
import { apiRule } from "./api.js";
import { GameFiles } from "./files.js";
import type { Finding } from "./finding.js";
import { fileRule, moduleRule } from "./loading.js";
import { oldApiRule } from "./old-api.js";
import { platformRule } from "./platform.js";
import { reachOf } from "./reach.js";
import { shaderRule } from "./shaders.js";

const RULES = [oldApiRule, platformRule, apiRule, fileRule, moduleRule, shaderRule];
const MOST_IN_BRIEF = 8;

function locate(
  { outlines }: Analysis,
  call: FileUse,
  { place }: Finding,
): Pick<Problem, "file" | "line" | "column" | "source"> {
  if (place) return place;
  const { lines } = outlines.get(call.file)!;
  const line = lines.lineAt(call.offset);
  const text = lines.text(line);
  const column = readable(text.slice(0, lines.columnAt(call.offset) - 1)).length + 1;
  return { file: call.file, line, column, source: readable(text) };
}

/** What will not work on the web. It is an error in code that is sure to run, and a warning in code that may. */
export function findProblems({ project, analysis, version }: CompiledGame): Problem[] {
  const files = new GameFiles(project.files);
  const reach = reachOf(analysis, files);
  const rules = RULES.map((rule) => rule({ ...analysis, files, reach, version }));
  const problems = new Map<string, Problem>();
  for (const call of analysis.uses) {
    if (call.role !== "call" || !reach.isPossible(call)) continue;
    for (const finding of rules.flatMap((rule) => rule(call) ?? [])) {
      const { code, message, remedy, isDoubtful } = finding;
      const severity = reach.isSure(call) && !isDoubtful ? "error" : "warning";
      const place = locate(analysis, call, finding);
      const key = `${place.file}:${place.line}:${message}`;
      if (problems.get(key)?.severity !== "error") problems.set(key, { severity, code, ...place, message, remedy });
    }
  }
  return [...problems.values()];
}

/** For `build` and `dev`: the problems of reading the game in full, and a line for the first few of the others. */
export function briefReport(ofReading: Problem[], found: Problem[]): string {
  // The wrong version would explain many of the others.
  const rank = ({ code, severity }: Problem): number => (code === "old-api" ? 0 : severity === "error" ? 1 : 2);
  const shown = found.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_IN_BRIEF);
  const more = found.length > shown.length ? `all ${found.length} problems, with ` : "";
  const advice = found.length > 0 ? [`lovec check gives ${more}the remedies.`] : [];
  return [...ofReading.map(formatProblem), ...shown.map(headline), ...advice].join("\n");
}
