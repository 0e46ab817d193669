// Node's side of what Lua's `io` and `os` can reach. Lua's strings hold one byte in each character.
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { ErrorCode, FileSystem, System } from "../../sdk/lua/system.js";

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const BUFFER_SIZE = 65536;
/** How a shell reports a program that SIGPIPE ended. */
const BROKEN_PIPE_STATUS = 141;

const bytesOf = (text: string): Buffer => Buffer.from(text, "latin1");

export const fromLua = (text: string): string => bytesOf(text).toString("utf8");
export const toLua = (text: string): string => Buffer.from(text).toString("latin1");

function codeOf(error: unknown): ErrorCode {
  const { code, errno } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  return errno === undefined ? "EINVAL" : code;
}

function attempt<Result>(operation: () => Result): Result | ErrorCode {
  try {
    return operation();
  } catch (error) {
    return codeOf(error);
  }
}

/** A pipe that the parent made non-blocking is not always ready. */
function whenReady(transfer: () => number): number | ErrorCode {
  for (;;) {
    const result = attempt(transfer);
    if (result !== "EAGAIN") return result;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
  }
}

function writeAll(descriptor: number, text: string): void {
  const bytes = bytesOf(text);
  for (let done = 0; done < bytes.length;) {
    const count = whenReady(() => fs.writeSync(descriptor, bytes, done));
    if (typeof count === "string") process.exit(count === "EPIPE" ? BROKEN_PIPE_STATUS : 1);
    done += count;
  }
}

export function write(output: string): void {
  writeAll(STDOUT, output);
}

function remove(file: Buffer): undefined {
  if (fs.lstatSync(file).isDirectory()) fs.rmdirSync(file);
  else fs.unlinkSync(file);
}

const files: FileSystem = {
  readFile: (file) => attempt(() => fs.readFileSync(bytesOf(file))),
  writeFile: (file, bytes) => attempt(() => void fs.writeFileSync(bytesOf(file), bytes)),
  appendFile: (file, bytes) => attempt(() => void fs.appendFileSync(bytesOf(file), bytes)),
  remove: (file) => attempt(() => remove(bytesOf(file))),
  rename: (from, to) => attempt(() => void fs.renameSync(bytesOf(from), bytesOf(to))),
  temporaryName: () => toLua(path.join(os.tmpdir(), `lua_${randomBytes(6).toString("hex")}`)),
};

export const nodeSystem: Required<System> = {
  files,
  writeError: (output) => writeAll(STDERR, output),
  readInput() {
    const buffer = Buffer.alloc(BUFFER_SIZE);
    const count = whenReady(() => fs.readSync(STDIN, buffer));
    return typeof count === "string" ? "" : buffer.toString("latin1", 0, count);
  },
  getEnvironment(name) {
    const key = fromLua(name);
    return Object.hasOwn(process.env, key) ? toLua(process.env[key]!) : undefined;
  },
  execute(command) {
    const { status, signal } = spawnSync(fromLua(command), { shell: true, stdio: "inherit" });
    return signal ? os.constants.signals[signal] : (status ?? 127) * 256;
  },
  pipe(command, input) {
    const { stdout } = spawnSync(fromLua(command), {
      shell: true,
      maxBuffer: Infinity,
      input: input === undefined ? undefined : bytesOf(input),
      stdio: input === undefined ? ["inherit", "pipe", "inherit"] : ["pipe", "inherit", "inherit"],
    });
    return stdout?.toString("latin1") ?? "";
  },
};
