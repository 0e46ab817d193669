import ignore from "ignore";

/** A game's files by path, with `/` between folders. An empty folder is its path and a final `/`, with no bytes. */
export type Files = Map<string, Uint8Array>;

export const IGNORE_FILE = ".lovecignore";

/** A browser must hold a whole game in memory, so nothing larger could play. */
export const MAX_GAME_BYTES = 2 ** 30;
export const MAX_GAME_FILES = 200_000;

/** Names that are never published, whatever the ignore file says. */
export function isPrivateName(name: string): boolean {
  return name.startsWith(".") || name === "node_modules" || name === "__MACOSX";
}

/** A test for paths that stay out of a build, given the ignore file's bytes. A folder's path ends in `/`. */
export function exclusionTest(ignoreFile: Uint8Array | undefined): (path: string) => boolean {
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(decodeText(ignoreFile ?? new Uint8Array()));
  return (path) => path.split("/").some(isPrivateName) || rules.ignores(path);
}

/** Text as editors save it: UTF-8, or UTF-16 behind its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
}

/** One character for each byte: the form in which the compiler takes Lua. */
export function toByteString(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

/** The order of a folder listing or an archive must not reach the output. */
export function sortedByPath(files: Files): Files {
  return new Map([...files].sort(([a], [b]) => (a < b ? -1 : 1)));
}
