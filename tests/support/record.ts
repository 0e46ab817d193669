// Writes what desktop LÖVE or LuaJIT gives for fixtures: npm run record -- [--picture] FOLDER...
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { EXPECTED_PICTURE, EXPECTED_TEXT, splitOutput, stageFixture } from "./fixtures.js";
import { writePng } from "./pictures.js";
import { scratchFolder } from "./scratch.js";

const SECONDS = 30;

/** Returns standard output, one character for each byte. */
function runProgram([program, ...args]: string[], cwd: string): string {
  const home = scratchFolder({}, "home");
  const env = { ...process.env, HOME: home, XDG_DATA_HOME: home, ALSOFT_DRIVERS: "null", TZ: "UTC" };
  const result = spawnSync(program, args, { cwd, env, encoding: "latin1", maxBuffer: 2 ** 28 });
  if (result.status === 0) return result.stdout;
  const reason = result.status === 124 ? `it did not quit in ${SECONDS} s` : `its exit code was ${result.status}`;
  throw new Error(`${result.error?.message ?? reason}\n${result.stdout?.slice(-2000) ?? ""}${result.stderr ?? ""}`);
}

function record(folder: string, wantsPicture: boolean): void {
  const isPlainLua = path.basename(path.dirname(path.resolve(folder))) === "lua";
  const withPicture = !isPlainLua && (wantsPicture || fs.existsSync(path.join(folder, EXPECTED_PICTURE)));
  const copy = stageFixture(folder, withPicture);
  const limited = ["timeout", "-k", "1", String(SECONDS)];
  const command = isPlainLua
    ? [...limited, "luajit", "main.lua"]
    : ["xvfb-run", "-a", "-s", "-screen 0 1280x720x24", ...limited, "stdbuf", "-oL", "love", copy];
  const { text, picture } = splitOutput(runProgram(command, copy));
  if (withPicture && !picture) throw new Error("no frame followed love.event.quit(): call it from update or draw");
  fs.writeFileSync(path.join(folder, EXPECTED_TEXT), text, "latin1");
  if (picture) writePng(path.join(folder, EXPECTED_PICTURE), picture);
  console.log(`${folder}: ${text.split("\n").length - 1} lines${picture ? " and a picture" : ""}`);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { picture: { type: "boolean" } } });
if (positionals.length === 0) {
  console.error("usage: npm run record -- [--picture] fixtures/love/NAME fixtures/lua/NAME...");
  process.exitCode = 1;
}
for (const folder of positionals) {
  try {
    record(folder, values.picture ?? false);
  } catch (error) {
    console.error(`${folder} was not recorded: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
