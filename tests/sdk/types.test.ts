import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { packageRoot } from "../../cli/package.js";
import { readModules } from "../../scripts/reference/members.js";
import { referencePages } from "../../scripts/reference/pages.js";
import { SDK_ENTRY, sdkProgram } from "../../scripts/reference/program.js";

const HEAD = `import { graphics, keyboard, physics, run } from "lovec/sdk";
const body = physics.newBody(physics.newWorld());\n`;

/** What is wrong, the code with that mistake, and the code mended. */
const MISTAKES = [
  ["draw mode", `graphics.circle("filled", 1, 2, 3)`, `graphics.circle("fill", 1, 2, 3)`],
  ["key name", `keyboard.isDown("rigth")`, `keyboard.isDown("right")`],
  [
    "key in a callback",
    `run({ keypressed(key) { key === "esc"; } })`,
    `run({ keypressed(key) { key === "escape"; } })`,
  ],
  ["callback name", `run({ keyPressed() {} })`, `run({ keypressed() {} })`],
  ["argument count", `graphics.rectangle("fill", 1, 2, 3)`, `graphics.rectangle("fill", 1, 2, 3, 4)`],
  [
    "joint method",
    `physics.newDistanceJoint(body, body, 0, 0, 1, 1).setMotorSpeed(1)`,
    `physics.newRevoluteJoint(body, body, 0, 0).setMotorSpeed(1)`,
  ],
];

const read = (file) => fs.readFileSync(path.join(packageRoot, file), "utf8");
const examples = ["docs/sdk.md", "docs/sdk-from-love.md"].flatMap((page) =>
  [...read(page).matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code], index) => [`example ${index + 1} of ${page}`, code]),
);

const sources = [
  ...MISTAKES.flatMap(([, wrong, right]) => [HEAD + wrong, HEAD + right]),
  ...examples.map(([, code]) => code),
];
const nameOf = (code) => path.join(packageRoot, `sample-${sources.indexOf(code)}.ts`);
const program = sdkProgram(new Map(sources.map((code) => [nameOf(code), code])));
const modules = readModules(program);

function errorsIn(code) {
  const file = program.getSourceFile(nameOf(code));
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  return errors.map((error) => ts.flattenDiagnosticMessageText(error.messageText, "\n"));
}

function* signatures(members, owner) {
  for (const member of members) {
    yield [`${owner}.${member.name}`, member.signatures];
    yield* signatures(member.members, member.name);
  }
}

test.each(MISTAKES)("a wrong %s fails to compile", (_what, wrong, right) => {
  expect(errorsIn(HEAD + right)).toEqual([]);
  expect(errorsIn(HEAD + wrong)).toHaveLength(1);
});

test.each(examples)("%s compiles", (_name, code) => {
  expect(errorsIn(code)).toEqual([]);
});

test("every public member has a doc comment, and none has the type any", () => {
  const all = modules.flatMap(({ name, members }) => [...signatures(members, name)]);
  expect(all.length).toBeGreaterThan(900);
  expect(all.filter(([, [first]]) => !first.comment).map(([name]) => name)).toEqual([]);
  expect(all.filter(([, forms]) => forms.some(({ code }) => /\bany\b/.test(code))).map(([name]) => name)).toEqual([]);
});

test("lovec/sdk exports every module, and each of their classes and types by its own name", () => {
  const checker = program.getTypeChecker();
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(SDK_ENTRY)))
    .map(({ name }) => name);
  const namespaces = fs
    .readdirSync(path.join(packageRoot, "sdk/love"))
    .filter((name) => !["core", "generated"].includes(name));
  const types = modules.flatMap(({ members }) =>
    members.filter(({ kind }) => kind !== "function").map(({ name }) => name),
  );
  expect([...namespaces, ...types].filter((name) => !exported.includes(name))).toEqual([]);
});

test("the API reference is what `npm run docs` writes", () => {
  const stale = [...referencePages(modules)].filter(([file, text]) => read(file) !== text);
  expect(stale.map(([file]) => file)).toEqual([]);
});
