import zlib from "node:zlib";
import type { Files } from "../project/files.js";

const KINDS: [label: string, pattern: RegExp][] = [
  ["engine and code", /\.js$/],
  ["game files", /^files-/],
  ["music, later", /^music-/],
  ["page", /\.html$/],
  ["source map", /\.map$/],
  ["zip to upload", /\.zip$/],
];

export function formatSize(bytes: number): string {
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 2 ** 10)} KiB` : `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}

/** A line for each kind of file. Packs and zips are compressed already. */
export function describeSizes(files: Files): string[] {
  return KINDS.flatMap(([label, pattern]) => {
    const matching = [...files].filter(([name]) => pattern.test(name));
    if (matching.length === 0) return [];
    const [name, bytes] = matching[0];
    const size = formatSize(matching.reduce((sum, [, content]) => sum + content.length, 0));
    const note = name.endsWith(".js") ? `${formatSize(zlib.gzipSync(bytes).length)} gzipped` : "";
    return `  ${label.padEnd(16)}${size.padStart(9)}  ${name.endsWith(".zip") ? name : note}`.trimEnd();
  });
}
