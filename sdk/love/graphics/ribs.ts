// A joined line is a ribbon stretched over ribs. A rib lies across the line at a corner, and is six numbers: the
// corner, and the offsets from it to the ribbon's left and right edges.

export const RIB_SIZE = 6;

/** Segments whose angle has a smaller sine count as parallel, since their edges would meet too far away. */
const PARALLEL = 0.05;

class Ribs {
  values = new Float32Array(64 * RIB_SIZE);
  count = 0;
}

export const ribs: Ribs = /* @__PURE__ */ new Ribs();

function addRib(x: number, y: number, leftX: number, leftY: number, rightX: number, rightY: number): void {
  const { values } = ribs;
  const at = ribs.count++ * RIB_SIZE;
  values[at] = x;
  values[at + 1] = y;
  values[at + 2] = leftX;
  values[at + 3] = leftY;
  values[at + 4] = rightX;
  values[at + 5] = rightY;
}

export function isClosed(path: Float32Array, count: number): boolean {
  return path[0] === path[count * 2 - 2] && path[1] === path[count * 2 - 1];
}

/** Lays out the ribs of a line through `count` corners: one at a pointed corner, and two at one that is cut flat. */
export function layRibs(path: Float32Array, count: number, halfWidth: number, isBevel: boolean): void {
  if (ribs.values.length < count * 2 * RIB_SIZE) ribs.values = new Float32Array(count * 4 * RIB_SIZE);
  ribs.count = 0;
  const closed = isClosed(path, count);
  // An open line runs straight on at both ends, and a closed one turns there as at any corner.
  let inX = closed ? path[0] - path[count * 2 - 4] : path[2] - path[0];
  let inY = closed ? path[1] - path[count * 2 - 3] : path[3] - path[1];
  let inLength = Math.sqrt(inX * inX + inY * inY);
  for (let corner = 0; corner < count; corner++) {
    const x = path[corner * 2];
    const y = path[corner * 2 + 1];
    const next = corner < count - 1 ? corner * 2 + 2 : closed ? 2 : -1;
    const outX = next < 0 ? inX : path[next] - x;
    const outY = next < 0 ? inY : path[next + 1] - y;
    const outLength = Math.sqrt(outX * outX + outY * outY);
    if (outLength === 0 && !isBevel) continue;
    // To the left edge, before and after the corner.
    const beforeX = (-inY * halfWidth) / inLength;
    const beforeY = (inX * halfWidth) / inLength;
    const afterX = (-outY * halfWidth) / outLength;
    const afterY = (outX * halfWidth) / outLength;
    const turn = inX * outY - inY * outX;
    if (Math.abs(turn) < PARALLEL * inLength * outLength) {
      addRib(x, y, beforeX, beforeY, -beforeX, -beforeY);
      if (inX * outX + inY * outY < 0) addRib(x, y, -beforeX, -beforeY, beforeX, beforeY);
    } else {
      const along = ((afterX - beforeX) * outY - (afterY - beforeY) * outX) / turn;
      const tipX = beforeX + inX * along;
      const tipY = beforeY + inY * along;
      if (!isBevel) {
        addRib(x, y, tipX, tipY, -tipX, -tipY);
      } else if (turn > 0) {
        addRib(x, y, tipX, tipY, -beforeX, -beforeY);
        addRib(x, y, tipX, tipY, -afterX, -afterY);
      } else {
        addRib(x, y, beforeX, beforeY, -tipX, -tipY);
        addRib(x, y, afterX, afterY, -tipX, -tipY);
      }
    }
    inX = outX;
    inY = outY;
    inLength = outLength;
  }
}
