import { INT, INT64, integerType, UINT64, VOID_POINTER } from "../types.js";
import type { CType, EnumShape, StructShape } from "../types.js";

export type Declaration =
  | { kind: "typedef"; type: CType }
  | { kind: "constant"; type: CType; value: number }
  | { kind: "extern"; type: CType; symbol: string | undefined };

function predefinedTypes(): Record<string, CType> {
  const types: Record<string, CType> = { wchar_t: INT, size_t: UINT64, uintptr_t: UINT64 };
  for (const name of ["ptrdiff_t", "intptr_t", "ssize_t"]) types[name] = INT64;
  for (const name of ["va_list", "__builtin_va_list", "__gnuc_va_list"]) types[name] = VOID_POINTER;
  for (const size of [1, 2, 4, 8]) {
    types[`int${8 * size}_t`] = integerType(size, false);
    types[`uint${8 * size}_t`] = integerType(size, true);
  }
  return types;
}

/** The C names that a Lua state has declared. */
export class Scope {
  /** Types by their text, where the text makes no new struct or enum. */
  readonly parsed = new Map<string, CType>();
  private readonly identifiers = new Map<string, Declaration>();
  private readonly tags = new Map<string, StructShape | EnumShape>();
  private undoSteps: (() => void)[] = [];

  constructor() {
    for (const [name, type] of Object.entries(predefinedTypes())) this.identifiers.set(name, { kind: "typedef", type });
  }

  identifier(name: string): Declaration | undefined {
    return this.identifiers.get(name);
  }

  tag(name: string): StructShape | EnumShape | undefined {
    return this.tags.get(name);
  }

  /** The first declaration of a name holds. */
  declare(name: string, declaration: Declaration): void {
    if (this.identifiers.has(name)) return;
    this.identifiers.set(name, declaration);
    this.undoSteps.push(() => this.identifiers.delete(name));
  }

  declareTag(name: string, shape: StructShape | EnumShape): void {
    this.tags.set(name, shape);
    this.undoSteps.push(() => this.tags.delete(name));
  }

  /** Runs `parse`, and takes back the names that it declared if it fails. */
  allOrNothing<Result>(parse: () => Result): Result {
    this.undoSteps = [];
    try {
      return parse();
    } catch (error) {
      for (const undo of this.undoSteps) undo();
      throw error;
    }
  }
}
