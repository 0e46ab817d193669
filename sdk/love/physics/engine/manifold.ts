// Writes where two parts touch into the rows of their contact, which start at `at`.
import type { ContactTable } from "./contact-table.js";
import * as C from "./layout/contact.js";
import * as M from "./layout/manifold.js";

export function setFace(
  { ints, manifolds }: ContactTable,
  at: number,
  kind: number,
  x: number,
  y: number,
  normalX: number,
  normalY: number,
): void {
  ints[at + C.KIND] = kind;
  manifolds[at + M.FACE_X] = x;
  manifolds[at + M.FACE_Y] = y;
  manifolds[at + M.NORMAL_X] = normalX;
  manifolds[at + M.NORMAL_Y] = normalY;
}

export function addPoint({ ints, manifolds }: ContactTable, at: number, x: number, y: number, key: number): void {
  const index = ints[at + C.POINT_COUNT]++;
  ints[at + C.KEY + index] = key;
  manifolds[at + M.POINTS + index * M.POINT_SIZE] = x;
  manifolds[at + M.POINTS + index * M.POINT_SIZE + 1] = y;
}
