// Simplex noise in one and two dimensions, and Perlin's improved noise in three and four. Games build their worlds
// from these values, so each step rounds to 32 bits where the desktop's does.
const f32 = Math.fround;

/** The permutation that Ken Perlin published with his noise. */
const PERMUTATION = /* @__PURE__ */ new Uint8Array([
  151, 160, 137, 91, 90, 15, 131, 13, 201, 95, 96, 53, 194, 233, 7, 225, 140, 36, 103, 30, 69, 142, 8, 99, 37, 240, 21,
  10, 23, 190, 6, 148, 247, 120, 234, 75, 0, 26, 197, 62, 94, 252, 219, 203, 117, 35, 11, 32, 57, 177, 33, 88, 237, 149,
  56, 87, 174, 20, 125, 136, 171, 168, 68, 175, 74, 165, 71, 134, 139, 48, 27, 166, 77, 146, 158, 231, 83, 111, 229,
  122, 60, 211, 133, 230, 220, 105, 92, 41, 55, 46, 245, 40, 244, 102, 143, 54, 65, 25, 63, 161, 1, 216, 80, 73, 209,
  76, 132, 187, 208, 89, 18, 169, 200, 196, 135, 130, 116, 188, 159, 86, 164, 100, 109, 198, 173, 186, 3, 64, 52, 217,
  226, 250, 124, 123, 5, 202, 38, 147, 118, 126, 255, 82, 85, 212, 207, 206, 59, 227, 47, 16, 58, 17, 182, 189, 28, 42,
  223, 183, 170, 213, 119, 248, 152, 2, 44, 154, 163, 70, 221, 153, 101, 155, 167, 43, 172, 9, 129, 22, 39, 253, 19, 98,
  108, 110, 79, 113, 224, 232, 178, 185, 112, 104, 218, 246, 97, 228, 251, 34, 242, 193, 238, 210, 144, 12, 191, 179,
  162, 241, 81, 51, 145, 235, 249, 14, 239, 107, 49, 192, 214, 31, 181, 199, 106, 157, 184, 84, 204, 176, 115, 121, 50,
  45, 127, 4, 150, 254, 138, 236, 205, 93, 222, 114, 67, 29, 24, 72, 243, 141, 128, 195, 78, 66, 215, 61, 156, 180,
]);

const SKEW = 0.366025403;
const UNSKEW = 0.211324865;

function shuffle(index: number): number {
  return PERMUTATION[index & 255];
}

/** The lattice line below a coordinate. Zero and negative whole numbers belong to the cell under them. */
function cellOf(coordinate: number): number {
  const truncated = Math.abs(coordinate) < 2 ** 31 ? coordinate | 0 : -(2 ** 31);
  return coordinate > 0 ? truncated : (truncated - 1) | 0;
}

function falloff(nearness: number, slope: number): number {
  const squared = f32(nearness * nearness);
  return f32(f32(squared * squared) * slope);
}

function simplexEnd(cell: number, x: number): number {
  const hash = shuffle(cell);
  const steepness = (hash & 8 ? -1 : 1) * (1 + (hash & 7));
  return falloff(f32(1 - f32(x * x)), f32(steepness * x));
}

function simplex1(x: number): number {
  const cell = cellOf(x);
  const offset = f32(x - f32(cell));
  return f32(f32(0.395) * f32(simplexEnd(cell, offset) + simplexEnd(cell + 1, f32(offset - 1))));
}

function simplexCorner(column: number, row: number, x: number, y: number): number {
  const nearness = f32(f32(0.5 - f32(x * x)) - f32(y * y));
  if (nearness < 0) return 0;
  const hash = shuffle(column + shuffle(row));
  const single = (1 - 2 * (hash & 1)) * (hash & 4 ? y : x);
  const double = (2 - 2 * (hash & 2)) * (hash & 4 ? x : y);
  return falloff(nearness, f32(single + double));
}

function simplex2(x: number, y: number): number {
  const skew = f32(f32(x + y) * SKEW);
  const column = cellOf(f32(x + skew));
  const row = cellOf(f32(y + skew));
  const unskew = f32(f32((column + row) | 0) * UNSKEW);
  const dx = f32(x - f32(f32(column) - unskew));
  const dy = f32(y - f32(f32(row) - unskew));
  const across = dx > dy ? 1 : 0;
  const down = 1 - across;
  const near = simplexCorner(column, row, dx, dy);
  const middle = simplexCorner(
    column + across,
    row + down,
    f32(f32(dx - across) + UNSKEW),
    f32(f32(dy - down) + UNSKEW),
  );
  const far = simplexCorner(column + 1, row + 1, f32(f32(dx - 1) + 2 * UNSKEW), f32(f32(dy - 1) + 2 * UNSKEW));
  return f32(f32(45.23) * f32(f32(near + middle) + far));
}

function ease(t: number): number {
  return f32(f32(f32(t * t) * t) * f32(f32(t * f32(f32(t * 6) - 15)) + 10));
}

function blend(share: number, from: number, to: number): number {
  return f32(from + f32(share * f32(to - from)));
}

function slope3(hash: number, x: number, y: number, z: number): number {
  const kind = hash & 15;
  const first = kind < 8 ? x : y;
  const second = kind < 4 ? y : (kind | 2) === 14 ? x : z;
  return f32((1 - 2 * (kind & 1)) * first + (1 - (kind & 2)) * second);
}

function slope4(hash: number, x: number, y: number, z: number, w: number): number {
  const kind = hash & 31;
  const pair = f32((1 - 2 * (kind & 1)) * (kind < 24 ? x : y) + (1 - (kind & 2)) * (kind < 16 ? y : z));
  return f32(pair + (1 - ((kind & 4) >> 1)) * (kind < 8 ? z : w));
}

/** The value along each edge of a cell that runs in its last dimension. The top bit of an index is the x side. */
const edges = /* @__PURE__ */ new Float32Array(8);

/** Blends neighbours among the first `2 * count` edges, which removes one dimension. */
function collapse(count: number, offset: number): void {
  const share = ease(offset);
  for (let i = 0; i < count; i++) edges[i] = blend(share, edges[2 * i], edges[2 * i + 1]);
}

function perlin3(x: number, y: number, z: number): number {
  const cellX = cellOf(x);
  const cellY = cellOf(y);
  const cellZ = cellOf(z);
  const dx = f32(x - f32(cellX));
  const dy = f32(y - f32(cellY));
  const dz = f32(z - f32(cellZ));
  const share = ease(dz);
  for (let edge = 0; edge < 4; edge++) {
    const i = edge >> 1;
    const j = edge & 1;
    const start = shuffle(cellX + i + shuffle(cellY + j + shuffle(cellZ)));
    const end = shuffle(cellX + i + shuffle(cellY + j + shuffle(cellZ + 1)));
    const u = f32(dx - i);
    const v = f32(dy - j);
    edges[edge] = blend(share, slope3(start, u, v, dz), slope3(end, u, v, f32(dz - 1)));
  }
  collapse(2, dy);
  collapse(1, dx);
  return f32(f32(0.936) * edges[0]);
}

function perlin4(x: number, y: number, z: number, w: number): number {
  const cellX = cellOf(x);
  const cellY = cellOf(y);
  const cellZ = cellOf(z);
  const cellW = cellOf(w);
  const dx = f32(x - f32(cellX));
  const dy = f32(y - f32(cellY));
  const dz = f32(z - f32(cellZ));
  const dw = f32(w - f32(cellW));
  const share = ease(dw);
  for (let edge = 0; edge < 8; edge++) {
    const i = edge >> 2;
    const j = (edge >> 1) & 1;
    const k = edge & 1;
    const start = shuffle(cellX + i + shuffle(cellY + j + shuffle(cellZ + k + shuffle(cellW))));
    const end = shuffle(cellX + i + shuffle(cellY + j + shuffle(cellZ + k + shuffle(cellW + 1))));
    const u = f32(dx - i);
    const v = f32(dy - j);
    const t = f32(dz - k);
    edges[edge] = blend(share, slope4(start, u, v, t, dw), slope4(end, u, v, t, f32(dw - 1)));
  }
  collapse(4, dz);
  collapse(2, dy);
  collapse(1, dx);
  return f32(f32(0.87) * edges[0]);
}

/** Smooth noise from 0 to 1 at a point of one to four dimensions. Features are about one unit wide. */
export function noise(x: number, y?: number, z?: number, w?: number): number {
  let signed: number;
  if (y === undefined) signed = simplex1(f32(x));
  else if (z === undefined) signed = simplex2(f32(x), f32(y));
  else if (w === undefined) signed = perlin3(f32(x), f32(y), f32(z));
  else signed = perlin4(f32(x), f32(y), f32(z), f32(w));
  return f32(signed * 0.5 + 0.5);
}
