// What the solved constraints say of an expression.
import type * as Lua from "../../parse/ast.js";
import { isSimple } from "../source.js";
import { isNil, isSite, kindOf, type Atom, type Cell, type Site } from "./graph.js";
import { Heap } from "./heap.js";
import { STANDARD } from "./signatures.js";

export class Answers extends Heap {
  readonly values = new Map<Lua.Expression, Cell>();
  private methodNames: Set<string> | undefined;

  /** What an expression may be, nil aside. */
  atoms(node: Lua.Expression): Atom[] {
    return [...(this.values.get(node)?.atoms ?? [])].filter((atom) => !isNil(atom));
  }

  may(node: Lua.Expression, ...kinds: ReturnType<typeof kindOf>[]): boolean {
    for (const atom of this.values.get(node)?.atoms ?? [])
      if (atom === "unknown" || kinds.includes(kindOf(atom))) return true;
    return false;
  }

  only(node: Lua.Expression, ...kinds: ReturnType<typeof kindOf>[]): boolean {
    return this.atoms(node).every((atom) => kinds.includes(kindOf(atom)));
  }

  /** Whether strings or the engine's objects have a method of this name. */
  isMethodName(name: string): boolean {
    this.methodNames ??= new Set(
      [...Object.keys(this.signatures.functions), ...STANDARD.keys()].flatMap(
        (path) => /(?::|^string\.)(\w+)$/.exec(path)?.[1] ?? [],
      ),
    );
    return this.methodNames.has(name);
  }

  isMetatable(site: Site): boolean {
    return site.fields.has("__index") || site.fields.has("__newindex");
  }

  /** Whether it names one of the run time's own tables or functions, as `love.graphics` does. */
  isLibraryPath(node: Lua.Expression): boolean {
    const isOwn = (atom: Atom): boolean => kindOf(atom) === "builtin" || (isSite(atom) && atom.path !== undefined);
    const holder = node.kind === "Index" ? node.object : node;
    return isSimple(node) && this.atoms(holder).length === 1 && this.atoms(holder).every(isOwn);
  }

  /** Whether a key that is cleared on one of these tables would uncover an inherited value, or meet `__newindex`. */
  inherits(objects: Lua.Expression, name: string): boolean {
    const seen = new Set<Atom>(this.atoms(objects));
    for (const site of seen) {
      if (site === "unknown") return true;
      if (!isSite(site)) continue;
      for (const meta of site.metatables.atoms) {
        if (!isSite(meta) || meta.stored.has("__newindex")) return true;
        for (const parent of meta.fields.get("__index")?.atoms ?? []) {
          if (isSite(parent) ? parent.stored.has(name) || parent.named.atoms.size > 0 : !isNil(parent)) return true;
          seen.add(parent);
        }
      }
    }
    return false;
  }
}
