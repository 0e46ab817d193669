import type { LuaProgram } from "../bundle/lua-program.js";
import { TSCONFIG_FILE, recordOf } from "../output/record.js";
import { libraryFile } from "../package.js";
import type { Files } from "../project/files.js";

/** The game's TypeScript, with a tsconfig.json that finds lovec's declarations from any folder. */
export function emittedFiles({ modules }: LuaProgram): Files {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "ES2022",
    module: "Preserve",
    skipLibCheck: true,
    types: [],
    paths: { "lovec/lua": [libraryFile("sdk/lua/index.d.ts")], "lovec/lua/*": [libraryFile("sdk/lua/*.d.ts")] },
  };
  const settings = JSON.stringify({ compilerOptions, files: [...modules.keys()] }, undefined, 2);
  const tsconfig = settings.replace(/\n\}$/, () => `,\n  ${recordOf(modules.keys())}\n}\n`);
  return new Map([...modules, [TSCONFIG_FILE, tsconfig]].map(([name, text]) => [name, Buffer.from(text)]));
}
