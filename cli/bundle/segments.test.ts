import { encode } from "@jridgewell/sourcemap-codec";
import fc from "fast-check";
import { eachSegment } from "./segments.js";

test("gives back the segments that a codec wrote", () => {
  const field = fc.nat(2 ** 24);
  const segment = fc.oneof(...[1, 4, 5].map((length) => fc.array(field, { minLength: length, maxLength: length })));
  const property = fc.property(fc.array(fc.array(segment)), (lines) => {
    const found = [];
    eachSegment(encode(lines), (...parts) => found.push(parts[2] === undefined ? parts.slice(0, 2) : parts));
    expect(found).toEqual(lines.flatMap((segments, line) => segments.map((parts) => [line, ...parts.slice(0, 4)])));
  });
  fc.assert(property, { seed: 1 });
});
