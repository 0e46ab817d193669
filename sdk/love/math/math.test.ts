// The fixture math-and-data compares every function with the desktop. This covers the forms that only TypeScript has.
import fc from "fast-check";
import { newBezierCurve, newRandomGenerator, newTransform, triangulate } from "./index.js";

test("the generator's 32-bit arithmetic equals 64-bit arithmetic", () => {
  const property = fc.property(
    fc.bigInt(1n, 2n ** 64n - 1n),
    fc.integer({ min: 1, max: 2 ** 29 }),
    (start, divisor) => {
      const generator = newRandomGenerator();
      generator.setState(`0x${start.toString(16)}`);
      let state = start;
      const next = () => {
        state ^= state >> 12n;
        state ^= BigInt.asUintN(64, state << 25n);
        state ^= state >> 27n;
        return BigInt.asUintN(64, state * 2685821657736338717n);
      };
      expect(generator.random()).toBe(Number(next() >> 12n) / 2 ** 52);
      expect(generator.below(divisor)).toBe(Number(next() % BigInt(divisor)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("setMatrix takes numbers, a list or rows, in either layout", () => {
  const numbers = Array.from({ length: 16 }, (_, i) => i);
  const rows = [0, 4, 8, 12].map((start) => numbers.slice(start, start + 4));
  for (const args of [numbers, [numbers], [rows], ["row", rows]]) {
    expect(
      newTransform()
        .setMatrix(...args)
        .getMatrix(),
    ).toEqual(numbers);
  }
  expect(
    newTransform()
      .setMatrix("column", ...numbers)
      .getMatrix()
      .slice(0, 4),
  ).toEqual([0, 4, 8, 12]);
  expect(() => newTransform().setMatrix([1, 2])).toThrow("needs 16 numbers");
});

test("a curve's indices count from 0 and wrap round", () => {
  const curve = newBezierCurve([0, 0, 1, 1, 2, 2]);
  curve.insertControlPoint(3, 3, 3);
  expect([0, 3, -1, 5].map((index) => curve.getControlPoint(index)[0])).toEqual([0, 3, 3, 1]);
  expect(() => curve.render(40)).toThrow("too many points");
});

test("an odd number of coordinates is an error", () => {
  expect(() => triangulate([0, 0, 1, 0, 1, 1, 0])).toThrow("multiple of two");
});
