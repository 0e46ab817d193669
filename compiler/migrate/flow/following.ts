// When a file's or a function's code is followed, and the copies that follow it once more for one use.
import type * as Lua from "../../parse/ast.js";
import { entryOf } from "../maps.js";
import type { SourceFile } from "../source.js";
import { Answers } from "./answers.js";
import { libraryValue } from "./class-libraries.js";
import { isGeneric, isRecursive, mostCopies, reclassedCalls } from "./copies.js";
import { Frame, type Context } from "./frame.js";
import { isText, Pack, type Atom, type CallSite, type Closure } from "./graph.js";

export abstract class Following extends Answers {
  readonly closures = new Map<Lua.FunctionExpression, Closure>();
  private readonly copies = new Map<Closure, Map<Context, Closure>>();
  private readonly generic = new Map<Closure, boolean>();
  private readonly reclassed = new Set<unknown>(this.files.flatMap(reclassedCalls));
  private readonly followed = new Set<Closure>();
  private readonly copiedFrames: Frame[] = [];
  private readonly copiedClosures: Closure[] = [];
  private readonly copyCounts = new Map<Lua.Span, number>();
  protected current!: Closure;
  protected frame: Frame = this.root;

  /** States the constraints of a function's code. */
  protected abstract body(closure: Closure): void;

  /** What a library's unused functions would do to the game's values is left out: it is often to mix them all. */
  protected followUnused(): void {
    this.round++;
    Object.assign(this.effort, { steps: this.steps + this.effort.steps, widest: Math.min(this.effort.widest, 24) });
    for (const closure of this.closures.values()) {
      if (this.followed.has(closure) || !this.loaded.has(closure.file) || closure.file.library) continue;
      closure.isUnused = true;
      this.enter(closure, this.pack([], this.cell("unknown")));
    }
    this.solve();
  }

  protected follow(closure: Closure): void {
    if (this.followed.size === this.followed.add(closure).size) return;
    if (closure.original) this.follow(closure.original);
    const outer = this.frame;
    this.frame = closure.frame;
    this.body(closure);
    this.frame = outer;
  }

  load(file: SourceFile): Closure {
    const chunk = this.chunks.get(file)!;
    if (this.loaded.size === this.loaded.add(file).size) return chunk;
    if (file.library) chunk.results.take([this.cell(libraryValue(this, file))]);
    else this.follow(chunk);
    return chunk;
  }

  /** The code is written once, so it must suit every use. */
  protected mergeCopies(): void {
    for (const { values, variables } of this.copiedFrames) {
      for (const [node, cell] of values) this.values.get(node)!.absorb(cell);
      for (const [variable, cell] of variables) this.variables.get(variable)!.absorb(cell);
    }
    for (const copy of this.copiedClosures) {
      const original = copy.original!;
      for (const pack of ["args", "results"] as const) original[pack].absorb(copy[pack]);
      for (const flag of ["isExposed", "hasEscaped", "isVisible", "isCoroutine"] as const)
        if (copy[flag]) original[flag] = true;
    }
  }

  protected closure(node: Lua.FunctionExpression, file: SourceFile): Closure {
    const [{ frame }, original] = [this, this.closures.get(node)];
    const facts = { args: new Pack(this), results: new Pack(this), calls: [], isExposed: false, hasEscaped: false };
    const closure: Closure = { kind: "function", node, file, frame, original, ...facts };
    if (original) this.copiedClosures.push(closure);
    else this.closures.set(node, closure);
    return closure;
  }

  protected inCopy(owner: Closure, frame: Frame, pass: () => void): void {
    const outer = [this.current, this.frame] as const;
    [this.current, this.frame] = [owner, frame];
    this.copiedFrames.push(frame);
    pass();
    [this.current, this.frame] = outer;
  }

  protected mayCopy(node: Lua.FunctionExpression | Lua.GenericFor): boolean {
    this.copyCounts.set(node, (this.copyCounts.get(node) ?? 0) + 1);
    return this.copyCounts.get(node)! <= mostCopies(node);
  }

  calleeAt(site: CallSite, closure: Closure, object?: Atom): Closure {
    if (!this.reclassed.has(site.node) || isRecursive(closure.node))
      return this.specialized(closure, this.contextOf(site, object));
    return this.copyOf(closure, site.frame.context ?? site);
  }

  specialized(closure: Closure, context: Context): Closure {
    const isKeyed = isText(context as Atom) && closure.node.end - closure.node.start < 1000;
    if (!this.generic.has(closure)) this.generic.set(closure, isKeyed || isGeneric(closure.node));
    return this.generic.get(closure) ? this.copyOf(closure, context) : closure;
  }

  private copyOf(closure: Closure, context: Context): Closure {
    // A copy's inner functions have their copy already. Copying them again might never end.
    if (!this.effort.makesCopies || closure.original || this.round > 0) return closure;
    const copies = entryOf(this.copies, closure, new Map());
    if (!copies.has(context) && this.mayCopy(closure.node)) {
      this.follow(closure);
      this.inCopy(closure, new Frame(this, closure.frame, context), () => {
        copies.set(context, this.closure(closure.node, closure.file));
      });
    }
    return copies.get(context) ?? closure;
  }
}
