// Finds declarations by name. Syntax alone is enough, and unlike the checker it keeps aliases and a union's order.
import path from "node:path";
import ts from "typescript";

/** A file's text by its path from the project's root, or `undefined` if there is no such file. */
export type ReadFile = (file: string) => string | undefined;

/** Why a signature cannot be bound. */
export class Unbindable extends Error {}

export function fileOf(node: ts.Node): string {
  return node.getSourceFile().fileName;
}

export function hasModifier(node: ts.Node, ...kinds: ts.SyntaxKind[]): boolean {
  return (ts.canHaveModifiers(node) && ts.getModifiers(node)?.some(({ kind }) => kinds.includes(kind))) === true;
}

/** The text after a doc comment's tag, or `undefined` without the tag. */
export function tagOf(node: ts.Node, name: string): string | undefined {
  const comments = node.getSourceFile().text.slice(node.pos, node.getStart());
  return new RegExp(`@${name}\\b *([^\\n*@]*)`).exec(comments)?.[1].trim();
}

function declarationsIn(statement: ts.Statement): [name: string, node: ts.Node][] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.map((declaration) => [declaration.name.getText(), declaration]);
  }
  const { name } = statement as ts.DeclarationStatement;
  return name ? [[name.text, statement]] : [];
}

export class Sources {
  private readonly parsed = new Map<string, ts.SourceFile | undefined>();
  private readonly exported = new Map<string, Map<string, ts.Node[]>>();

  constructor(private readonly read: ReadFile) {}

  private statementsOf(file: string): readonly ts.Statement[] {
    if (!this.parsed.has(file)) {
      const text = this.read(file);
      const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
      this.parsed.set(file, text === undefined ? undefined : ts.createSourceFile(file, text, options, true));
    }
    return this.parsed.get(file)?.statements ?? [];
  }

  private exportsFrom(file: string, specifier: ts.Expression): Map<string, ts.Node[]> {
    const { text } = specifier as ts.StringLiteral;
    if (!text.startsWith(".") || text.includes("/generated/")) return new Map();
    return this.exportsOf(path.posix.join(path.posix.dirname(file), text).replace(/\.js$/, ".ts"));
  }

  /** The declarations of each name that a file exports. An overloaded function has several. */
  exportsOf(file: string): Map<string, ts.Node[]> {
    let found = this.exported.get(file);
    if (found) return found;
    this.exported.set(file, (found = new Map()));
    const statements = this.statementsOf(file);
    for (const statement of statements.filter((node) => hasModifier(node, ts.SyntaxKind.ExportKeyword))) {
      for (const [name, node] of declarationsIn(statement)) found.set(name, [...(found.get(name) ?? []), node]);
    }
    for (const { moduleSpecifier, exportClause } of statements.filter(ts.isExportDeclaration)) {
      const origin = moduleSpecifier && this.exportsFrom(file, moduleSpecifier);
      if (!exportClause) {
        for (const [name, nodes] of origin ?? []) if (!found.has(name)) found.set(name, nodes);
      } else if (ts.isNamedExports(exportClause)) {
        for (const { name, propertyName = name } of exportClause.elements) {
          const nodes = origin ? origin.get(propertyName.text) : this.lookUp(file, propertyName.text);
          if (nodes?.length) found.set(name.text, nodes);
        }
      }
    }
    return found;
  }

  /** What a name means at the top level of a file. */
  lookUp(file: string, name: string): ts.Node[] {
    const statements = this.statementsOf(file);
    const own = statements.flatMap(declarationsIn).filter(([declared]) => declared === name);
    if (own.length > 0) return own.map(([, node]) => node);
    for (const { importClause, moduleSpecifier } of statements.filter(ts.isImportDeclaration)) {
      const bindings = importClause?.namedBindings;
      const elements = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
      const element = elements.find((candidate) => candidate.name.text === name);
      if (element)
        return this.exportsFrom(file, moduleSpecifier).get((element.propertyName ?? element.name).text) ?? [];
    }
    return [];
  }
}
