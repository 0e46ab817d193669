import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** A game written in a test: file contents by path. */
export type GameFiles = Record<string, string | Uint8Array>;

const made: string[] = [];

/** A new temporary folder, with `files` in it. */
export function scratchFolder(files: GameFiles = {}, name = "game"): string {
  made.push(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "lovec-"))));
  const folder = path.join(made.at(-1)!, name);
  fs.mkdirSync(folder);
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), content);
  }
  return folder;
}

function removeAll(): void {
  for (const folder of made.splice(0)) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

// Scripts use this file too.
if (typeof afterAll === "function") afterAll(removeAll);
else process.on("exit", removeAll);
