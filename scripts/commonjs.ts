// Writes lib/commonjs/, for `require("lovec/sdk")` in tools that cannot load ES modules, as jest cannot by default.
// Every entry point shares one bundle, so that they share their classes and state.
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { projectRoot, writeIfChanged } from "./files.js";

const modules = fs
  .readdirSync(path.join(projectRoot, "sdk/love"))
  .filter((name) => fs.existsSync(path.join(projectRoot, "sdk/love", name, "index.ts")));

const { outputFiles } = buildSync({
  stdin: {
    // Each entry runs only when it is asked for: Lua's runtime extends JavaScript's prototypes.
    contents: `exports.sdk = () => require("./lib/sdk/index.js"); exports.lua = () => require("./lib/sdk/lua/index.js");`,
    resolveDir: projectRoot,
  },
  bundle: true,
  format: "cjs",
  target: "es2022",
  charset: "utf8",
  write: false,
  logLevel: "error",
});

writeIfChanged("lib/commonjs/bundle.cjs", outputFiles[0].text);
for (const entry of ["sdk", "lua", ...modules.map((name) => `sdk.${name}`)]) {
  writeIfChanged(
    `lib/commonjs/${entry}.cjs`,
    `module.exports = require("./bundle.cjs").${entry.replace(/^\w+/, "$&()")};\n`,
  );
}
