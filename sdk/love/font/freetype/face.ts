import { LoveError } from "../../core/error.js";
import { type GlyphData, whiteGlyph } from "../glyph-data.js";
import type { FontMetrics } from "../rasterizer.js";
import { type FreeType, freeType } from "./engine.js";

// Byte offsets in FreeType's public structures.
const FACE = { flags: 8, glyphCount: 16, slot: 84, size: 88 };
const SIZE = { ascent: 24, descent: 28, height: 32, advance: 36 };
const SLOT = { advance: 64, rows: 76, width: 80, pitch: 84, buffer: 88, pixelMode: 94, left: 100, top: 104 };

const HAS_KERNING = 1 << 6;
const LOAD_RENDER = 1 << 2;
const MONO_PIXELS = 1;
const GREY_PIXELS = 2;
const LARGEST_SIZE = 0xffff;

const facesByEngine = /* @__PURE__ */ new WeakMap<FreeType, Face[]>();

/** A font file that FreeType has open. Every size of it shares this one copy. */
export class Face {
  readonly glyphCount: number;
  private size = 0;

  constructor(
    private readonly engine: FreeType,
    private readonly handle: number,
    private readonly file: number,
    private readonly fileSize: number,
  ) {
    this.glyphCount = engine.read(handle + FACE.glyphCount);
  }

  isCopyOf(bytes: Uint8Array): boolean {
    if (bytes.length !== this.fileSize) return false;
    const {
      engine: { bytes: heap },
      file,
    } = this;
    for (let i = 0; i < bytes.length; i++) if (bytes[i] !== heap[file + i]) return false;
    return true;
  }

  metrics(size: number): FontMetrics {
    const { engine } = this;
    engine.guarded(() => this.select(size));
    const pixels = (offset: number): number => engine.read(engine.read(this.handle + FACE.size) + offset) >> 6;
    return {
      height: pixels(SIZE.height),
      advance: pixels(SIZE.advance),
      ascent: pixels(SIZE.ascent),
      descent: pixels(SIZE.descent),
    };
  }

  /** 0 if the font lacks the character. */
  glyphIndex(code: number): number {
    return this.engine.guarded(() => this.engine.c.FT_Get_Char_Index(this.handle, code));
  }

  kerning(size: number, left: number, right: number): number {
    if (!(this.engine.read(this.handle + FACE.flags) & HAS_KERNING)) return 0;
    return this.engine.guarded(() => {
      this.select(size);
      return this.engine.kerning(this.handle, this.glyphIndex(left), this.glyphIndex(right)) >> 6;
    });
  }

  render(size: number, code: number, loadFlags: number): GlyphData {
    return this.engine.guarded(() => {
      this.select(size);
      const error = this.engine.c.FT_Load_Glyph(this.handle, this.glyphIndex(code), loadFlags | LOAD_RENDER);
      if (error) throw new LoveError(`TrueType Font glyph error: FT_Load_Glyph failed (0x${error.toString(16)})`);
      return this.copyGlyph(code);
    });
  }

  private copyGlyph(code: number): GlyphData {
    const { engine } = this;
    const { bytes } = engine;
    const slot = engine.read(this.handle + FACE.slot);
    const field = (offset: number): number => engine.read(slot + offset);
    const metrics = {
      width: field(SLOT.width),
      height: field(SLOT.rows),
      advance: field(SLOT.advance) >> 6,
      bearingX: field(SLOT.left),
      bearingY: field(SLOT.top),
    };
    const [buffer, pitch, mode] = [field(SLOT.buffer), field(SLOT.pitch), bytes[slot + SLOT.pixelMode]];
    if (mode === GREY_PIXELS) return whiteGlyph(code, metrics, (x, y) => bytes[buffer + y * pitch + x]);
    if (mode !== MONO_PIXELS) throw new LoveError("Unknown TrueType glyph pixel mode.");
    return whiteGlyph(code, metrics, (x, y) => (bytes[buffer + y * pitch + (x >> 3)] & (128 >> (x & 7)) ? 255 : 0));
  }

  private select(size: number): void {
    if (size === this.size) return;
    const { engine } = this;
    const scaled = Math.min(size, LARGEST_SIZE) * 64;
    engine.write(engine.scratch, 0, scaled, scaled, 0, 0);
    const error = engine.c.FT_Request_Size(this.handle, engine.scratch);
    this.size = error ? 0 : size;
    if (error)
      throw new LoveError(
        `TrueType Font loading error: FT_Set_Pixel_Sizes failed: 0x${error.toString(16)} (invalid size?)`,
      );
  }
}

/** The face in a font file, or FreeType's error code. */
export function openFace(bytes: Uint8Array): Face | number {
  const engine = freeType();
  const faces = facesByEngine.get(engine) ?? [];
  const known = faces.find((face) => face.isCopyOf(bytes));
  if (known) return known;
  const file = engine.c.malloc(bytes.length);
  if (file === 0) throw new LoveError("Out of memory.");
  engine.bytes.set(bytes, file);
  const error = engine.guarded(() =>
    engine.c.FT_New_Memory_Face(engine.library, file, bytes.length, 0, engine.scratch),
  );
  if (error) {
    engine.c.free(file);
    return error;
  }
  const face = new Face(engine, engine.read(engine.scratch), file, bytes.length);
  facesByEngine.set(engine, [...faces, face]);
  return face;
}
