import { LoveError } from "../core/error.js";
import type { Multiple } from "../core/types.js";
import { ImageData } from "./image-data.js";

// The column and row of +x, -x, +y, -y, +z and -z in each way of laying out a cube.
const CUBE_LAYOUTS = [
  { across: 3, down: 4, columns: [1, 1, 1, 1, 0, 2], rows: [1, 3, 0, 2, 1, 1] },
  { across: 4, down: 3, columns: [2, 0, 1, 1, 1, 3], rows: [1, 1, 0, 2, 1, 1] },
  { across: 1, down: 6, columns: [0, 0, 0, 0, 0, 0], rows: [0, 1, 2, 3, 4, 5] },
  { across: 6, down: 1, columns: [0, 1, 2, 3, 4, 5], rows: [0, 0, 0, 0, 0, 0] },
];

function square(source: ImageData, side: number, column: number, row: number): ImageData {
  const piece = new ImageData(side, side, source.format);
  piece.paste(source, 0, 0, column * side, row * side, side, side);
  return piece;
}

/** Cuts a cross or a strip of six squares into the faces of a cube: +x, -x, +y, -y, +z, -z. */
export function newCubeFaces(source: ImageData): Multiple<ImageData> {
  for (const { across, down, columns, rows } of CUBE_LAYOUTS) {
    const side = source.width / across;
    if (Number.isInteger(side) && side * down === source.height) {
      return columns.map((column, face) => square(source, side, column, rows[face]));
    }
  }
  throw new LoveError("Unknown cubemap image dimensions!");
}

/** Cuts a strip of squares into the layers of a volume. */
export function newVolumeLayers(source: ImageData): ImageData[] {
  const side = Math.min(source.width, source.height);
  const length = Math.max(source.width, source.height) / side;
  if (!Number.isInteger(length)) throw new LoveError("Cannot extract volume layers from source ImageData.");
  return Array.from({ length }, (_, i) =>
    source.width > side ? square(source, side, i, 0) : square(source, side, 0, i),
  );
}
