import js from "@eslint/js";
import tseslint from "typescript-eslint";

/** Keeps imports running one way: `files` may import nothing that matches `regex`. */
function forbid(files, regex, message) {
  return {
    files,
    ignores: ["**/*.test.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
  };
}

export default tseslint.config(
  { ignores: ["lib", "dist", "**/generated"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["**/*.ts"],
    ignores: ["**/*.test.ts", "fixtures/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["**/*.cjs"],
    languageOptions: { sourceType: "commonjs" },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  forbid(["compiler/**"], "^node:|^typescript$|\\./(cli|sdk)/", "The compiler also runs in a browser, on its own."),
  forbid(["sdk/love/**"], "^node:|\\./(cli|compiler|lua|bindings|host)/", "sdk/love knows nothing of Lua or the page."),
  forbid(["sdk/lua/**"], "^node:|\\./(cli|love|bindings|host)/", "sdk/lua knows nothing of LÖVE."),
  forbid(["sdk/host/**"], "^node:|\\./(cli|compiler|lua|bindings)/", "A TypeScript game carries no Lua runtime."),
  forbid(["sdk/bindings/**"], "^node:|\\./cli/", "The SDK runs in a browser."),
);
