// Runs the WebAssembly of freetype-wasm without its JavaScript, which starts asynchronously, evaluates strings and hides
// FreeType's error codes. scripts/fonts/freetype-module.ts exports the C functions, and lets the heap grow.
import { unpackEmbedded } from "../../core/embedded.js";
import { LoveError } from "../../core/error.js";
import { onStop } from "../../core/lifecycle.js";
import packedModule from "../generated/freetype.js";

type Pointer = number;
type ErrorCode = number;

interface Exports {
  memory: WebAssembly.Memory;
  table: WebAssembly.Table;
  construct(): void;
  malloc(size: number): Pointer;
  free(pointer: Pointer): void;
  setThrew(threw: number, value: number): void;
  stackSave(): Pointer;
  stackRestore(top: Pointer): void;
  FT_New_Memory_Face(library: Pointer, file: Pointer, size: number, index: number, face: Pointer): ErrorCode;
  FT_Request_Size(face: Pointer, request: Pointer): ErrorCode;
  FT_Get_Char_Index(face: Pointer, code: number): number;
  FT_Load_Glyph(face: Pointer, glyph: number, flags: number): ErrorCode;
  // The wrapper's own functions, into which FT_Init_FreeType and FT_Get_Kerning are inlined.
  LoadFontFromBytes(result: Pointer, vector: Pointer): void;
  GetKerning(result: Pointer, left: number, right: number, mode: number): void;
}

// Where the wrapper keeps two of its variables.
const CURRENT_FACE = 244548;
const LIBRARY = 244568;

const PAGE_SIZE = 65536;
const SCRATCH_SIZE = 32;

export class FreeType {
  readonly c: Exports;
  readonly library: Pointer;
  /** Room for the arguments and results of one call. */
  readonly scratch: Pointer;
  bytes!: Uint8Array;
  private words!: Int32Array;

  constructor() {
    const module = new WebAssembly.Module(unpackEmbedded(packedModule) as BufferSource);
    const unused = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, () => 0]));
    this.c = new WebAssembly.Instance(module, { a: { ...unused, ...this.imports() } }).exports as unknown as Exports;
    this.viewMemory();
    this.c.construct();
    this.scratch = this.c.malloc(SCRATCH_SIZE);
    // Loading an empty file fails, but starts the library.
    this.bytes.fill(0, this.scratch, this.scratch + SCRATCH_SIZE);
    this.c.LoadFontFromBytes(this.scratch + 16, this.scratch);
    this.library = this.read(LIBRARY);
  }

  read(address: Pointer): number {
    return this.words[address >> 2];
  }

  write(address: Pointer, ...values: number[]): void {
    this.words.set(values, address >> 2);
  }

  /** In 64ths of a pixel, at the face's present size. */
  kerning(face: Pointer, leftGlyph: number, rightGlyph: number): number {
    this.write(CURRENT_FACE, face);
    this.c.GetKerning(this.scratch, leftGlyph, rightGlyph, 0);
    return this.read(this.scratch);
  }

  /** Runs calls on a font that may be damaged, so that a crash inside FreeType is an ordinary error. */
  guarded<T>(work: () => T): T {
    const top = this.c.stackSave();
    try {
      return work();
    } catch (error) {
      this.c.stackRestore(top);
      throw error instanceof LoveError
        ? error
        : new LoveError(`TrueType Font error: ${String(error)} (problem with font file?)`);
    }
  }

  private viewMemory(): void {
    this.bytes = new Uint8Array(this.c.memory.buffer);
    this.words = new Int32Array(this.c.memory.buffer);
  }

  private growTo(size: number): boolean {
    try {
      this.c.memory.grow(Math.ceil((size - this.bytes.length) / PAGE_SIZE) + 16);
    } catch {
      return false;
    }
    this.viewMemory();
    return true;
  }

  /** The part of Emscripten's runtime that FreeType needs, under the names that its minifier chose. */
  private imports(): WebAssembly.ModuleImports {
    const longJump = {};
    let highResult = 0;
    const callThatMayJump = (index: number, ...values: number[]): number => {
      const top = this.c.stackSave();
      try {
        return (this.c.table.get(index) as (...values: number[]) => number)(...values);
      } catch (error) {
        if (error !== longJump) throw error;
        this.c.stackRestore(top);
        this.c.setThrew(1, 0);
        return 0;
      }
    };
    const abort = (): never => {
      throw new Error("aborted");
    };
    return {
      C: callThatMayJump,
      X: callThatMayJump,
      Y: callThatMayJump,
      Z: callThatMayJump,
      _: callThatMayJump,
      H: () => {
        throw longJump;
      },
      k: (value: number) => (highResult = value),
      l: () => highResult,
      D: abort,
      x: abort,
      I: (size: number) => Number(this.growTo(size >>> 0)),
      T: (to: Pointer, from: Pointer, size: number) => void this.bytes.copyWithin(to, from, from + size),
      // Writing a log line, and the calls that open files, fail.
      y: () => 8,
      K: () => -44,
    };
  }
}

let running: FreeType | undefined;

export function freeType(): FreeType {
  if (!running) onStop(() => (running = undefined));
  return (running ??= new FreeType());
}
