// Cuts a TrueType font down to some characters. Subsetters on npm drop the `kern` table, the only kerning that LÖVE reads.

type Tables = Record<string, Buffer>;

// Flags of a component of a composite glyph.
const WORD_ARGUMENTS = 0x1;
const ONE_SCALE = 0x8;
const MORE_COMPONENTS = 0x20;
const TWO_SCALES = 0x40;
const FULL_MATRIX = 0x80;

function shorts(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [value >> 8, value]));
}

function longs(...values: number[]): Buffer {
  return shorts(...values.flatMap((value) => [value >>> 16, value]));
}

function padded(bytes: Buffer): Buffer {
  return Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
}

function readTables(font: Buffer): Tables {
  const tables: Tables = {};
  for (let i = 0, at = 12; i < font.readUInt16BE(4); i++, at += 16) {
    const start = font.readUInt32BE(at + 8);
    tables[font.toString("latin1", at, at + 4)] = Buffer.from(font.subarray(start, start + font.readUInt32BE(at + 12)));
  }
  return tables;
}

/** FreeType reads neither checksums nor the fields that speed a search, so they stay 0. */
function writeTables(tables: Tables): Buffer {
  const names = Object.keys(tables).sort();
  let offset = 12 + 16 * names.length;
  const directory = names.flatMap((name) => {
    const entry = [Buffer.from(name), longs(0, offset, tables[name].length)];
    offset += padded(tables[name]).length;
    return entry;
  });
  return Buffer.concat([
    shorts(1, 0, names.length, 0, 0, 0),
    ...directory,
    ...names.map((name) => padded(tables[name])),
  ]);
}

/** Where a composite glyph names the glyphs that it is made of. */
function componentOffsets(outline: Buffer): number[] {
  const offsets: number[] = [];
  let flags = outline.length > 0 && outline.readInt16BE(0) < 0 ? MORE_COMPONENTS : 0;
  for (let at = 10; flags & MORE_COMPONENTS;) {
    flags = outline.readUInt16BE(at);
    offsets.push(at + 2);
    at +=
      (flags & WORD_ARGUMENTS ? 8 : 6) + (flags & ONE_SCALE ? 2 : flags & TWO_SCALES ? 4 : flags & FULL_MATRIX ? 8 : 0);
  }
  return offsets;
}

function subsetKerning(kern: Buffer, kept: readonly number[]): Buffer {
  const pairs: number[][] = [];
  for (let i = 0, at = 18; i < kern.readUInt16BE(10); i++, at += 6) {
    const pair = [kept.indexOf(kern.readUInt16BE(at)), kept.indexOf(kern.readUInt16BE(at + 2))];
    if (!pair.includes(-1)) pairs.push([...pair, kern.readUInt16BE(at + 4)]);
  }
  pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return shorts(0, 1, 0, 14 + 6 * pairs.length, 1, pairs.length, 0, 0, 0, ...pairs.flat());
}

/** `glyphs` maps each character to keep, in rising order, to its glyph. The font must have 32-bit glyph offsets. */
export function subsetFont(font: Buffer, glyphs: ReadonlyMap<number, number>): Buffer {
  const tables = readTables(font);
  const { glyf, loca, hhea, hmtx, maxp } = tables;
  const kept = [...new Set([0, ...glyphs.values()])];
  const outlines: Buffer[] = [];
  // The list grows as composite glyphs name their parts.
  for (const glyph of kept) {
    const outline = padded(glyf.subarray(loca.readUInt32BE(4 * glyph), loca.readUInt32BE(4 * glyph + 4)));
    for (const at of componentOffsets(outline)) {
      const part = outline.readUInt16BE(at);
      if (!kept.includes(part)) kept.push(part);
      outline.writeUInt16BE(kept.indexOf(part), at);
    }
    outlines.push(outline);
  }
  const fullCount = hhea.readUInt16BE(34);
  const advances = kept.map((glyph) => hmtx.readUInt16BE(4 * Math.min(glyph, fullCount - 1)));
  const bearings = kept.map((glyph) => hmtx.readInt16BE(glyph < fullCount ? 4 * glyph + 2 : 2 * (fullCount + glyph)));
  hhea.writeUInt16BE(Math.max(...advances), 10);
  hhea.writeUInt16BE(kept.length, 34);
  maxp.writeUInt16BE(kept.length, 4);
  const groups = [...glyphs].flatMap(([code, glyph]) => [code, code, kept.indexOf(glyph)]);
  let end = 0;
  return writeTables({
    ...Object.fromEntries(["OS/2", "cvt ", "fpgm", "prep", "head", "hhea", "maxp"].map((name) => [name, tables[name]])),
    cmap: Buffer.concat([shorts(0, 1, 3, 10, 0, 12, 12, 0), longs(16 + 4 * groups.length, 0, glyphs.size, ...groups)]),
    glyf: Buffer.concat(outlines),
    hmtx: shorts(...advances.flatMap((advance, i) => [advance, bearings[i]])),
    kern: subsetKerning(tables.kern, kept),
    loca: longs(0, ...outlines.map((outline) => (end += outline.length))),
  });
}
