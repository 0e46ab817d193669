import { spawn, spawnSync } from "node:child_process";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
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

export interface DevProcess {
  url: string;
  /** Waits until the terminal shows a match, and forgets what came up to it. */
  waitFor(pattern: RegExp): Promise<string>;
  stop(): void;
}

/** Starts `lovec dev` on a free port. */
export async function startDev(game: string): Promise<DevProcess> {
  const child = spawn(process.execPath, [LOVEC, "dev", game, "--port", "0"], { timeout: 300_000 });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));
  async function waitFor(pattern: RegExp): Promise<string> {
    for (const deadline = Date.now() + 90_000; Date.now() < deadline && child.exitCode === null; await sleep(5)) {
      const match = pattern.exec(output);
      if (!match) continue;
      output = output.slice(match.index + match[0].length);
      return match[0];
    }
    child.kill();
    throw new Error(`lovec dev never printed ${pattern}:\n${output}`);
  }
  return { url: await waitFor(/http:\S+(?=\n)/), waitFor, stop: () => void child.kill() };
}
