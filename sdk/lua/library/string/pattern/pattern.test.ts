import fc from "fast-check";
import { addCaptures, compilePattern } from "./compile.js";
import { Matcher } from "./matcher.js";
import { parsePattern } from "./parse.js";
import type { Pattern } from "./pattern.js";

const PIECES = "a b . %a %d %. [^a] [a-c1] * + - ? ( ) (a) (%a+) %1 %f[a] %f[%z] ^ $".split(" ");

function outcome(pattern: Pattern, subject: string, from: number) {
  try {
    return pattern.search(subject, from) && addCaptures(pattern, subject, [pattern.start, pattern.end]);
  } catch (error) {
    return (error as Error).message;
  }
}

test("every quicker form of a pattern finds what the general matcher does", () => {
  const patterns = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 });
  const subjects = fc.string({ unit: fc.constantFrom(..."aab1.\n\0\xe9"), maxLength: 8 });

  fc.assert(
    fc.property(patterns, subjects, fc.nat(8), (text, subject, start) => {
      const from = Math.min(start, subject.length);
      expect(outcome(compilePattern(text), subject, from)).toEqual(
        outcome(new Matcher(parsePattern(text)), subject, from),
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
});
