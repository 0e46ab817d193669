// MIGRATION.md: what became of each file, and where to look.
import type { MigratedFile } from "../../compiler/migrate/index.js";
import { describeFigures, total, type Figures, type Measured } from "./figures.js";

export interface Outcome extends MigratedFile {
  /** Whether no Lua file stands behind it. */
  isAdded?: boolean;
  measured?: Measured;
  /** What `tsc` still says of it. */
  errors?: string[];
}

const MOST_LINES_LISTED = 12;

const REASONS: [helpers: string, reason: string][] = [
  ["love", "LÖVE's function may be replaced by the game, or its arguments or results need converting."],
  ["lua", "A function of Lua's library that JavaScript has no exact match for, or that the game may replace."],
  ["truthy or and", 'The value may be 0 or "", which Lua takes as true, and may also be false.'],
  ["get set rawGet rawSet tableWith", "The table may have keys of several kinds, or inherit what is cleared."],
  ["len insert remove ipairs unpack", "The list may have gaps, may be a string, or is used with positions from 1."],
  ["pairs numberedPairs iterate range", "The loop follows Lua's rules for keys, iterators or steps."],
  ["call invoke method exposeMethods", "The callee may be of several kinds, some of which take `self` as an argument."],
  ["first spread results", "The number of results varies."],
  ["str typeOf", "Lua writes numbers with 14 digits, and has its own names for types."],
  ["mod", "Lua's `%` takes the sign of the divisor."],
  ["setMetatable getMetatable", "The table has a metatable that is not a class."],
  ["requireModule moduleArguments", "The module is loaded after other code has run, by a computed name, or is Lua."],
  ["defineClass include copyClassTables", "The class library did this, and a declaration cannot."],
  ["assert raise pcall xpcall errorOf", "Errors are Lua's, so that any value can be thrown and caught."],
  ["frameLoop", "The loop yields after each frame, to let the page draw it."],
];

function reasonFor(helper: string): string {
  return (
    REASONS.find(([helpers]) => helpers.split(" ").includes(helper))?.[1] ??
    "An operand may be a string, or have a metamethod."
  );
}

/** Text in Markdown's code style, which nothing in it can leave. */
function code(text: string): string {
  return `\`${text.replace(/[`\r\n]/g, "?")}\``;
}

export function isOwnCode({ isVendored, hasFunctions, library }: Outcome): boolean {
  return hasFunctions && !library && !isVendored;
}

export function summary(all: Outcome[]): string[] {
  const outcomes = all.filter(({ isAdded }) => !isAdded);
  const sum = (files: Outcome[]): Figures => total(files.flatMap(({ measured }) => measured?.figures ?? []));
  const [added, code] = [
    sum(all.filter(({ isAdded }) => isAdded)),
    sum(outcomes.filter(({ hasFunctions }) => hasFunctions)),
  ];
  // The modules of types and globals serve all the code, so each part bears its share of their bytes.
  const figuresOf = (files: Outcome[]): string => {
    const figures = sum(files);
    const share = Math.min(figures.bytes / Math.max(code.bytes, 1), 1);
    return describeFigures({ ...figures, bytes: figures.bytes + added.bytes * share });
  };
  const kept = outcomes.filter(({ keptBecause }) => keptBecause);
  const errors = all.flatMap((file) => file.errors ?? []).length;
  return [
    `${outcomes.length - kept.length} of ${outcomes.length} files migrated. ${kept.length} stay Lua, ${kept.filter(isOwnCode).length} of them in the game's own code.`,
    ...(kept.length < outcomes.length
      ? [`Own code: ${figuresOf(outcomes.filter(isOwnCode))}.`, `With libraries and data: ${figuresOf(outcomes)}.`]
      : []),
    ...(errors > 0 ? [`${errors} type errors are left to mend.`] : []),
  ];
}

function section({ path, isAdded, keptBecause, library, classes, notes, measured, errors = [] }: Outcome): string {
  const items = notes.map(({ line, reason }) => `**Look at line ${line} of the Lua.** ${reason}`);
  if (keptBecause) return `## ${code(path)}\n\nStays Lua: ${keptBecause}.\n`;
  if (library) return `## ${code(path)}\n\nThis was ${library}, a class library. TypeScript's classes replace it.\n`;
  items.push(...errors.map((error) => `**Type error.** ${error}`));
  if (classes.length > 0) items.push(`Classes: ${classes.map(code).join(", ")}.`);
  for (const [helper, lines] of measured?.helpers ?? []) {
    const distinct = [...new Set(lines)];
    const more = distinct.length > MOST_LINES_LISTED ? ` and ${distinct.length - MOST_LINES_LISTED} more` : "";
    items.push(`${code(helper)}, line ${distinct.slice(0, MOST_LINES_LISTED).join(", ")}${more}. ${reasonFor(helper)}`);
  }
  const figures = measured && !isAdded ? `${describeFigures(measured.figures)}.\n\n` : "";
  return `## ${code(path.replace(/lua$/, "ts"))}\n\n${figures}${items.map((item) => `- ${item}\n`).join("")}`;
}

export function report(outcomes: Outcome[]): string {
  const intro =
    "Own code is every file that defines a function and is not in a folder such as `lib` or `vendor`.\n" +
    "Whatever is not listed under a file is plain TypeScript. lovec's docs/migrating.md lists what differs from Lua.";
  return [
    `# Migration report\n\n${summary(outcomes)
      .map((line) => `- ${line}\n`)
      .join("")}\n${intro}\n`,
    ...outcomes.filter(({ isAdded, errors }) => !isAdded || errors).map(section),
  ].join("\n");
}
