import { Dice } from "./dice.js";
import { languageProgram } from "./language/program.js";
import { callProgram } from "./library/calls.js";
import { declarationProgram } from "./library/declarations.js";
import { formatProgram } from "./library/formats.js";
import { patternProgram } from "./library/patterns.js";

/** Each generator, and how many of its seeds have a stored answer. */
export const SUITES = {
  language: { generate: languageProgram, storedSeeds: 150 },
  patterns: { generate: patternProgram, storedSeeds: 15 },
  formats: { generate: formatProgram, storedSeeds: 10 },
  calls: { generate: callProgram, storedSeeds: 10 },
  declarations: { generate: declarationProgram, storedSeeds: 10 },
};

export type SuiteName = keyof typeof SUITES;

export function programOf(suite: SuiteName, seed: number): string {
  return SUITES[suite].generate(new Dice(seed));
}
