import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const projectRoot: string = path.resolve(path.dirname(fileURLToPath(import.meta.url)), "..");

/** Paths of the files below a folder of the project, relative to the project. */
export function filesBelow(folder: string): string[] {
  const absolute = path.join(projectRoot, folder);
  if (!fs.existsSync(absolute)) return [];
  return fs
    .readdirSync(absolute, { recursive: true, encoding: "utf8" })
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(path.join(projectRoot, file)).isFile())
    .sort();
}

/** Leaves an unchanged file alone, so that caches keyed on its time stay valid. */
export function writeIfChanged(file: string, text: string): void {
  const absolute = path.resolve(projectRoot, file);
  if (fs.existsSync(absolute) && fs.readFileSync(absolute, "utf8") === text) return;
  fs.mkdirSync(path.dirname(absolute), { recursive: true });
  fs.writeFileSync(absolute, text);
}
