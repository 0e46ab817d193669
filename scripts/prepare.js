// npm runs this after an install, before a pack, and also for every `npx lovec` in this folder, which must stay quick.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import process from "node:process";

const isBuilt = existsSync("lib/cli/main.js");
if (process.env.npm_command !== "exec" || !isBuilt) execSync("npm run build", { stdio: "inherit" });
