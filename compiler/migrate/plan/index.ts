// Every decision about the whole program. Writing only reads these.
import type * as Lua from "../../parse/ast.js";
import { classLibraryOf } from "../flow/class-libraries.js";
import { TooComplex, type Atom, type Effort } from "../flow/graph.js";
import type { Signatures } from "../flow/signatures.js";
import { Flow } from "../flow/walk.js";
import type { SourceFile } from "../source.js";
import { LibraryMisfit } from "./class-libraries.js";
import { Classes } from "./classes.js";
import { Conventions } from "./conventions.js";
import { findGuarded } from "./errors.js";
import { findGenerators } from "./generators.js";
import { findFrameLoops, keepWhatMustStay } from "./keep.js";
import { Modules } from "./modules.js";
import { Tables } from "./tables.js";

export class Plan {
  readonly frameLoops: Map<Lua.FunctionExpression, Set<Lua.Expression>>;
  readonly generators: Set<Atom>;
  /** The functions whose operators must fail as Lua's do. */
  readonly guarded: Set<Lua.FunctionExpression>;
  readonly modules: Modules;
  readonly tables: Tables;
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
    this.guarded = findGuarded(flow);
    this.frameLoops = findFrameLoops(flow);
    this.generators = findGenerators(flow);
    this.tables = new Tables(flow);
    this.modules = new Modules(flow);
    this.classes = new Classes(flow, this.modules, this.generators);
    this.conventions = new Conventions(flow, this.classes);
    this.hasForeignOperators = flow.files.some(({ facts }) => facts.strings.has("ffi") || facts.hasCdataLiteral);
  }
}

/** Each is tried in turn. The last takes nearly every table as unknown. */
const EFFORTS: Effort[] = [
  { widest: Infinity, steps: 50_000_000, makesCopies: true },
  { widest: Infinity, steps: 30_000_000, makesCopies: false },
  { widest: 1, steps: 50_000_000, makesCopies: false },
];

export function planProgram(files: SourceFile[], signatures: Signatures, callsSdk: boolean): Plan {
  const asked = files.map(({ keptBecause }) => keptBecause);
  for (const file of files) file.library = file.keptBecause ? undefined : classLibraryOf(file);
  for (let attempt = 0; ;) {
    try {
      return new Plan(new Flow(files, signatures, { ...EFFORTS[attempt] }).run(), callsSdk);
    } catch (error) {
      if (error instanceof TooComplex && ++attempt < EFFORTS.length) continue;
      if (error instanceof TooComplex) {
        for (const file of files) file.keptBecause ??= "the game's values mix in too many ways to follow";
        return planProgram([], signatures, callsSdk);
      }
      if (!(error instanceof LibraryMisfit)) throw error;
      files.forEach((file, at) => {
        file.keptBecause = asked[at];
        file.notes = file.notes.filter(({ line }) => line === 1);
        if (file !== error.library) return;
        file.library = undefined;
        file.notes.push({ line: 1, reason: `This library's classes stay tables, since ${error.message}.` });
      });
    }
  }
}
