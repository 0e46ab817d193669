// Writes the Lua bindings from the SDK's types: see docs/bindings.md.
import fs from "node:fs";
import path from "node:path";
import { filesBelow, projectRoot, writeIfChanged } from "../files.js";
import type { Generator } from "../generator.js";

const FOLDER = "sdk/bindings/generated";

function read(file: string): string | undefined {
  const absolute = path.join(projectRoot, file);
  return fs.existsSync(absolute) ? fs.readFileSync(absolute, "utf8") : undefined;
}

const generator: Generator = {
  inputs: ["scripts/bindings", "sdk/love", "sdk/bindings/manual"],
  output: `${FOLDER}/manifest.ts`,
  last: true,
  async run() {
    // Loading `typescript` takes most of the time, so a build that is fresh goes without.
    const { generateBindings } = await import("../bindings/files.js");
    const entries = fs.readdirSync(path.join(projectRoot, "sdk/love"), { withFileTypes: true });
    const modules = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
    const { files, problems } = generateBindings(read, modules.sort());
    for (const [file, text] of files) writeIfChanged(`${FOLDER}/${file}`, text);
    for (const file of filesBelow(FOLDER)) {
      if (!files.has(path.relative(FOLDER, file).replaceAll(path.sep, "/"))) fs.rmSync(path.join(projectRoot, file));
    }
    for (const problem of problems) console.warn(problem);
  },
};

export default generator;
