import path from "node:path";
import type { Metafile } from "esbuild";
import { packageRoot } from "../package.js";
import { notices } from "./generated/notices.js";

/** The licences of lovec and of each library that has code in the bundle. */
export function noticesFor({ outputs }: Metafile): string {
  const inputs = Object.values(outputs).flatMap((output) => Object.entries(output.inputs));
  const bundled = inputs
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([file]) => path.resolve(packageRoot, file).replaceAll(path.sep, "/"));
  const sections = notices
    .filter(({ pathPart }) => bundled.some((file) => file.includes(pathPart)))
    .map(({ name, text }) => `${name}\n${"=".repeat(name.length)}\n\n${text}\n`);
  return ["Besides the game itself, this page runs the following software.\n", ...sections].join("\n");
}
