import { spawnSync } from "node:child_process";
import { packageRoot } from "../../cli/package.js";
import { SUITES } from "./suites.js";

// In a process of its own, since Jest rewrites the stack traces that Lua's error positions come from.
test("generated programs print what LuaJIT did", () => {
  const args = ["--import", "tsx", "tests/differential/main.ts", "--stored"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: packageRoot, encoding: "utf8" });

  const totals = Object.entries(SUITES).map(
    ([name, { storedSeeds: count }]) => `${name}: ${count} of ${count} agree\n`,
  );
  expect(stdout + stderr).toBe(totals.join(""));
});
