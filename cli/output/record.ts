// One file of each output lists the others, so a later build knows what is its own without a file kept for that.
import fs from "node:fs";
import path from "node:path";

export const PAGE_FILE = "index.html";
export const TSCONFIG_FILE = "tsconfig.json";

const KEY = '"lovec wrote": ';

/** JSON in ASCII that can stand inside a script element or an HTML comment. */
export function inertJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[<>\x7f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The record's text: a JSON member, which also fits in an HTML comment. */
export function recordOf(names: Iterable<string>): string {
  return KEY + inertJson([...names]);
}

function isPlainPath(name: unknown): name is string {
  return typeof name === "string" && !path.isAbsolute(name) && !name.split(/[/\\]/).includes("..");
}

/** The files that an earlier build wrote, `index` among them. It is empty if lovec did not write `index`. */
export function readRecord(folder: string, index: string): string[] {
  try {
    const text = fs.readFileSync(path.join(folder, index));
    const start = text.lastIndexOf(KEY);
    if (start < 0) return [];
    const list = /^\[.*\]/.exec(text.toString("utf8", start + KEY.length))?.[0] ?? "";
    return [index, ...(JSON.parse(list) as unknown[]).filter(isPlainPath)];
  } catch {
    return [];
  }
}

export function holdsOutput(folder: string): boolean {
  return [PAGE_FILE, TSCONFIG_FILE].some((index) => readRecord(folder, index).length > 0);
}
