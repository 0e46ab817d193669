// Compares lovec with LuaJIT on generated programs: npm run differential -- [options] [SUITE...]
//
//   --from N --count N   these seeds, against the `luajit` command
//   --stored             the quick seeds, against the answers in answers.json
//   --record             writes answers.json
//   --print              writes the program of seed --from
import { createHash } from "node:crypto";
import fs from "node:fs";
import { parseArgs } from "node:util";
import { runInLovec, runInLuaJit } from "./engines.js";
import { programOf, SUITES, type SuiteName } from "./suites.js";

const ANSWERS_FILE = "tests/differential/answers.json";

/** For each suite, the digests of what LuaJIT printed, with spaces between. */
type Answers = Record<SuiteName, string>;

function digest(output: string): string {
  return createHash("sha1").update(output).digest("hex").slice(0, 10);
}

function seeds(from: number, count: number): number[] {
  return Array.from({ length: count }, (_, at) => from + at);
}

function lovecOutput(source: string): string {
  try {
    return runInLovec(source);
  } catch (error) {
    return `lovec failed: ${(error as Error).stack}`;
  }
}

function firstDifference(source: string): string | undefined {
  const [expected, actual] = [runInLuaJit(source), lovecOutput(source)];
  if (expected === actual) return undefined;
  const [wanted, got] = [expected.split("\n"), actual.split("\n")];
  const at = wanted.findIndex((line, index) => line !== got[index]);
  return `output line ${at + 1}\n  luajit: ${JSON.stringify(wanted[at])}\n  lovec:  ${JSON.stringify(got[at])}`;
}

function compare(suite: SuiteName, chosen: number[], differenceAt: (seed: number) => string | undefined): void {
  let agreeing = 0;
  for (const seed of chosen) {
    const difference = differenceAt(seed);
    if (difference === undefined) agreeing++;
    else console.log(`${suite} seed ${seed}: ${difference}`);
  }
  console.log(`${suite}: ${agreeing} of ${chosen.length} agree`);
  if (agreeing < chosen.length) process.exitCode = 1;
}

function compareWithStored(suite: SuiteName): void {
  const answers = (JSON.parse(fs.readFileSync(ANSWERS_FILE, "utf8")) as Answers)[suite].split(" ");
  compare(suite, seeds(0, SUITES[suite].storedSeeds), (seed) =>
    digest(lovecOutput(programOf(suite, seed))) === answers[seed]
      ? undefined
      : `see it with: npm run differential -- --from ${seed} --count 1 ${suite}`,
  );
}

function record(suites: SuiteName[]): void {
  const answersOf = (suite: SuiteName): string[] =>
    seeds(0, SUITES[suite].storedSeeds).map((seed) => digest(runInLuaJit(programOf(suite, seed))));
  const answers = Object.fromEntries(suites.map((suite) => [suite, answersOf(suite).join(" ")]));
  fs.writeFileSync(ANSWERS_FILE, `${JSON.stringify(answers, undefined, 2)}\n`);
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    from: { type: "string", default: "0" },
    count: { type: "string", default: "1000" },
    stored: { type: "boolean" },
    record: { type: "boolean" },
    print: { type: "boolean" },
  },
});
const everySuite = Object.keys(SUITES) as SuiteName[];
const suites = positionals.length > 0 ? (positionals as SuiteName[]) : everySuite;
const [from, count] = [Number(options.from), Number(options.count)];

// Lua's positions are read from stack traces, which must stay as the engine writes them.
process.setSourceMapsEnabled(false);

if (!suites.every((suite) => everySuite.includes(suite))) throw new Error(`the suites are ${everySuite.join(", ")}`);
if (!Number.isInteger(from) || !(count > 0)) throw new Error("--from and --count take whole numbers");
if (options.record) record(everySuite);
else if (options.print) process.stdout.write(programOf(suites[0], from));
else if (options.stored) suites.forEach(compareWithStored);
else for (const suite of suites) compare(suite, seeds(from, count), (seed) => firstDifference(programOf(suite, seed)));
