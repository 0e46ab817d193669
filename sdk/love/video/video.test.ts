import fs from "node:fs";
import fc from "fast-check";
import { LoveError } from "../core/error.js";
import { loadParts, parts } from "../core/parts.js";
import { FileData } from "../filesystem/file-data.js";
import { Crc } from "../sound/formats/crc.js";
import { findOggStreams } from "../sound/formats/ogg.js";
import { sleep } from "../timer/index.js";
import { newVideoStream } from "./index.js";

// Thirty frames, ten a second. Red is 8 times the frame's number, green 6 times x, and blue 10 times y.
const original = new Uint8Array(fs.readFileSync("fixtures/love/video/silent.ogv"));
const open = (bytes = original) => newVideoStream(new FileData(bytes, "silent.ogv"));

function redAt({ planes: [luma, , red] }, x, y) {
  return 1.164 * (luma.bytes[y * luma.width + x] - 16) + 1.596 * (red.bytes[(y >> 1) * red.width + (x >> 1)] - 128);
}

beforeAll(() => loadParts(parts.filter((part) => part.name === "theora")));

test("any order of frames shows what playing through does", () => {
  const { film } = open();
  const pictures = Array.from({ length: 30 }, (_, frame) => {
    film.show(frame);
    expect(Math.abs(redAt(film, 20, 12) - 8 * frame)).toBeLessThan(8);
    return film.planes.map((plane) => plane.bytes.join()).join();
  });
  expect([film.frameCount, film.frameRate]).toEqual([30, 10]);
  const jump = fc.property(fc.nat(29), (frame) => {
    film.show(frame);
    expect(film.planes.map((plane) => plane.bytes.join()).join()).toBe(pictures[frame]);
  });
  fc.assert(jump, { seed: 1, numRuns: 60 });
});

test("a stream stops playing after its last frame, and plays again when rewound", () => {
  const stream = open();
  stream.play();
  sleep(4);
  stream.update();
  expect(stream.isPlaying()).toBe(false);
  expect(redAt(stream.film, 20, 12)).toBeGreaterThan(220);
  stream.rewind();
  expect(stream.isPlaying()).toBe(true);
});

test("a damaged video gives pictures or LÖVE's error", () => {
  const crc = new Crc(32, 0x04c11db7);
  const [{ pages }] = findOggStreams(original, "\x80theora");
  const changes = fc.array(fc.tuple(fc.oneof(fc.nat(70), fc.nat(original.length - 1)), fc.nat(255)), { maxLength: 5 });
  const damage = fc.property(changes, (edits) => {
    const bytes = original.slice();
    for (const [at, value] of edits) bytes[at] = value;
    for (const { start, end } of pages) {
      new DataView(bytes.fill(0, start + 22, start + 26).buffer).setUint32(start + 22, crc.of(bytes, start, end), true);
    }
    try {
      const { film } = open(bytes);
      for (const frame of [12, 29, 3]) film.show(frame);
    } catch (error) {
      if (!(error instanceof LoveError)) throw error;
    }
  });
  fc.assert(damage, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 40) });
});
