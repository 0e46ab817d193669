import fs from "node:fs";
import { transformSync } from "esbuild";
import * as support from "../../sdk/bindings/support/index.js";
import { listOf, tableOf } from "../../sdk/lua/value.js";
import { generateBindings } from "./files.js";

const INDEX = "sdk/love/demo/index.ts";
const IMPORTS = 'import type { Flag, Index, Multiple } from "../core/types.js";\n';

function read(file: string): string | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined;
}

function generate(source: string): ReturnType<typeof generateBindings> {
  return generateBindings((file) => (file === INDEX ? IMPORTS + source : read(file)), ["demo"]);
}

/** Runs the binding of a module whose one function, `f`, returns `result`. */
function call(source: string, args: unknown[], result?: unknown): { given: unknown[]; results: unknown } {
  const { files } = generate(source);
  let given: unknown[] = [];
  const sdk = { f: (...values: unknown[]) => ((given = values), result) };
  const load = (name: string): unknown => {
    if (name.includes("support/")) return support;
    if (name.includes("love/")) return sdk;
    const module = { exports: {} };
    const { code } = transformSync(files.get(name.replace(/^\.\/|js$/g, "") + "ts")!, { loader: "ts", format: "cjs" });
    new Function("module", "require", code)(module, load);
    return module.exports;
  };
  const results = (load("demo.js") as typeof sdk).f(...args);
  return { given, results };
}

test("every signature of the SDK is bound", () => {
  expect(generateBindings(read, fs.readdirSync("sdk/love")).problems).toEqual([]);
});

test("a signature that cannot be bound is reported, and the rest are written", () => {
  const { files, problems } = generate("export function f(at: Date): void; export function g(): number;");
  expect(problems).toEqual([`${INDEX}: love.demo.f is not bound: the type \`Date\` has no Lua form`]);
  expect(files.get("manifest.ts")).toContain('"demo":{"g":[]}');
});

test.each([
  ["(at: Index, on: Flag, text: string): void", [2, 0, "\xc3\xa9\xff"], [1, true, "é\udcff"]],
  ["(size = 1, on?: boolean): void", ["0x10", 1], [16, undefined]],
  ["(value: number | string): void", ["1"], ["1"]],
  ["(value: string | Uint8Array): void", ["a"], [Uint8Array.of(97)]],
  ["(...rest: Index[]): void", [1, 2], [0, 1]],
  ["(...rest: [x: number, y: number] | [point: [number, number]]): void", [listOf([1, 2])], [[1, 2]]],
  ["(rows: number[] | number[][]): void", [listOf([listOf([1])])], [[[1]]]],
  ["(options: Partial<{ on: boolean; size: number }>): void", [tableOf({ on: 1, size: "big" })], [{ on: true }]],
])("arguments cross for %s", (signature, args, expected) => {
  expect(call(`export function f${signature};`, args).given).toStrictEqual(expected);
});

test.each([
  ["void", undefined, []],
  ["Index | undefined", 0, 1],
  ["[Index, string]", [0, "é"], [1, "\xc3\xa9"]],
  ["Multiple<number>", [5], 5],
  ["[number, number] | undefined", undefined, undefined],
])("results cross for %s", (type, result, expected) => {
  expect(call(`export function f(): ${type};`, [], result).results).toEqual(expected);
});

test("overloads are told apart by the values, and what fits none is refused as a number", () => {
  const source = `
    export function f(kind: "data", name: string): void;
    export function f(name: string, at?: Index): void;
    export function f(...args: unknown[]): void {}`;
  expect(call(source, ["data", "a"]).given).toEqual(["data", "a"]);
  expect(call(source, ["data", 2]).given).toEqual(["data", 1]);
  const colors = "export function f(red: number): void; export function f(color: number[]): void;";
  expect(() => call(colors, [true])).toThrow("(number expected, got boolean)");
});

test("a bad enum is refused in LÖVE's words", () => {
  const source = '/** @luaEnum draw mode */ export type Mode = "line" | "fill"; export function f(mode: Mode): void;';
  expect(() => call(source, ["x"])).toThrow("Invalid draw mode 'x', expected one of: 'line', 'fill'");
});
