import { UserError } from "./user-error.js";

/** Something wrong with a game. `lovec check --json` prints these, so the fields are a promise to users. */
export interface Problem {
  severity: "error" | "warning";
  /** The kind of problem, as listed in docs/cli.md. */
  code: string;
  /** A path within the game. */
  file: string;
  /** Counted from 1, as is the column. */
  line?: number;
  column?: number;
  message: string;
  remedy: string;
  /** The text of the line. */
  source?: string;
}

const EXCERPT_WIDTH = 120;

/** Keeps a name or a line from moving the terminal's cursor. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

function excerpt(line: number, column: number, source: string): string[] {
  const start = Math.max(0, Math.min(column - EXCERPT_WIDTH / 2, source.length - EXCERPT_WIDTH));
  const indent = source.slice(start, column - 1).replace(/[^\t]/gu, " ");
  const gutter = " ".repeat(String(line).length);
  return [`  ${line} | ${source.slice(start, start + EXCERPT_WIDTH)}`, `  ${gutter} | ${indent}^`];
}

export function headline({ file, line, column, severity, message }: Problem): string {
  return printable(`${[file, line, column].filter((part) => part !== undefined).join(":")}: ${severity}: ${message}`);
}

export function formatProblem(problem: Problem): string {
  const { line, column, source, remedy } = problem;
  const shown = line !== undefined && source !== undefined ? excerpt(line, column ?? 1, source) : [];
  return printable([headline(problem), ...shown, `  ${remedy}`].join("\n"));
}

/** Problems that stop a build. */
export class BuildError extends UserError {
  constructor(readonly problems: Problem[]) {
    super(problems.map(formatProblem).join("\n"));
  }
}
