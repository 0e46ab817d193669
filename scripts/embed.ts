import { deflateSync } from "fflate";
import { writeIfChanged } from "./files.js";

/**
 * Writes a module whose default export is `bytes`, deflated and in base64, for `unpackEmbedded`.
 * Text works under any bundler with no plugin, and deflating first lets gzip win base64's growth back.
 */
export function writeEmbedded(file: string, bytes: Uint8Array): void {
  const text = Buffer.from(deflateSync(bytes, { level: 9 })).toString("base64");
  writeIfChanged(file, `const packed: string = "${text}";\nexport default packed;\n`);
}
