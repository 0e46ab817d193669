// The cells of one pass over some code: the program's own, or a copy of a function or of a loop's body.
import type { Variable } from "../../analyze/facts.js";
import type * as Lua from "../../parse/ast.js";
import type { Atom, CallSite, Cell, Solver } from "./graph.js";
import type { Narrowing } from "./narrowing.js";

/** What tells a copy from the others: the call that it was made for, the object, or the key. */
export type Context = Atom | CallSite;

export class Frame {
  /** All that each variable ever holds. */
  readonly variables = new Map<Variable, Cell>();
  readonly values = new Map<Lua.Expression, Cell>();
  readonly calls = new Map<Lua.Expression | Lua.GenericFor, CallSite>();
  /** What variables hold since a test or an assignment, at the place that the pass has come to. The latest is last. */
  versions: [Variable, Cell][] = [];

  constructor(
    private readonly solver: Solver,
    readonly outer?: Frame,
    readonly context?: Context,
  ) {}

  declare({ variable }: Lua.Name): Cell {
    const cell = this.solver.cell();
    this.variables.set(variable!, cell);
    return cell;
  }

  whole(variable: Variable): Cell {
    return this.variables.get(variable) ?? this.outer!.whole(variable);
  }

  read(variable: Variable): Cell {
    return this.versions.findLast(([it]) => it === variable)?.[1] ?? this.whole(variable);
  }

  /** Whether it changes only where the pass sees it change. */
  private isSteady({ isAssigned, isCaptured, owner }: Variable): boolean {
    return !owner.facts.hasGoto && !(isAssigned && isCaptured);
  }

  assign(variable: Variable, value: Cell): void {
    value.into(this.whole(variable));
    // An earlier version holds again after this block, or when a loop comes round.
    for (const [it, cell] of this.versions) if (it === variable) value.into(cell);
    if (!variable.isAssigned || !this.isSteady(variable)) return;
    const version = this.solver.cell();
    value.into(version);
    this.versions.push([variable, version]);
  }

  narrow(narrowings: Narrowing[]): void {
    for (const [variable, keep] of narrowings.filter(([it]) => this.isSteady(it))) {
      const version = this.solver.cell();
      this.read(variable).each((atom) => {
        const kept = keep(atom);
        if (kept) version.add(kept);
      });
      this.versions.push([variable, version]);
    }
  }

  /** Forgets the versions that `pass` adds. */
  within<Result>(pass: () => Result): Result {
    const { length } = this.versions;
    const result = pass();
    this.versions.length = length;
    return result;
  }
}
