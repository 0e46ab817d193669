const SDK_IMPORT = /^import\s*\{[^}]*\}\s*from\s*["']lovec\/sdk["']/gm;
const MODULES =
  "audio|data|event|filesystem|font|graphics|image|joystick|keyboard|math|mouse|physics|sound|system|thread|timer|touch|video|window";
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
const MODULE_SPECIFIER = new RegExp(`(?<=[{,]\\s*)(${MODULES})(?:\\s+as\\s+([^\\s,}]+))?\\s*(?:,|(?=\\}))`, "g");

function blank(text: string): string {
  return text.replace(/\S/g, " ");
}

/**
 * Turns `import { graphics } from "lovec/sdk"` into `import * as graphics from "lovec/sdk/graphics"`, since esbuild
 * keeps the whole of a namespace that was exported again. The new imports go last, so that no position moves.
 */
export function splitNamespaceImports(source: string): string {
  let added = "";
  const kept = source.replace(SDK_IMPORT, (statement) =>
    statement.replace(COMMENT, blank).replace(MODULE_SPECIFIER, (specifier, module: string, alias?: string) => {
      added += `\nimport * as ${alias ?? module} from "lovec/sdk/${module}";`;
      return blank(specifier);
    }),
  );
  return kept + added;
}
