// What the solved constraints say of an expression.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import { isSimple } from "../source.js";
import { Frame } from "./frame.js";
import { isNil, isSite, kindOf, type Atom, type Cell, type Site } from "./graph.js";
import { Heap } from "./heap.js";
import { STANDARD } from "./signatures.js";
import { matches } from "./texts.js";

export abstract class Answers extends Heap {
  protected readonly root: Frame = new Frame(this);
  readonly values: Frame["values"] = this.root.values;
  readonly calls: Frame["calls"] = this.root.calls;
  readonly variables: Frame["variables"] = this.root.variables;
  private methodNames: Set<string> | undefined;

  /** What an expression may be, nil aside. */
  atoms(node: Lua.Expression): Atom[] {
    return [...(this.values.get(node)?.atoms ?? [])].filter((atom) => !isNil(atom));
  }

  variable(variable: Variable): Cell {
    return this.variables.get(variable) ?? this.cell();
  }

  may(node: Lua.Expression, ...kinds: ReturnType<typeof kindOf>[]): boolean {
    for (const atom of this.values.get(node)?.atoms ?? [])
      if (atom === "unknown" || kinds.includes(kindOf(atom))) return true;
    return false;
  }

  only(node: Lua.Expression, ...kinds: ReturnType<typeof kindOf>[]): boolean {
    return this.atoms(node).every((atom) => kinds.includes(kindOf(atom)));
  }

  /** Whether strings or the engine's objects have a method of this name. A game may add to those of strings. */
  isMethodName(name: string): boolean {
    this.methodNames ??= new Set(
      [...Object.keys(this.signatures.functions), ...STANDARD.keys()].flatMap(
        (path) => /(?::|^string\.)(\w+)$/.exec(path)?.[1] ?? [],
      ),
    );
    return this.methodNames.has(name) || this.mayHold(this.library("string"), name);
  }

  /** Whether `object.name` means in JavaScript what it does in Lua. */
  hasPlainField(object: Lua.Expression, name: string): boolean {
    if (name in {} || name === "__index" || name === "__newindex") return false;
    const couldBeMethod =
      name in String.prototype || /^(type|typeOf|release|(get|set|is)[A-Z]\w*)$/.test(name) || this.isMethodName(name);
    return !couldBeMethod || !this.may(object, "string", "object");
  }

  /** Whether something may be stored in a table under this name. */
  mayHold(site: Site, name: string): boolean {
    return (
      site.stored.has(name) || site.named.atoms.size > 0 || [...site.patterned.keys()].some((it) => matches(it, name))
    );
  }

  /** The tables that it inherits from directly. */
  parentsOf({ metatables }: Site): Site[] {
    return [...metatables.atoms]
      .filter(isSite)
      .flatMap(({ fields }) => [...(fields.get("__index")?.atoms ?? [])].filter(isSite));
  }

  /** These tables, and all that they inherit from. */
  withInherited(sites: Site[]): Site[] {
    const all = new Set(sites);
    for (const site of all) for (const parent of this.parentsOf(site)) all.add(parent);
    return [...all];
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
          if (isSite(parent) ? this.mayHold(parent, name) : !isNil(parent)) return true;
          seen.add(parent);
        }
      }
    }
    return false;
  }
}
