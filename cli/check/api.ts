import { loveFunctions } from "../../sdk/bindings/link.js";
import { ANY_KEY } from "../analysis/paths.js";
import type { Rule } from "./finding.js";

const MOST_EDITS = 2;

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, i) => i);
  for (const letter of from) {
    const next = [row[0] + 1];
    for (let i = 0; i < to.length; i++)
      next.push(Math.min(next[i] + 1, row[i + 1] + 1, row[i] + Number(letter !== to[i])));
    row = next;
  }
  return row[to.length];
}

function nearest(name: string, choices: string[]): string | undefined {
  const distances = choices.map((choice) => editDistance(name.toLowerCase(), choice.toLowerCase()));
  const least = Math.min(...distances);
  return least <= MOST_EDITS ? choices[distances.indexOf(least)] : undefined;
}

/** Calls of functions that LÖVE does not have, unless the game defines them or asks whether they exist. */
export const apiRule: Rule = ({ uses, version }) => {
  if (version?.startsWith("0.")) return () => undefined;
  const functions = new Map(Object.entries(loveFunctions()));
  const handled = new Set(uses.filter(({ role }) => role === "assign" || role === "test").map(({ path }) => path));
  const assigned = new Set(uses.filter(({ role }) => role === "assign").map(({ path }) => path));
  return ({ path }) => {
    const [, module, name] = /^love\.(\w+)\.(\w+)$/.exec(path) ?? [];
    if (!name || module === "handlers" || module === "arg" || module === "path" || handled.has(path)) return undefined;
    const known = functions.get(module);
    if (known?.includes(name) || (known ? assigned : handled).has(`love.${module}`)) return undefined;
    const guess = known ? nearest(name, known) : nearest(module, [...functions.keys()]);
    return {
      code: "unknown-function",
      message: `LÖVE 11.5 has no ${known ? path : `love.${module}`}.`,
      remedy: guess
        ? `Did you mean ${known ? `love.${module}.${guess}` : `love.${guess}`}?`
        : "Replace it. If the game is for an older LÖVE, pass that version to --love.",
      isDoubtful: assigned.has(`love.${module}.${ANY_KEY}`),
    };
  };
};
