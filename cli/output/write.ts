import fs from "node:fs";
import path from "node:path";
import type { Files } from "../project/files.js";
import { UserError } from "../user-error.js";
import { readRecord } from "./record.js";

/** Files for one folder. `index` is the one that holds the record of the others. */
export interface Output {
  folder: string;
  index: string;
  files: Files;
}

/** The names that need writing. It refuses to replace a file that no build wrote. */
function changedFiles({ folder, files }: Output, earlier: Set<string>): string[] {
  if (fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new UserError(`${folder} is a file, but the output needs a folder.`);
  }
  return [...files.keys()].filter((name) => {
    const file = path.join(folder, name);
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return true;
    if (stats.isFile() && fs.readFileSync(file).equals(files.get(name)!)) return false;
    if (stats.isFile() && earlier.has(name)) return true;
    throw new UserError(`${file} is in the way, and lovec did not write it. Move it, or choose another folder.`);
  });
}

function removeStale(folder: string, name: string): void {
  const file = path.join(folder, name);
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isFile()) return;
  fs.rmSync(file);
  for (let parent = path.dirname(name); parent !== "."; parent = path.dirname(parent)) {
    if (fs.readdirSync(path.join(folder, parent)).length > 0) return;
    fs.rmdirSync(path.join(folder, parent));
  }
}

/**
 * Replaces earlier outputs. Every byte is on disk before the first rename, and each index moves last, so a failure
 * leaves the earlier output whole.
 */
export function writeOutputs(outputs: Output[]): void {
  const plans = outputs.map((output) => {
    const earlier = new Set(readRecord(output.folder, output.index));
    const names = changedFiles(output, earlier).sort((a, b) => Number(a === output.index) - Number(b === output.index));
    return { ...output, earlier, names, staging: "" };
  });
  try {
    for (const plan of plans) {
      fs.mkdirSync(plan.folder, { recursive: true });
      plan.staging = fs.mkdtempSync(path.join(plan.folder, ".lovec-"));
      plan.names.forEach((name, position) => {
        fs.mkdirSync(path.dirname(path.join(plan.folder, name)), { recursive: true });
        fs.writeFileSync(path.join(plan.staging, String(position)), plan.files.get(name)!);
      });
    }
    for (const { folder, files, earlier, names, staging } of plans) {
      names.forEach((name, position) => fs.renameSync(path.join(staging, String(position)), path.join(folder, name)));
      for (const name of earlier) if (!files.has(name)) removeStale(folder, name);
    }
  } finally {
    for (const { staging } of plans) if (staging) fs.rmSync(staging, { recursive: true, force: true });
  }
}
