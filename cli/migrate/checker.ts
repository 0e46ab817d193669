// Checks a migrated project as `tsc --strict` would, in memory.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { libraryFile, packageRoot } from "../package.js";

export const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  target: "ES2022",
  module: "Preserve",
  skipLibCheck: true,
  types: [],
};

/** Where the types of the package's imports are. A checkout that has built only its JavaScript has the sources. */
export function typeFiles(): Record<string, string> {
  const find = (stem: string): string =>
    [libraryFile(`${stem}.d.ts`), path.join(packageRoot, `${stem}.ts`)].find(fs.existsSync)!;
  return { "lovec/sdk": find("sdk/index"), "lovec/lua": find("sdk/lua/index") };
}

export const ROOT = "/migrated/";

export class Checker {
  private readonly parsed = new Map<string, ts.SourceFile | undefined>();
  private readonly options: ts.CompilerOptions;
  private readonly host: ts.CompilerHost;
  private last: ts.Program | undefined;

  /** `texts` are by path in the project. They may change between calls. */
  constructor(private readonly texts: Map<string, string>) {
    const paths = Object.fromEntries(Object.entries(typeFiles()).map(([name, file]) => [name, [file]]));
    this.options = ts.convertCompilerOptionsFromJson({ ...COMPILER_OPTIONS, paths }, ROOT).options;
    const disk = ts.createCompilerHost(this.options);
    const own = (file: string): string | undefined =>
      file.startsWith(ROOT) ? texts.get(file.slice(ROOT.length)) : undefined;
    this.host = {
      ...disk,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      directoryExists: (folder) => `${folder}/`.startsWith(ROOT) || ts.sys.directoryExists(folder),
      fileExists: (file) => own(file) !== undefined || disk.fileExists(file),
      getSourceFile: (file, version) => {
        const text = own(file);
        if (!this.parsed.has(file) || (text !== undefined && this.parsed.get(file)!.text !== text)) {
          this.parsed.set(
            file,
            text === undefined ? disk.getSourceFile(file, version) : ts.createSourceFile(file, text, version, true),
          );
        }
        return this.parsed.get(file);
      },
    };
  }

  /** As of the last check. */
  get types(): ts.TypeChecker {
    return this.last!.getTypeChecker();
  }

  /** The errors of those of these files that have any. */
  check(files: Iterable<string>): Map<string, ts.DiagnosticWithLocation[]> {
    const roots = [...this.texts.keys()].map((file) => ROOT + file);
    const program = (this.last = ts.createProgram(roots, this.options, this.host, this.last));
    const errors = [...files].map((file) => {
      const source = program.getSourceFile(ROOT + file)!;
      return [file, [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]] as [
        string,
        ts.DiagnosticWithLocation[],
      ];
    });
    return new Map(errors.filter(([, found]) => found.length > 0));
  }
}
