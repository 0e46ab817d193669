import { loosen } from "./loosen.js";

test("an import that TypeScript rejects is left as it is, and reported", () => {
  const text = 'import { absent } from "./other.js";\nabsent();\n';
  const texts = new Map([
    ["main.ts", text],
    ["other.ts", "export const present = 1;\n"],
  ]);
  expect(loosen(texts).get("main.ts")).toEqual([expect.stringContaining("absent")]);
  expect(texts.get("main.ts")).toBe(text);
});
