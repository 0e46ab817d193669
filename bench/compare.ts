// Times programs in desktop LÖVE, love.js and lovec, side by side: npm run bench -- [--only ENGINES] [--runs N] [NAME...]
import { parseArgs } from "node:util";
import { ENGINES, runProgram, type Engine, type Run } from "./engines.js";

/** By row: the figure of each run. */
type Figures = Map<string, number[]>;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function rowsOf({ lines, start }: Run, checksums: Map<string, string>): [string, number][] {
  const timed = lines.map((line) => line.split(" ")).filter(([tag, , , time]) => tag === "BENCH" && time !== undefined);
  for (const [, name, checksum] of timed) {
    if ((checksums.get(name) ?? checksum) !== checksum) throw new Error(`The checksums of ${name} differ.`);
    checksums.set(name, checksum);
  }
  if (timed.length === 0) {
    return start ? Object.entries({ "KiB gzipped": start.gzippedBytes / 1024, "start, ms": start.milliseconds }) : [];
  }
  const rows = timed.map(([, name, , time]): [string, number] => [name, Number(time)]);
  return [...rows, ["geometric mean", Math.exp(rows.reduce((sum, [, time]) => sum + Math.log(time), 0) / rows.length)]];
}

async function compare(name: string, engines: Engine[], runs: number): Promise<void> {
  const figures = new Map<Engine, Figures>(engines.map((engine) => [engine, new Map()]));
  const checksums = new Map<string, string>();
  // The engines take turns, so that a slow spell of the machine falls on all of them.
  for (let run = 0; run < runs; run++) {
    for (const [engine, rows] of figures) {
      for (const [row, value] of rowsOf(await runProgram(engine, name), checksums)) {
        rows.set(row, [...(rows.get(row) ?? []), value]);
      }
    }
  }
  const table: Record<string, Record<string, number>> = {};
  for (const [engine, rows] of figures) {
    for (const [row, values] of rows) (table[row] ??= {})[engine] = Number(median(values).toPrecision(3));
  }
  for (const row of Object.values(table)) {
    for (const other of ["desktop", "love.js"]) {
      if (row.lovec && row[other]) row[`lovec/${other}`] = Number((row.lovec / row[other]).toFixed(2));
    }
  }
  console.log(name);
  console.table(table);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: ENGINES.join() }, runs: { type: "string", default: "3" } },
});
const engines = ENGINES.filter((engine) => values.only.split(",").includes(engine));
for (const name of positionals.length > 0 ? positionals : ["cpu", "idioms", "frames", "hello"]) {
  await compare(name, engines, Number(values.runs));
}
