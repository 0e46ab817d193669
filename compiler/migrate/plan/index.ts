// Every decision about the whole program. Writing only reads these.
import type * as Lua from "../../parse/ast.js";
import { classLibraryOf } from "../flow/class-libraries.js";
import { isNil, isSite, TooComplex, type Atom, type Effort } from "../flow/graph.js";
import type { Signatures } from "../flow/signatures.js";
import { Flow } from "../flow/walk.js";
import type { SourceFile } from "../source.js";
import { Classes, LibraryMisfit } from "./classes.js";
import { Conventions } from "./conventions.js";
import { findFrameLoops, keepWhatMustStay } from "./keep.js";
import { Modules } from "./modules.js";

export class Plan {
  readonly frameLoops: Map<Lua.FunctionExpression, Set<Lua.Expression>>;
  readonly modules: Modules;
  readonly classes: Classes;
  readonly conventions: Conventions;
  /** Whether a value from unseen code may have operators. */
  readonly hasForeignOperators: boolean;

  constructor(
    readonly flow: Flow,
    /** False for a game written for an older LÖVE, whose functions are not the SDK's. */
    readonly callsSdk: boolean,
  ) {
    keepWhatMustStay(flow);
    this.frameLoops = findFrameLoops(flow);
    this.modules = new Modules(flow);
    this.classes = new Classes(flow, this.modules);
    this.conventions = new Conventions(flow, this.classes);
    this.hasForeignOperators = flow.files.some(({ facts }) => facts.strings.has("ffi") || facts.hasCdataLiteral);
  }

  /** Whether a table is only ever a list, and so becomes an array. */
  isArray(atom: Atom): boolean {
    if (
      !isSite(atom) ||
      atom.node?.kind !== "Table" ||
      atom.file!.keptBecause ||
      atom.hasEscaped ||
      atom.metatables.atoms.size > 0
    )
      return false;
    if (
      atom.node.items.some(({ kind }) => kind === "Keyed") ||
      [...atom.keys.atoms].some((key) => key !== "number" && !isNil(key))
    )
      return false;
    return [...atom.fields.keys()].every((name) => atom.keys.atoms.size > 0 && !(name in []) && !name.startsWith("__"));
  }

  areArrays(node: Lua.Expression, { withoutGaps = false } = {}): boolean {
    const atoms = this.flow.atoms(node);
    return (
      atoms.length > 0 &&
      atoms.every((atom) => this.isArray(atom) && !(withoutGaps && isSite(atom) && atom.mayHaveGaps))
    );
  }
}

/** The last limit also bounds memory: past it, the program stays Lua. */
const EFFORTS: Effort[] = [
  { widest: 200, steps: 3_000_000 },
  { widest: 24, steps: 5_000_000 },
  { widest: 6, steps: 12_000_000 },
];

export function planProgram(files: SourceFile[], signatures: Signatures, callsSdk: boolean): Plan {
  const asked = files.map(({ keptBecause }) => keptBecause);
  for (const file of files) file.library = file.keptBecause ? undefined : classLibraryOf(file);
  for (let attempt = 0; ;) {
    try {
      return new Plan(new Flow(files, signatures, EFFORTS[attempt]).run(), callsSdk);
    } catch (error) {
      if (error instanceof TooComplex && ++attempt < EFFORTS.length) continue;
      if (!(error instanceof LibraryMisfit)) throw error;
      files.forEach((file, at) => {
        file.keptBecause = asked[at];
        if (file.library !== error.library) return;
        file.library = undefined;
        file.notes.push({ line: 1, reason: `This library's classes stay tables, since ${error.message}.` });
      });
    }
  }
}
