import * as sdk from "../../sdk/index.js";
import { splitNamespaceImports } from "./namespace-imports.js";

test("modules get imports of their own, and everything else keeps its place", () => {
  const source = `import {\n  graphics, // draws, math\n  run, type data, window as view } from 'lovec/sdk';\nrun({});`;
  expect(splitNamespaceImports(source).split("\n")).toEqual([
    "import {",
    " ".repeat(26),
    "  run, type data,                } from 'lovec/sdk';",
    "run({});",
    'import * as graphics from "lovec/sdk/graphics";',
    'import * as view from "lovec/sdk/window";',
  ]);
});

test("every namespace of the SDK is known", () => {
  const names = Object.keys(sdk).filter((name) => typeof sdk[name] === "object");
  const split = splitNamespaceImports(`import { ${names.join(", ")} } from "lovec/sdk";`);
  expect(split).toMatch(/^import \{ +\} from/);
});

test("other imports are left alone", () => {
  const source = `import type { graphics } from "lovec/sdk";\nimport { math } from "./mine.js";`;
  expect(splitNamespaceImports(source)).toBe(source);
});
