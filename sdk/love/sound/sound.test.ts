import fs from "node:fs";
import fc from "fast-check";
import { LoveError } from "../core/error.js";
import { loadParts, partsFor } from "../core/parts.js";
import { FileData } from "../filesystem/file-data.js";
import { Crc } from "./formats/crc.js";
import { findOggStreams } from "./formats/ogg.js";
import { newDecoder, newSoundData } from "./index.js";

// The samples of the formats that LÖVE reads are checked against the desktop's in fixtures/love/sound-formats.
const files = new Map(
  ["fixtures/love/sound-formats", "fixtures/sound"].flatMap((folder) =>
    fs
      .readdirSync(folder)
      .filter((name) => !/\.(lua|txt)$|three/.test(name))
      .map((name) => [name, new Uint8Array(fs.readFileSync(`${folder}/${name}`))]),
  ),
);
const file = (name, bytes = files.get(name)) => new FileData(bytes, name);
const exact = [...files.keys()].filter((name) => name !== "tune.mod");

beforeAll(() => loadParts());

test.each([
  ["alaw.wav", 400, 0.02],
  ["mulaw.wav", 400, 0.02],
  ["ima.wav", 800, 0.03],
  ["ms.wav", 800, 0.03],
])("%s holds the sweep that was encoded", (name, frames, tolerance) => {
  const data = newSoundData(file(name));
  const isMono = data.getChannelCount() === 1;
  for (let i = 100; i < frames; i++) {
    const time = i / 8000;
    const left = 0.5 * Math.sin(2 * Math.PI * (220 + 200 * time) * time);
    const right = 0.3 * Math.sin(2 * Math.PI * 660 * time);
    const expected = isMono ? [(left + right) / 2] : [left, right];
    expected.forEach((sample, channel) =>
      expect(Math.abs(data.getSample(i, channel) - sample)).toBeLessThan(tolerance),
    );
  }
});

test("a chained Ogg file plays its links in turn", () => {
  const first = newSoundData(file("mono.ogg")).pcm;
  const { pcm } = newSoundData(file("chained.ogg"));
  expect(pcm.length).toBe(first.length + 2400);
  expect(pcm.subarray(0, first.length)).toEqual(first);
});

test("a FLAC file that does not state its length is measured", () => {
  const bytes = files.get("16-bit.flac").slice().fill(0, 22, 26);
  expect(newDecoder(file("a.flac", bytes)).getDuration()).toBe(0.4);
});

test.each(exact)("reading %s from anywhere gives what reading it through does", (name) => {
  const { pcm, format } = newSoundData(file(name));
  const { reader } = newDecoder(file(name));
  const read = fc.property(fc.nat(reader.frameCount), fc.nat(3000), (start, count) => {
    const expected = pcm.subarray(start * format.channels, (start + count) * format.channels);
    expect(reader.read(start, count).join()).toBe(expected.join());
  });
  fc.assert(read, { seed: 1, numRuns: 20 });
});

test.each(["stereo.ogg", "bare.mp3"])("more decoders of %s than there are codecs take turns", (name) => {
  const { pcm } = newSoundData(file(name));
  const decoders = Array.from({ length: 15 }, () => newDecoder(file(name), 4000));
  for (let piece = 0; piece < 4; piece++) {
    const expected = pcm.subarray(piece * 2000, (piece + 1) * 2000).join();
    for (const decoder of decoders) expect(decoder.decode().pcm.join()).toBe(expected);
  }
});

test("a tracker module seeks, and starts over exactly", () => {
  const { reader } = newDecoder(file("tune.mod"));
  const opening = reader.read(0, 500).join();
  const rightPeak = (start) => Math.max(...reader.read(start, 2000).filter((_, i) => i % 2 === 1));
  // Its second note, on the right, starts halfway.
  expect(rightPeak(40000)).toBeGreaterThan(2 * rightPeak(5000));
  expect(reader.read(0, 500).join()).toBe(opening);
});

test("files bring in only the decoders that they need", () => {
  const needed = (name, bytes = files.get(name)) => partsFor([[name, bytes]]).map((part) => part.name);
  expect(["mono.ogg", "bare.mp3", "24-bit.flac", "tune.mod", "u8.wav"].map((name) => needed(name))).toEqual([
    ["vorbis"],
    ["mp3"],
    ["flac"],
    ["tracker"],
    [],
  ]);
  expect(needed("go.mod", new TextEncoder().encode("module game"))).toEqual([]);
  expect(needed("a.ogv", fs.readFileSync("fixtures/love/video/silent.ogv"))).toEqual(["theora"]);
});

/** Without this, the checksums would keep all damage from the codec. */
function mendChecksums(bytes, original) {
  const crc = new Crc(32, 0x04c11db7);
  for (const { start, end } of findOggStreams(original, "\x01vorbis").flatMap((stream) => stream.pages)) {
    bytes.fill(0, start + 22, start + 26);
    new DataView(bytes.buffer).setUint32(start + 22, crc.of(bytes, start, end), true);
  }
}

test.each([...files.keys()])("damage to %s gives sound or LÖVE's error", (name) => {
  const original = files.get(name);
  const expected = newSoundData(file(name)).pcm.join();
  const place = fc.oneof(fc.nat(80), fc.nat(original.length - 1));
  const changes = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 255))), { maxLength: 6 });
  const damage = fc.property(changes, fc.option(place, { freq: 2 }), (edits, cut) => {
    const bytes = original.slice();
    for (const [at, value] of edits) bytes[at] = value;
    mendChecksums(bytes, original);
    try {
      const decoder = newDecoder(file(name, bytes.slice(0, cut ?? undefined)));
      decoder.decode();
      decoder.seek(Math.min(decoder.getDuration() / 2, 10));
      decoder.decode();
    } catch (error) {
      if (!(error instanceof LoveError)) throw error;
    }
  });
  fc.assert(damage, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 40) });
  expect(newSoundData(file(name)).pcm.join()).toBe(expected);
});
