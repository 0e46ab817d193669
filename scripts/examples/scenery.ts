import { Canvas, banded, mix, seededRandom, type Color } from "./canvas.js";

const HEIGHT = 180;
const LAYER_WIDTH = 480;
const TILE = 16;

export function sky(): Canvas {
  const canvas = new Canvas(320, HEIGHT);
  const stops = [0x12102e, 0x231a4d, 0x452a6e, 0x8a3f7d, 0xe0707a, 0xffb583];
  canvas.fill([0, 0, 320, HEIGHT], (x, y) => {
    const [dx, dy] = [x - 236, y - 44];
    const distance = Math.hypot(dx, dy);
    const air = banded(stops, y / 128, x, y);
    if (distance > 17)
      return banded([air, mix(air, 0xffd9c0, 0.3)], (1 - Math.min(1, (distance - 17) / 34)) ** 2, x, y);
    const craters = [Math.hypot(dx + 6, dy + 4) - 4, Math.hypot(dx - 5, dy - 6) - 3, Math.hypot(dx - 6, dy + 8) - 2];
    return Math.min(...craters) < 0 || Math.hypot(dx - 3, dy + 2) > 17.5 ? 0xf3d3b5 : 0xfff3d6;
  });
  const random = seededRandom(7);
  for (let i = 0; i < 110; i++) {
    const [x, y, shine] = [Math.floor(random() * 320), Math.floor(random() ** 1.6 * 76), random()];
    if (Math.hypot(x - 236, y - 44) < 34) continue;
    if (shine > 0.94) canvas.stamp(x - 1, y - 1, [" a ", "a a", " a "], { a: 0x7d70b8 });
    canvas.set(x, y, mix(0x5d4f9a, 0xffffff, shine ** 2));
  }
  return canvas;
}

/** A line of hills that meets itself at the layer's edge. */
function ridge(seed: number, level: number, waves: [repeats: number, height: number][], sharp = false): number[] {
  const random = seededRandom(seed);
  const phases = waves.map(() => random());
  const wave = (turn: number): number => (sharp ? Math.abs((turn % 1) * 4 - 2) - 1 : Math.sin(turn * 2 * Math.PI));
  return Array.from({ length: LAYER_WIDTH }, (_, x) =>
    waves.reduce((y, [repeats, height], i) => y + wave((x * repeats) / LAYER_WIDTH + phases[i]) * height, level),
  );
}

export function mountains(): Canvas {
  const canvas = new Canvas(LAYER_WIDTH, HEIGHT);
  const top = ridge(
    3,
    92,
    [
      [4, 17],
      [7, 8],
      [19, 3],
      [47, 1],
    ],
    true,
  );
  canvas.fill([0, 0, LAYER_WIDTH, HEIGHT], (x, y) => {
    if (y < top[x]) return undefined;
    const above = (x + Math.round((y - top[x]) * 0.5)) % LAYER_WIDTH;
    const isLit = top[(above + 3) % LAYER_WIDTH] > top[above];
    const isSnow = y < 82 + Math.sin(x * 0.9) * 2 + Math.sin(x * 0.31) * 2;
    if (isSnow) return isLit ? 0xf0bcc4 : 0xa77cae;
    return banded([isLit ? 0x7a4888 : 0x5c3a7c, 0xb8628a], (y - 88) / 52, x, y);
  });
  return canvas;
}

export function forest(seed: number, level: number, size: number, count: number, shades: Color[]): Canvas {
  const canvas = new Canvas(LAYER_WIDTH, HEIGHT);
  const top = ridge(seed, level, [
    [2, 6],
    [5, 3],
  ]);
  const shade = (x: number, y: number): Color => banded(shades, (y - level + 14) / 46, x, y);
  canvas.fill([0, 0, LAYER_WIDTH, HEIGHT], (x, y) => (y >= top[x] ? shade(x, y) : undefined));
  const random = seededRandom(seed);
  for (let i = 0; i < count; i++) {
    const centre = Math.floor(random() * LAYER_WIDTH);
    const height = Math.round(size * (0.55 + random() * 0.6));
    const tier = Math.max(3, Math.round(height / 7));
    const [left, tip] = [centre - size, Math.round(top[centre]) - height + 2];
    canvas.fill([left, tip, size * 2, height + 2], (x, y) => {
      const reach = y > height * 0.88 ? size / 40 : y * 0.17 + (y % tier) * 0.5 * Math.min(1, y / 8);
      return Math.abs(x - size) <= reach ? shade(left + x, tip + y) : undefined;
    });
  }
  return canvas;
}

/** Sixteen tiles, one for each set of open sides: 1 top, 2 right, 4 bottom, 8 left. */
export function ground(): Canvas {
  const canvas = new Canvas(TILE * 16, TILE);
  const random = seededRandom(11);
  for (let open = 0; open < 16; open++) {
    const grass = Array.from({ length: TILE }, () => 3 + Math.floor(random() * 3));
    canvas.fill([open * TILE, 0, TILE, TILE], (x, y) => {
      const [up, right, down, left] = [y, TILE - 1 - x, TILE - 1 - y, x].map((gap, side) =>
        open & (1 << side) ? gap : TILE,
      );
      const side = Math.min(left, right);
      if (side + up < 1 || side + down < 4 || down < grass[x] - 3) return undefined;
      if (up < grass[x]) return [0x9be08a, 0x4fae7a, 0x2f8570][up] ?? 0x226063;
      if (up === grass[x]) return 0x150f2a;
      if (right < 1) return 0x54365e;
      const row = Math.floor(y / 4);
      const isJoint = y % 4 === 3 || (x + row * 5) % 8 === 0;
      if (isJoint || side < 1) return 0x1b1433;
      return (Math.floor((x + row * 5) / 8) + row * 2 + open) % 3 === 0 ? 0x33234a : 0x261b3e;
    });
  }
  return canvas;
}
