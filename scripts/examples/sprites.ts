import { Canvas } from "./canvas.js";

const FOX_COLORS = { o: 0xf58a3c, r: 0xc9562f, w: 0xfff1dc, k: 0x2a1530, y: 0xffb866 };
const FOX_BODY = [
  "               k  k   ",
  "               ok ok  ",
  "               oyyoo  ",
  "               oooooo ",
  "              rooookoyk",
  "        yyyyyyoowwwwww",
  "       ooooooooowwww  ",
  "       oooooooowww    ",
  "       rooorrroww     ",
];
const FOX_TAILS = [
  ["", "", "ww", "wwyy", "wwooyy", " woooooy", "  roooo", "   rrr"],
  ["", "", "", "", " wwyyy", "wwwooooy", " wwoooo", "   rrr"],
];
/** Standing, four steps of running, and jumping. */
const FOX_LEGS = [
  ["       ro r  r o", "       r  r  r r", "       k  k  k k"],
  ["      rr      rr", "     rr        rr", "    kk          kk"],
  ["       rr     ro", "      r r     r r", "      k k     k k"],
  ["        rr   rr", "         r   r", "         kk kk"],
  ["       rr    rrr", "       r r   r  k", "       k k   k"],
  ["     rrr       rrrk", "   kkr", ""],
];

export function fox(): Canvas {
  const canvas = new Canvas(24 * FOX_LEGS.length, 12);
  FOX_LEGS.forEach((legs, frame) => {
    canvas.stamp(frame * 24, 0, FOX_TAILS[[0, 1, 1, 0, 0, 1][frame]], FOX_COLORS);
    canvas.stamp(frame * 24, 0, [...FOX_BODY, ...legs], FOX_COLORS);
  });
  return canvas;
}

const PLANT_COLORS = {
  g: 0x4fae7a,
  l: 0x9be08a,
  c: 0x6fe3f0,
  b: 0x3a9fd0,
  w: 0xe6fbff,
  p: 0xff9ec4,
  k: 0x1b1433,
  y: 0xffe08a,
};
const PLANTS = [
  ["     l", "  l  g   l", "  g  g  g", "   g g  g  l", "   g gg g g"],
  ["    cccc", "   cwcccc", "  ccccwccc", "  bbbbbbbb  cc", "     ww    cwcc", "     ww    bbbb", "     ww     w"],
  ["    p", "   pyp    p", "    p    pyp", "    g     p", "    gl    g", "   lg    lg", "    g     g"],
  [
    "       kk",
    "     kkkkkk",
    "    kkkkkkkk",
    "     kyyyyk",
    "     kywwyk",
    "     kywwyk",
    "     kyyyyk",
    "     kkkkkk",
  ].concat(Array<string>(7).fill("       kk"), "      kkkk"),
];

/** Grass, mushrooms, flowers and a lantern, each standing on the floor of a 16-pixel cell. */
export function plants(): Canvas {
  const canvas = new Canvas(16 * PLANTS.length, 16);
  PLANTS.forEach((rows, cell) => canvas.stamp(cell * 16, 16 - rows.length, rows, PLANT_COLORS));
  return canvas;
}

export function glow(): Canvas {
  const canvas = new Canvas(48, 48);
  for (let y = 0; y < 48; y++) {
    for (let x = 0; x < 48; x++)
      canvas.set(x, y, 0xffffff, Math.max(0, 1 - Math.hypot(x - 23.5, y - 23.5) / 24) ** 2.5);
  }
  return canvas;
}

/** In the order of `GLYPHS` in the game's assets.lua. Each digit is a row's pixels as bits, in base 32. */
const LETTERS =
  `00000 69f99 e9e9e 78887 e999e f8e8f f8e88 78b97 99f99 72227 11196 9aca9 8888f hrlhh 9db99 69996 e9e88 699a5
  e9ea9 7861e v4444 99996 hhha4 hhlrh 99699 ha444 f168f 69996 26227 e168f e161e 99f11 f8e1e 68e96 f1244 69696 69716
  11244 00001 01010 11101`.split(/\s+/);

/** An image font: the colour of the first column separates the glyphs. */
export function font(): Canvas {
  const glyphs = LETTERS.map((letter) => [...letter].map((digit) => parseInt(digit, 32)));
  const widths = glyphs.map((rows) => 32 - Math.clz32(Math.max(...rows) || 2));
  const canvas = new Canvas(
    widths.reduce((sum, width) => sum + width + 1, 1),
    5,
  );
  let left = 0;
  glyphs.forEach((rows, i) => {
    canvas.fill([left, 0, 1, 5], () => 0xff00ff);
    canvas.fill([left + 1, 0, widths[i], 5], (x, y) => ((rows[y] >> (widths[i] - 1 - x)) & 1 ? 0xffffff : undefined));
    left += widths[i] + 1;
  });
  canvas.fill([left, 0, 1, 5], () => 0xff00ff);
  return canvas;
}
