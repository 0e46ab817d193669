import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { packageRoot } from "../../cli/package.js";
import { open, serve } from "../support/play.js";
import { scratchFolder } from "../support/scratch.js";

test("the published files and their dependencies alone build a game that runs, with its notices", async () => {
  const main =
    'print(loadstring("return love.physics.newWorld():type()")(), #love.data.hash("sha1", "")) love.event.quit()';
  const cwd = scratchFolder({ "game/main.lua": main }, "a folder #1");
  const { files, dependencies, bin } = JSON.parse(fs.readFileSync(path.join(packageRoot, "package.json"), "utf8"));
  const installed = (...names: string[]) => path.join(cwd, "node_modules", ...names);
  for (const name of ["package.json", ...files]) {
    // Another test may be building the declarations or the CommonJS form.
    if (fs.existsSync(path.join(packageRoot, name))) {
      const filter = (file: string) => !/\.d\.ts$|\.cjs$/.test(file);
      fs.cpSync(path.join(packageRoot, name), installed("lovec", name), { recursive: true, filter });
    }
  }
  for (const name of Object.keys(dependencies)) {
    fs.mkdirSync(path.dirname(installed(name)), { recursive: true });
    fs.symlinkSync(path.join(packageRoot, "node_modules", name), installed(name), "junction");
  }
  execFileSync(process.execPath, [installed("lovec", bin.lovec), "build", "game"], { cwd });

  const names = fs.readdirSync(path.join(cwd, "dist"));
  const site = new Map(names.map((name) => [name, fs.readFileSync(path.join(cwd, "dist", name))]));
  expect(String(site.get(names.find((name) => name.startsWith("licences"))!))).toMatch(/^luaparse$[^]+^planck$/m);
  await (await open(await serve(site))).waitForLine("World\t20");
});
