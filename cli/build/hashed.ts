import { createHash } from "node:crypto";
import type { Files } from "../project/files.js";

export const HASHED_NAME = /-[0-9a-f]{12}\./;

/** Adds a file under a name that changes with its content, and returns that name. */
export function addHashed(files: Files, stem: string, extension: string, content: string | Uint8Array): string {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const name = `${stem}-${createHash("sha1").update(bytes).digest("hex").slice(0, 12)}.${extension}`;
  files.set(name, bytes);
  return name;
}
