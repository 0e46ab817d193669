import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { libraryFile } from "../package.js";

/** Enough for Lua to recurse deeper than LuaJIT lets it. Only a worker can be given a stack of its own size. */
const STACK_MB = 24;

export async function run(file: string, args: string[]): Promise<void> {
  const worker = new Worker(libraryFile("cli/run/worker.js"), {
    workerData: [file, ...args],
    resourceLimits: { stackSizeMb: STACK_MB },
    // The script writes to the descriptors itself, and Node's own streams would make them non-blocking.
    stdout: true,
    stderr: true,
  });
  [process.exitCode] = (await once(worker, "exit")) as [number];
}
