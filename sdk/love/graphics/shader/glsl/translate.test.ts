import fc from "fast-check";
import { LoveError } from "../../../core/error.js";
import { ShaderError } from "./error.js";
import { translateShader } from "./translate.js";

const pixel = (body, globals = "") =>
  `${globals}\nvec4 effect(vec4 c, Image t, vec2 uv, vec2 s) {\n${body}\nreturn c; }`;
const translate = (body, globals?) => translateShader([pixel(body, globals)]);

function faultIn(code) {
  try {
    translateShader([code]);
  } catch (error) {
    if (error instanceof ShaderError) return `${error.line}: ${error.problem}`;
    throw error;
  }
}

const initialOf = (declaration) =>
  translate("u;", `uniform ${declaration};`).uniforms.find(({ name }) => name === "u").initial;

test.each([
  ["int u = 7 / 2 + (-7 >> 1) + 010 + 0x10", [23]],
  ["uint u = ~0u >> 28", [15]],
  ["vec3 u = cross(vec3(1, 0, 0), vec3(0, 2, 0)).zxy + 1", [3, 1, 1]],
  ["vec2 u = mat2(1, 2, 3, 4) * vec2(1, 10)", [31, 42]],
  ["vec3 u = vec2(1, 10) * mat3x2(1, 2, 3, 4, 5, 6)", [21, 43, 65]],
  ["mat3x2 u = transpose(mat2x3(1, 2, 3, 4, 5, 6))", [1, 4, 2, 5, 3, 6]],
  ["mat3 u = mat3(mat2(5))", [5, 0, 0, 0, 5, 0, 0, 0, 1]],
  ["bvec2 u = lessThan(ivec2(1, 3), ivec2(2.9))", [1, 0]],
  ["float u[] = float[](mod(-1, 4), pow(-3, 2), 1 > 2 ? 5 : 6)", [3, 9, 6]],
])("works out the first value of %s", (declaration, expected) => {
  expect(initialOf(declaration)).toEqual(expected);
});

test("lists the uniforms that the code can reach, by the names that send takes", () => {
  const globals = `struct L { vec2 at; float p[3]; }; uniform L l[2]; uniform float idle, hidden, viaGlobal;
    float unused() { return hidden; } float g = viaGlobal;`;
  const { uniforms } = translate("c.x = l[1].at.x + g;", globals);
  const own = uniforms.filter(({ code }) => code.startsWith("U")).map(({ name, count }) => `${name} x${count}`);
  expect(own).toEqual(["l[0].at x1", "l[0].p x3", "l[1].at x1", "l[1].p x3", "viaGlobal x1"]);
});

test("writes as many outputs as the code reaches", () => {
  const outputs = (body) =>
    translateShader([`void effect() { int i = 0; ${body} }`], { gammaCorrect: false, maxCanvases: 6 }).outputCount;
  expect(["", "love_Canvases[2].r = 1;", "love_Canvases[i].r = 1;"].map(outputs)).toEqual([1, 3, 6]);
});

test("ties each line of the translation to the user's", () => {
  const { code, sourceLines } = translate("\n\nc.x = 1234.5;").pixel;
  expect(sourceLines[code.split("\n").findIndex((line) => line.includes("1234.5"))]).toBe(5);
});

test("takes a byte order mark, any line ending, and stray bytes in comments", () => {
  const code = pixel("// caf\udce9 \\\n still a comment\nc.x = nothing;");
  for (const ending of ["\n", "\r\n", "\r"]) {
    expect(faultIn(`\ufeff${code.replaceAll("\n", ending)}`)).toBe("5: 'nothing' : undeclared identifier");
  }
});

test("refuses stages that disagree", () => {
  const vertex = (globals) => `${globals} vec4 position(mat4 m, vec4 p) { return p * u.x; }`;
  expect(() => translateShader([vertex("uniform vec2 u;"), pixel("c.x = u;", "uniform float u;")])).toThrow(
    "as 'vec2'",
  );
  expect(() => translateShader([vertex("varying vec2 u;"), pixel("c.x = u;", "varying float u;")])).toThrow(
    "as 'vec2'",
  );
});

describe("code that would exhaust the page", () => {
  const levels = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
  test.each([
    ["brackets", pixel(`c.x = ${"(".repeat(1e4)}1;`), "nests too deeply"],
    ["signs", pixel(`c.x = ${"- ".repeat(1e4)}1;`), "nests too deeply"],
    ["a sum", pixel(`c.x = 1${"+1".repeat(1e4)};`), "nests too deeply"],
    ["swizzles", pixel(`c = c${".xyzw".repeat(1e4)};`), "nests too deeply"],
    ["blocks", pixel("{".repeat(1e4)), "nests too deeply"],
    [
      "calls",
      pixel("f999();", `void f0() {}\n${levels(999, (i) => `void f${i + 1}() { f${i}(); }`)}`),
      "nests too deeply",
    ],
    [
      "doubling macros",
      pixel(
        "M40",
        levels(40, (i) => `#define M${i + 1} M${i} M${i}`),
      ),
      "too much code",
    ],
    ["nested macro calls", pixel(`${"F(".repeat(1e3)}1${")".repeat(1e3)}`, "#define F(x) x"), "nest too deeply"],
    ["arrays", pixel("float a[2000000000];"), "too large"],
    [
      "structs",
      pixel("", `struct S0 { vec4 a; };\n${levels(40, (i) => `struct S${i + 1} { S${i} a, b; };`)}`),
      "too large",
    ],
  ])("%s", (_, code, problem) => expect(faultIn(code)).toContain(problem));
});

describe("any text either translates or raises LÖVE's error", () => {
  const SAMPLE = `#define TWICE(x) ((x) + (x))
    #if defined(PIXEL) && 1 < 2
    struct S { vec2 a; float b[2]; }; uniform S u[2]; const int N = 3; extern number k = 1; varying vec2 v; float g = k * 2;
    float f(inout int n, const mat2 m) { n++; return m[0].x; }
    vec4 effect(vec4 c, Image t, vec2 uv, vec2 s) { float w[N] = float[](1, 2, 3); S p = uv.x > 0 ? u[0] : u[1];
      for (int i = 0; i < w.length(); i++) { c.rg += TWICE(w[i]) * p.a; switch (i) { case 1: break; default: g = f(i, mat2(1)); } }
      do { c = - c; } while (! (c.x >= 0)); return Texel(t, v) * pow(c, vec4(2)); }
    #endif`;
  const pieces = SAMPLE.match(/\s+|\w+|[-+<>=&]+|./g);
  const words = fc.constantFrom(
    ...new Set(pieces),
    "void",
    "##",
    "out",
    "layout",
    "constructor",
    "toString",
    "é",
    "/*",
    "1e",
    "",
  );

  function survives(code) {
    try {
      expect(translateShader([code]).pixel.code).not.toMatch(/undefined|NaN|\[object/);
    } catch (error) {
      if (!(error instanceof LoveError)) throw error;
    }
  }

  test("a working shader with a few pieces changed", () => {
    expect(faultIn(SAMPLE)).toBeUndefined();
    const edits = fc.array(fc.tuple(fc.nat(pieces.length - 1), words), { minLength: 1, maxLength: 3 });
    const edit = (changes) => changes.reduce((list, [at, word]) => list.with(at, ` ${word} `), pieces).join("");
    fc.assert(
      fc.property(edits, (changes) => survives(edit(changes))),
      { seed: 1, numRuns: 500 },
    );
  });

  test("words in any order", () => {
    const soup = fc.array(words, { maxLength: 8 }).map((list) => list.join(" "));
    fc.assert(
      fc.property(soup, fc.boolean(), (text, isBody) => survives(isBody ? pixel(`${text};`) : pixel("", text))),
      { seed: 2, numRuns: 200 },
    );
  });
});
