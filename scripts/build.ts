// Runs the generators whose inputs have changed, then turns each source file into JavaScript in lib/.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { filesBelow, projectRoot, writeIfChanged } from "./files.js";
import type { Generator } from "./generator.js";

const SOURCE_FOLDERS = ["cli", "compiler", "sdk"];

function fingerprint(inputs: string[]): string {
  const hash = createHash("sha1");
  for (const input of inputs) {
    const isFile = fs.statSync(input, { throwIfNoEntry: false })?.isFile();
    for (const file of isFile ? [input] : filesBelow(input)) hash.update(file).update(fs.readFileSync(file));
  }
  return hash.digest("hex");
}

async function generate(): Promise<void> {
  const generators: [file: string, generator: Generator][] = [];
  for (const file of filesBelow("scripts/generate")) {
    const loaded = (await import(pathToFileURL(path.resolve(file)).href)) as { default: Generator };
    generators.push([file, loaded.default]);
  }
  generators.sort(([, a], [, b]) => Number(a.last ?? false) - Number(b.last ?? false));
  for (const [file, generator] of generators) {
    const stamp = path.join("scripts/generated", `${path.basename(file)}.sha1`);
    const current = fingerprint([file, "package.json", ...generator.inputs]);
    const isFresh =
      fs.existsSync(generator.output) && fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === current;
    if (isFresh) continue;
    await generator.run();
    writeIfChanged(stamp, current);
  }
}

async function transpile(): Promise<void> {
  const sources = SOURCE_FOLDERS.flatMap(filesBelow).filter((file) => /(?<!\.test|\.d)\.ts$/.test(file));
  const { outputFiles } = await build({
    entryPoints: sources,
    outdir: "lib",
    outbase: ".",
    format: "esm",
    target: "es2022",
    charset: "utf8",
    write: false,
    logLevel: "error",
  });
  for (const file of outputFiles) writeIfChanged(file.path, file.text);
  const current = new Set(outputFiles.map((file) => path.relative(projectRoot, file.path)));
  for (const file of filesBelow("lib")) {
    if (/\.(js|d\.ts)$/.test(file) && !current.has(file.replace(/\.d\.ts$/, ".js"))) fs.rmSync(file);
  }
}

process.chdir(projectRoot);
await generate();
await transpile();
