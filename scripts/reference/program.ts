import path from "node:path";
import ts from "typescript";
import { projectRoot } from "../files.js";

export const SDK_ENTRY: string = path.join(projectRoot, "sdk/index.ts");

/** A strict program of the SDK's source and of `files`, texts by name that may import `lovec/sdk`. */
export function sdkProgram(files: ReadonlyMap<string, string> = new Map()): ts.Program {
  const options: ts.CompilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    moduleDetection: ts.ModuleDetectionKind.Force,
    typeRoots: [path.join(projectRoot, "node_modules/@types")],
    types: ["jest"],
    paths: { "lovec/sdk": [SDK_ENTRY], "lovec/sdk/*": [path.join(projectRoot, "sdk/love/*/index.ts")] },
  };
  const host = ts.createCompilerHost(options, true);
  const { readFile } = host;
  host.readFile = (name) => files.get(name) ?? readFile(name);
  return ts.createProgram([SDK_ENTRY, ...files.keys()], options, host);
}
