// Times `lovec build` on games of 20,000 and 200,000 lines, made of copies of the example's code: npm run bench:build
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { LOVEC } from "../tests/support/command.js";
import { scratchFolder, type GameFiles } from "../tests/support/scratch.js";

const SAMPLES = ["main", "level", "fox", "swarm"].map((name) =>
  fs.readFileSync(`fixtures/fireflies/${name}.lua`, "utf8"),
);
/** Of Node's process alone: esbuild has its own. */
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS))';

function gameOf(lineCount: number): GameFiles {
  const files: GameFiles = { "main.lua": 'require("part0")' };
  for (let lines = 0, part = 0; lines < lineCount; part++) {
    // Each copy has field names of its own, as separate code would.
    const source = SAMPLES[part % SAMPLES.length].replace(/\b(caught|airTime|update|sparks)\b/g, `$1${part}`);
    files[`part${part}.lua`] = source;
    lines += source.split("\n").length;
  }
  return files;
}

for (const lineCount of [20_000, 200_000]) {
  const cwd = scratchFolder(gameOf(lineCount));
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT_MEMORY, LOVEC, "build"], {
    cwd,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  console.log(`${lineCount} lines: ${seconds} s, ${Math.round(Number(/peak (\d+)/.exec(stdout)![1]) / 1024)} MiB`);
}
