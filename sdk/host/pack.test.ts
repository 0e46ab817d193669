import fc from "fast-check";
import { deflateRawSync } from "node:zlib";
import { readPack, writePack } from "./pack.js";

test("files come back as they went in", () => {
  const bytes = fc.oneof(fc.uint8Array(), fc.uint8Array({ max: 1, minLength: 300, maxLength: 900 }));
  const file = fc.record({ path: fc.string({ unit: "binary" }), bytes: fc.option(bytes, { nil: undefined }) });
  const files = fc.uniqueArray(file, { selector: ({ path }) => path });
  const property = fc.property(files, fc.boolean(), (given, compress) => {
    const read = [...readPack(writePack(given, compress ? deflateRawSync : undefined))].map(([path, entry]) => ({
      path,
      bytes: entry?.read(),
    }));
    expect(read).toEqual(given);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("the start of a deflated file is read without the rest", () => {
  const bytes = new TextEncoder().encode(Array.from({ length: 50_000 }, (_, i) => i * i).join());
  const start = readPack(writePack([{ path: "a", bytes }], deflateRawSync))
    .get("a")
    .peek(4096);
  expect(start.length).toBeLessThan(bytes.length / 4);
  expect(start.subarray(0, 4096)).toEqual(bytes.subarray(0, 4096));
});

test("a pack that is cut short, or is a web page, is refused", () => {
  const pack = writePack([{ path: "a", bytes: new Uint8Array([1, 2, 3]) }]);
  for (let length = 0; length < pack.length; length++) expect(() => readPack(pack.slice(0, length))).toThrow("damaged");
  expect(() => readPack(new TextEncoder().encode("<!doctype html><p>Not found"))).toThrow("damaged");
});
