import path from "node:path";
import type { StringLiteral } from "../../compiler/parse/ast.js";
import { decodeUtf8 } from "../../sdk/love/core/utf8.js";
import type { Files } from "../project/files.js";

export function textOf({ value }: StringLiteral): string {
  return decodeUtf8(Buffer.from(value, "latin1"));
}

function normalize(file: string): string {
  return path.posix.normalize(`/${file}`).slice(1);
}

function moduleFiles(name: string): string[] {
  const stem = normalize(name.replaceAll(".", "/"));
  return [`${stem}.lua`, `${stem}/init.lua`, `${stem}.ts`, `${stem}/index.ts`];
}

/** Looks up the paths that a game's code spells. */
export class GameFiles {
  private readonly byLowerCase: Map<string, string>;

  constructor(private readonly files: Files) {
    this.byLowerCase = new Map([...files.keys()].map((file) => [file.toLowerCase(), file]));
  }

  read(file: string): Uint8Array | undefined {
    return this.files.get(normalize(file));
  }

  /** The file whose path differs from this one in letter case at most. */
  findInAnyCase(file: string): string | undefined {
    return this.byLowerCase.get(normalize(file).toLowerCase());
  }

  findModule(name: string): string | undefined {
    return moduleFiles(name).find((file) => this.files.has(file));
  }

  findModuleInAnyCase(name: string): string | undefined {
    return moduleFiles(name)
      .map((file) => this.findInAnyCase(file))
      .find(Boolean);
  }

  /** Whether a search path of the game's own could find it, whatever its extension. */
  hasModuleInAnyFolder(name: string): boolean {
    const stem = `/${name.replaceAll(".", "/")}`;
    return [...this.files.keys()].some((file) => `/${file}`.replace(/(\/init)?\.\w+$/, "").endsWith(stem));
  }

  /** A compiled library that `require` would find on some desktop, in any folder. */
  findNativeModule(name: string): string | undefined {
    const stems = [name.split(".")[0], name.split(/[./]/).at(-1)];
    return [...this.files.keys()].find((file) => stems.includes(/([^/]+)\.(so|dll|dylib)$/.exec(file)?.[1] ?? "/"));
  }
}
