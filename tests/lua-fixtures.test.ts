import fs from "node:fs";
import path from "node:path";
import { lovec } from "./support/command.js";
import { EXPECTED_TEXT, listFixtures, stageFixture } from "./support/fixtures.js";

test.each(listFixtures("lua"))("%s prints what LuaJIT did", (_name, folder) => {
  const { status, stdout, stderr } = lovec(["run", "main.lua"], { cwd: stageFixture(folder), encoding: "latin1" });

  expect(status === 0 ? "" : `exit ${status}: ${stderr}`).toBe("");
  expect(stdout).toBe(fs.readFileSync(path.join(folder, EXPECTED_TEXT), "latin1"));
});
