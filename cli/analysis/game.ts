import { readable } from "../../compiler/parse/bytes.js";
import type { Unit } from "../../compiler/unit.js";
import { CONF_ROOT, outlineOf, type Outline, type Use } from "./outline.js";

export interface FileUse extends Use {
  file: string;
}

/** What a game's Lua files show without running. Nothing of a game ever runs during a build. */
export interface Analysis {
  outlines: Map<string, Outline>;
  /** With globals such as `lg = love.graphics` looked through. */
  uses: FileUse[];
  /** Those of every outline. */
  words: Set<string>;
  /** What `conf.lua` sets to constant strings. */
  conf: { title?: string; version?: string };
  setsIdentity: boolean;
}

/** Spares `lovec dev` the files that have not changed. */
const remembered = new WeakMap<Unit, Outline>();

function splitRoot(path: string): [root: string, rest: string] {
  const root = path.split(".", 1)[0];
  return [root, path.slice(root.length)];
}

/** For each global that holds `love` or a part of it, the paths of those parts. */
function loveAliases(outlines: Iterable<Outline>): Map<string, Set<string>> {
  const aliases = [...outlines].flatMap((outline) => outline.aliases).filter(([global]) => global !== "love");
  const found = new Map([["love", new Set(["love"])]]);
  for (let hasGrown = true; hasGrown;) {
    hasGrown = false;
    for (const [global, path] of aliases) {
      const [root, rest] = splitRoot(path);
      for (const start of [...(found.get(root) ?? [])]) {
        if ((start + rest).split(".").length > 3 || found.get(global)?.has(start + rest)) continue;
        found.set(global, (found.get(global) ?? new Set<string>()).add(start + rest));
        hasGrown = true;
      }
    }
  }
  return found;
}

function resolveUses(outlines: Map<string, Outline>): FileUse[] {
  const aliases = loveAliases(outlines.values());
  return [...outlines].flatMap(([file, { uses }]) =>
    uses.flatMap((use) => {
      const [root, rest] = splitRoot(use.path);
      const starts = use.role === "assign" && rest === "" ? undefined : aliases.get(root);
      return starts ? [...starts].map((start) => ({ ...use, file, path: start + rest })) : { ...use, file };
    }),
  );
}

/** A game that chooses among versions as it starts runs on each of them, and the newest needs no layer. */
function bestVersion(versions: (string | undefined)[]): string | undefined {
  if (versions.includes(undefined)) return undefined;
  return (versions as string[]).sort((a, b) => a.localeCompare(b, "en", { numeric: true })).at(-1);
}

export function analyzeGame(units: Map<string, Unit>): Analysis {
  const outlines = new Map<string, Outline>();
  for (const [file, unit] of units) {
    if (!remembered.has(unit)) remembered.set(unit, outlineOf(unit));
    outlines.set(file, remembered.get(unit)!);
  }
  const uses = resolveUses(outlines);
  const settings = uses.filter(({ role, path }) => role === "assign" && path.startsWith(CONF_ROOT));
  const valuesOf = (name: string): (string | undefined)[] =>
    settings
      .filter(({ path }) => path === `${CONF_ROOT}.${name}`)
      .map(({ strings: [value] }) => value && readable(value.value));
  return {
    outlines,
    uses,
    words: new Set([...outlines.values()].flatMap((outline) => [...outline.words])),
    conf: {
      title: valuesOf("window.title").at(-1) ?? valuesOf("title").at(-1),
      version: bestVersion(valuesOf("version")),
    },
    setsIdentity:
      settings.some(({ path }) => path.endsWith(".identity")) || uses.some(({ path }) => path.endsWith(".setIdentity")),
  };
}
