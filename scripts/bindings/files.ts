// The text of each file in sdk/bindings/generated/.
import { readApi, type Api, type Member } from "./api.js";
import { functionCode, type Callee } from "./function.js";
import { manifestOf } from "./manifest.js";
import { Output } from "./output.js";
import type { ObjectType } from "./shape.js";
import { signaturesOf } from "./signatures.js";
import { fileOf, Sources, Unbindable, type ReadFile } from "./sources.js";

export interface Generated {
  /** By path below the generated folder. */
  files: Map<string, string>;
  /** One line for each function that was left unbound. */
  problems: string[];
}

/** The import path of the file that defines a class, from `depth` folders below sdk/. */
function classFile({ declaration }: ObjectType, depth: number): string {
  return fileOf(declaration).replace(/^sdk\/(.*)\.ts$/, `${"../".repeat(depth)}$1.js`);
}

function typesOf(api: Api, module: string): ObjectType[] {
  return [...api.methods.keys()].filter((type) => type.module === module);
}

function moduleFile(api: Api, module: string, problems: string[]): string {
  const out = new Output(api.enums, new Set(api.functions.get(module)?.map(({ name }) => name)));
  const body = ['import * as $ from "../support/index.js";'];
  /** Writes each member that can be bound, and takes the others off the list. */
  const bind = (members: Member[], owner: string, write: (member: Member) => string): string[] =>
    [...members].flatMap((member) => {
      try {
        if (member.problem && !member.manual) throw new Unbindable(member.problem);
        return [write(member)];
      } catch (error) {
        if (!(error instanceof Unbindable)) throw error;
        problems.push(`${member.file}: ${owner}${member.name} is not bound: ${error.message}`);
        members.splice(members.indexOf(member), 1);
        return [];
      }
    });

  const functions = bind(api.functions.get(module) ?? [], `love.${module}.`, ({ name, manual, signatures }) => {
    if (manual) return `export { ${name} } from "../manual/${module}.js";`;
    const code = out.use(`../../love/${module}/index.js`, name, `sdk_${name}`);
    return `export function ${name}${functionCode(out, signatures, { code })}`;
  });
  body.push(...functions);
  for (const type of typesOf(api, module)) {
    const methods = bind(api.methods.get(type) ?? [], `${type.name}:`, ({ name, manual, signatures }) => {
      if (manual) return `${name}: ${out.use(`../manual/${manual.module}.js`, manual.name)},`;
      const callee: Callee = { code: `self.${name}`, selfCheck: out.checker("check", type) };
      return `${name}${functionCode(out, signatures, callee)},`;
    });
    const sdkClass = out.use(classFile(type, 2), type.name, `sdk_${type.name}`);
    body.push(`export const ${type.name}: $.LuaType = { type: ${sdkClass}, methods: {`, ...methods, "} };");
  }
  return out.text(body);
}

function checksFile(api: Api, module: string): string {
  const out = new Output();
  const body = ['import * as $ from "../../support/index.js";'];
  for (const type of typesOf(api, module)) {
    const name = out.use(classFile(type, 3), type.name);
    body.push(
      `export function check${name}(value: $.Value, position: number): ${name} {`,
      "  const object = $.contentOf(value);",
      `  if (object instanceof ${name}) return object;`,
      `  throw $.objectError(value, position, ${name});`,
      "}",
      `export function is${name}(value: $.Value): boolean {`,
      `  return typeof value === "object" && ($.contentOf(value) instanceof ${name} || $.isReleased(value, ${name}));`,
      "}",
    );
  }
  const enums = api.enums.filter(({ alias }) => alias?.module === module);
  for (const [name, { label, values, isListed }] of new Map(enums.map((shape) => [shape.alias?.name, shape]))) {
    body.push(
      `const all${name} = /* @__PURE__ */ new $.Choices("${label}", ${JSON.stringify(values)}, ${isListed});`,
      `export function check${name}(value: $.Value, position: number): $.ChoiceOf<typeof all${name}> {`,
      `  return all${name}.check(value, position);`,
      "}",
      `export function is${name}(value: $.Value): boolean {`,
      `  return all${name}.has(value);`,
      "}",
    );
  }
  return out.text(body);
}

/** `modules` are the folders of sdk/love/, "core" among them. */
export function generateBindings(read: ReadFile, modules: string[]): Generated {
  const api = readApi(new Sources(read), modules);
  const generated: Generated = { files: new Map(), problems: [] };
  for (const module of modules) generated.files.set(`${module}.ts`, moduleFile(api, module, generated.problems));
  for (const module of modules) generated.files.set(`checks/${module}.ts`, checksFile(api, module));
  const manifest = [
    'import type { Manifest } from "../link.js";',
    `export const manifest: Manifest = ${JSON.stringify(manifestOf(api))};`,
  ];
  generated.files.set("manifest.ts", new Output().text(manifest));
  const signatures = [`export const signatures: unknown = ${JSON.stringify(signaturesOf(api))};`];
  generated.files.set("signatures.ts", new Output().text(signatures));
  return generated;
}
