// The modules that hold what every file shares: globals and interfaces.
import { isBuiltInGlobal } from "../flow/signatures.js";
import { pathOf } from "../plan/call-graph.js";
import { exportedGlobals } from "./module.js";
import { Imports, type Project } from "./scope.js";
import { importPath, propertyKey, quote, safeName } from "./text.js";

export function writeExports(project: Project): string | undefined {
  const { order, aliases } = project.plan.modules;
  const exported = exportedGlobals(project);
  if (exported.length === 0) return undefined;
  const lines = order.flatMap((file) => {
    const names = exported.flatMap(([name, owner]) =>
      (aliases.get(name) ?? owner) !== file
        ? []
        : [aliases.has(name) ? `default as ${safeName(name)}` : safeName(name)],
    );
    const path = importPath(project.layout.exports, file.path);
    return names.length > 0
      ? [`export { ${names.join(", ")} } from ${path};`]
      : file.path === "main.lua"
        ? []
        : [`import ${path};`];
  });
  return `// The globals that one module declares. The modules run in this order, as they did in Lua.\n${lines.join("\n")}\n`;
}

export function writeState(project: Project): string | undefined {
  const { modules, flow } = project.plan;
  const scope = new Imports(project, project.layout.state, new Set(["G", "Globals"]));
  const atomsOf = (name: string): ReturnType<typeof flow.atoms> => [...flow.field(flow.globals, name).atoms];
  const fields = [...modules.globals].filter(
    ([name, { owner }]) => !owner && !isBuiltInGlobal(name) && !pathOf(atomsOf(name)[0]).startsWith("class "),
  );
  if (fields.length === 0) return undefined;
  const lines = fields.map(([name]) => `${propertyKey(name)}: ${project.types.of(atomsOf(name), scope)};`);
  const shared = fields.filter(([, { isShared }]) => isShared).map(([name]) => quote(name));
  const value = modules.sharesEveryGlobal
    ? `${scope.helper("lua")} as unknown as Globals`
    : shared.length > 0
      ? `${scope.helper("sharedGlobals")}<Globals>(${shared.join(", ")})`
      : "{} as Globals";
  return `${scope.importLines()}\n/** The globals that no one module can declare. */\nexport interface Globals {\n${lines.join("\n")}\n}\n\nexport const G = ${value};\n`;
}

export function writeTypes(project: Project): string | undefined {
  const { types } = project;
  const scope = new Imports(project, project.layout.types);
  const declarations: string[] = [];
  // Writing one may name more.
  for (const shape of types.shapes.named) declarations.push(types.declaration(shape, scope));
  return declarations.length > 0 ? `${scope.importLines()}\n${declarations.join("\n")}` : undefined;
}
