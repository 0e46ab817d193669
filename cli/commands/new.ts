import fs from "node:fs";
import path from "node:path";
import { slugOf } from "../build/site.js";
import { luaTemplate, typeScriptTemplate } from "../new/templates.js";
import { libraryFile } from "../package.js";
import { UserError } from "../user-error.js";

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function createProject(folder: string, options: { lua?: boolean }): void {
  const title = path.basename(path.resolve(folder));
  const identity = slugOf(title);
  const sdkTypes = path.relative(folder, libraryFile("sdk/index.d.ts")).split(path.sep).join("/");
  const template = options.lua
    ? luaTemplate(title, identity)
    : typeScriptTemplate(title, identity, sdkTypes.replace(/^(?!\.\.\/|\w:)/, "./"));
  const existing = [...Object.keys(template), "main.lua", "main.ts"].find(
    (name) => name !== ".gitignore" && fs.existsSync(path.join(folder, name)),
  );
  if (existing) throw new UserError(`${path.join(folder, existing)} exists already. Choose another name.`);

  fs.mkdirSync(folder, { recursive: true });
  const names = Object.keys(template).filter((name) => !fs.existsSync(path.join(folder, name)));
  for (const name of names) fs.writeFileSync(path.join(folder, name), template[name], { flag: "wx" });
  console.log(`Wrote ${names.join(", ")} in ${folder}. Play it as you edit:\n  npx lovec dev ${shellWord(folder)}`);
}
