// One file's TypeScript.
import type * as Lua from "../../parse/ast.js";
import type { ClassPlan } from "../plan/classes.js";
import { bindingOf, type Binding } from "../plan/modules.js";
import { contains, definition, is, visit, type Node, type SourceFile } from "../source.js";
import { ALIAS_MARK, exportWord, typeOfName } from "./assignment.js";
import { classText, memberText } from "./class.js";
import { expression, helperCall, storedValue } from "./expression.js";
import { Scope, type Project } from "./scope.js";
import { block, statement } from "./statement.js";
import { importPath, quote, safeName } from "./text.js";

/** The import, and what is left to do where the `require` stood. */
function importStatement(scope: Scope, node: Lua.Statement, target: SourceFile): [string, string?] {
  const { modules, classes } = scope.plan;
  const path = importPath(scope.path, target.path);
  const name = definition(node)?.name;
  if (!name) return [`import ${path};`];
  if (modules.aliases.has(bindingOf(name))) {
    // TypeScript drops an import whose name is not used, and with it the running of the module.
    const isRead = name.variable
      ? name.variable.escapes || name.variable.calls.length > 0
      : modules.global(name.name).reads.some(({ file }) => file === scope.file);
    return [isRead ? `import ${scope.identifier(name)} from ${path};` : `import ${path};`];
  }
  const imported = scope.fresh(`${safeName(name.name)}Module`);
  const isDeclared = node.kind === "Local" || (!name.variable && modules.global(name.name).declaration === node);
  const word = modules.isAssignedOnce(name) ? "const" : "let";
  const left = isDeclared ? `${exportWord(scope, name)}${word} ${scope.identifier(name)}` : expression(scope, name);
  return [
    `import ${imported} from ${path};`,
    `${left} = ${imported}${classes.exportedBy(target) ? ".prototype" : ""};`,
  ];
}

/** A class is written after the constants that follow its declaration, since its methods did. Gives what it precedes. */
function placeOf({ file, plan }: Scope, type: ClassPlan): Lua.Statement {
  const { body } = file.parsed.chunk;
  const following = body.slice(body.indexOf(type.declaration) + 1).filter((node) => !type.absorbed.has(node));
  const used = new Set([type.name, ...type.data].flatMap(namesIn));
  const isConstant = (node: Lua.Statement): boolean =>
    (is(node, "Local") || (is(node, "Assignment") && node.targets.every((target) => is(target, "Name")))) &&
    plan.classes.named(definition(node)?.name, file)?.declaration !== node &&
    !namesIn(node).some((name) => used.has(name)) &&
    !contains(node, (inner) => (is(inner, "Call") || is(inner, "MethodCall")) && !plan.modules.imports.has(inner));
  const isLasting = type.data.every((item) => !contains(item, (inner) => is(inner, "Call") || is(inner, "MethodCall")));
  return (isLasting && !type.wrapper && following.find((node) => !isConstant(node))) || type.declaration;
}

function namesIn(node: Node): Binding[] {
  const names: Binding[] = [];
  visit(node, (inner) => void (is(inner, "Name") && names.push(bindingOf(inner))));
  return names;
}

function findVisibleClasses(scope: Scope): void {
  const { modules, classes } = scope.plan;
  const { chunk } = scope.file.parsed;
  for (const node of chunk.body) {
    const name = definition(node)?.name;
    const type = classes.named(name, scope.file);
    const isRead = name?.variable ? name.variable.escapes || name.variable.calls.length > 0 : false;
    if (type && (isRead || type.file === scope.file))
      scope.visibleClasses.set(type, name!.variable ? scope.names.get(name!.variable)! : safeName(name!.name));
  }
  for (const [name, { reads }] of modules.globals) {
    const use = reads.find(({ file }) => file === scope.file);
    const type = use && classes.named(use.node, scope.file);
    if (type && !scope.visibleClasses.has(type))
      scope.visibleClasses.set(type, scope.identifier({ ...use.node, name }));
  }
}

function defaultClass({ plan, file }: Scope): ClassPlan | undefined {
  const type = plan.classes.exportedBy(file);
  return type && plan.classes.isDefaultExport(type) && type.file === file ? type : undefined;
}

/** Imports run first wherever they stand, so they are given apart. */
function topLevel(scope: Scope): { imports: string; code: string } {
  const { modules, classes } = scope.plan;
  const { chunk } = scope.file.parsed;
  const own = [...classes.bySite.values()].filter(({ file }) => file === scope.file);
  let imports = "";
  const moved = new Set<Lua.Statement>();
  const hasLabel = chunk.body.some(({ kind }) => kind === "Label");
  const write = (node: Lua.Statement): string => {
    const loaded = node.kind === "CallStatement" ? node.call : definition(node)?.value;
    const target = loaded && modules.imports.get(loaded);
    if (target) {
      const [line, rest] = importStatement(scope, node, target);
      if (rest === undefined && !hasLabel) return (moved.add(node), line);
      imports += `${line}\n`;
      return rest ?? "";
    }
    if (own.some((type) => type.declaration === node || type.absorbed.has(node))) return "";
    if (node.kind !== "Return") return statement(scope, node);
    const [value] = node.values;
    if (defaultClass(scope)) return "";
    return value
      ? `export default ${classes.exportedBy(scope.file) ? scope.identifier(value as Lua.Name) : storedValue(scope, value)};`
      : "";
  };
  const members = new Map(own.flatMap((type) => type.members.map((member) => [member.node, member])));
  if (hasLabel) {
    const code = block(scope, chunk.body, chunk, (_, node) => write(node));
    return { imports, code };
  }
  // A class's declaration is written first, since its comments come before those of its methods.
  const texts = new Map<Lua.Statement | Lua.KeyedItem, string>();
  const openings = new Map<ClassPlan, string>();
  const placed = new Map<Lua.Statement, string>();
  let from = 0;
  for (const node of chunk.body) {
    const [member, type] = [members.get(node), own.find(({ declaration }) => declaration === node)];
    if (type) openings.set(type, scope.comments.between(from, node.start));
    texts.set(
      node,
      type ? "" : scope.comments.around(from, node, () => (member ? memberText(scope, member) : write(node))),
    );
    if (moved.has(node)) {
      imports += texts.get(node);
      texts.delete(node);
    }
    from = node.end;
  }
  for (const type of own) {
    const gathered = type.members.flatMap(({ node }) => (node.kind === "Keyed" ? [] : [texts.get(node)!]));
    const text =
      classText(scope, type, gathered) + scope.comments.between(type.declaration.start, type.declaration.end);
    for (const { node } of type.members) texts.delete(node);
    const place = placeOf(scope, type);
    placed.set(place, `${placed.get(place) ?? ""}\n${openings.get(type)}${text}\n`);
  }
  const code = chunk.body.map((node) => (placed.get(node) ?? "") + (texts.get(node) ?? "")).join("");
  return { imports, code: code + scope.comments.between(0, Infinity) };
}

/** Gives a function, to call once every module has said which classes it names. */
export function writeModule(project: Project, file: SourceFile): () => string {
  const scope = new Scope(project, file);
  const { modules, classes } = project.plan;
  const { chunk } = file.parsed;
  let [start, required] = ["", ""];
  let code: string;
  const header = scope.comments.between(0, headerEnd(scope));
  if (modules.wrapped.has(file)) {
    scope.current.rest = modules.usesArguments(file) ? scope.temporary("args") : "";
    code = `export function runFile(${scope.current.rest && `...${scope.current.rest}: any[]`}) {\n${block(scope, chunk.body, chunk)}}\n`;
  } else {
    findVisibleClasses(scope);
    const name = modules.names.get(file);
    scope.current.rest = name === undefined ? scope.temporary("moduleArgs") : `[${quote(name)}]`;
    if (name === undefined && modules.usesArguments(file))
      start += `const ${scope.current.rest} = ${helperCall(scope, "moduleArguments")};\n`;
    for (const { owner, declaration, writes } of modules.globals.values()) {
      const { node } = writes[0] ?? {};
      const isLibrary =
        node &&
        project.plan.flow
          .atoms(node)
          .some((atom) => typeof atom === "object" && atom.kind === "builtin" && atom.path.startsWith("class "));
      if (owner === file && !declaration && !isLibrary)
        start += `${exportWord(scope, node)}let ${scope.identifier(node)}: ${typeOfName(scope, node)};\n`;
    }
    ({ imports: required, code } = topLevel(scope));
  }
  const isUsed = (position: string): boolean => scope.mentioned.has(file.facts.variables[Number(position)]);
  code = code.replace(new RegExp(`${ALIAS_MARK.source}(\n?)`, "g"), (_, position: string, text: string, end: string) =>
    isUsed(position) ? text + end : "",
  );
  return () => {
    const own = [...classes.bySite.values()].filter((type) => type.file === file);
    const renamed = own.filter(
      (type) =>
        project.exportedClasses.has(type) &&
        type !== defaultClass(scope) &&
        !exportWord(scope, type.name) &&
        scope.identifier(type.name) !== safeName(type.name.name),
    );
    const main = defaultClass(scope);
    const mainName = main && scope.identifier(main.name);
    const isExported = (name: string): boolean =>
      own.some((type) => scope.identifier(type.name) === name && project.exportedClasses.has(type));
    const body = code.replace(/\0class ([\w$]+)\0/g, (_, name: string) =>
      name === mainName ? "export default " : isExported(name) ? "export " : "",
    );
    const extra = renamed
      .map((type) => `export type { ${scope.identifier(type.name)} as ${safeName(type.name.name)} };\n`)
      .join("");
    // The list of modules must be entered before any of them, or they would run in another order.
    const first =
      file.path === "main.lua" && hasExports(project) && !scope.importsValueFrom(project.layout.exports)
        ? `import ${importPath(file.path, project.layout.exports)};\n`
        : "";
    const imports = scope.importLines(start + body);
    const text = `${header}${header && "\n"}${imports}${first}${required}\n${start}${start && "\n"}${body}${extra}`;
    return /^(import|export) /m.test(text) ? text : `${text}\nexport {};\n`;
  };
}

/** Comments that a blank line parts from the first statement are about the file, and stay above the imports. */
function headerEnd({ file, comments }: Scope): number {
  const first = file.parsed.chunk.body[0]?.start ?? 0;
  const starts = [...file.parsed.comments.map(({ start }) => start).filter((start) => start < first), first];
  return starts.findLast((start) => comments.blankBefore(start)) ?? 0;
}

export function exportedGlobals({ plan }: Project): [name: string, owner: SourceFile][] {
  return [...plan.modules.globals].flatMap(([name, { owner, reads }]) => {
    const isLibrary = reads.some(({ node }) =>
      plan.flow
        .atoms(node)
        .some((atom) => typeof atom === "object" && atom.kind === "builtin" && atom.path.startsWith("class ")),
    );
    return owner && !isLibrary && reads.some(({ file }) => file !== owner)
      ? [[name, owner] as [string, SourceFile]]
      : [];
  });
}

function hasExports(project: Project): boolean {
  return exportedGlobals(project).length > 0;
}
