import { createRequire } from "node:module";
import { writeIfChanged } from "./files.js";

const LZMA_LEVEL = 4;

const lzma = createRequire(import.meta.url)("lzma") as { compress(bytes: Uint8Array, level: number): number[] };

/**
 * Writes a module whose default export is `bytes`, compressed and in base64, for `unpackEmbedded`.
 * Text works under any bundler with no plugin, and compressing first lets gzip win base64's growth back.
 */
export function writeEmbedded(file: string, bytes: Uint8Array): void {
  const text = Buffer.from(lzma.compress(bytes, LZMA_LEVEL)).toString("base64");
  writeIfChanged(file, `const packed: string = "${text}";\nexport default packed;\n`);
}
