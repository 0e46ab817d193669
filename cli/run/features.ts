// Code is compiled with support for what the whole program does, so its files are surveyed before any of them runs.
import { NO_FEATURES, OPEN_FEATURES, type Features } from "../../compiler/analyze/features.js";
import { survey } from "../../compiler/analyze/survey.js";
import { LuaSyntaxError } from "../../compiler/parse/syntax-error.js";
import { analyze, type Unit } from "../../compiler/unit.js";
import { outlineOf } from "../analysis/outline.js";

const BUILT_IN =
  /^(_G|bit|coroutine|debug|ffi|io|jit(\.\w+)?|math|os|package|string(\.buffer)?|table(\.new|\.clear)?|utf8)$/;
const FILE_LOADERS = ["require", "dofile", "loadfile"];

/** `read` gives a file's text. A program that loads files which cannot be found from here gets the open features. */
export function featuresOf(main: string, read: (file: string) => string | undefined): Features {
  const units: Unit[] = [];
  const files = new Set([main]);
  let isOpen = false;
  for (const file of files) {
    try {
      units.push(analyze(read(file) ?? ""));
    } catch (error) {
      if (error instanceof LuaSyntaxError) continue;
      throw error;
    }
    for (const { path, role, strings } of outlineOf(units.at(-1)!).uses) {
      if (path.startsWith("package.") && role === "assign") isOpen = true;
      if (!FILE_LOADERS.includes(path) || (role !== "call" && role !== "escape")) continue;
      const name = strings[0]?.value ?? "";
      if (path === "require" && BUILT_IN.test(name)) continue;
      const stem = name.replaceAll(".", "/");
      const candidates = path === "require" ? [`${stem}.lua`, `${stem}/init.lua`] : [name];
      const found = candidates.find((candidate) => read(candidate) !== undefined);
      if (found) files.add(found);
      else isOpen = true;
    }
  }
  const facts = units.map((unit) => unit.facts);
  return survey(facts, isOpen ? OPEN_FEATURES : NO_FEATURES);
}
