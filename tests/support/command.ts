import { spawnSync } from "node:child_process";
import path from "node:path";
import { packageRoot } from "../../cli/package.js";

export const LOVEC: string = path.join(packageRoot, "cli/lovec.js");

export interface CommandResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Runs the built `lovec` command. With `latin1`, the output has one character for each byte. */
export function lovec(
  args: string[],
  options: { cwd?: string; input?: string; encoding?: "utf8" | "latin1" } = {},
): CommandResult {
  const { status, stdout, stderr } = spawnSync(process.execPath, [LOVEC, ...args], {
    encoding: "utf8",
    env: { ...process.env, TZ: "UTC" },
    timeout: 110_000,
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout, stderr };
}
