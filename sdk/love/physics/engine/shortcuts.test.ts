// Where the engine answers without planck's general tests, it must answer as they do.
import fc from "fast-check";
import * as physics from "../index.js";
import { collideOverLine, collideWithAnyLine } from "./collide-line.js";
import { searchForImpact, timeOfImpact } from "./impact-time.js";
import * as B from "./layout/body.js";
import * as C from "./layout/contact.js";
import * as M from "./layout/manifold.js";
import { placeEnd } from "./path.js";

const RUNS = { seed: 1, numRuns: 1500 };

// The offset keeps values off the ties that either answer may break its own way.
const between = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 9972 })).map((n) => min + ((n + 0.37) / 9973) * (max - min));

const lines = fc.oneof(
  between(-8, 8).map((y) => physics.newEdgeShape(-30, 0, 30, y)),
  fc
    .tuple(between(-40, 40), between(-40, 40), between(-60, 0))
    .map(([before, after, x]) => physics.newChainShape(false, [x, before + 50, -30, 0, 30, 0, 50, after])),
);
const movers = fc.oneof(
  fc.tuple(between(-2, 2), between(2, 8)).map(([x, radius]) => physics.newCircleShape(x, 1, radius)),
  fc.tuple(between(2, 30), between(2, 12)).map(([width, height]) => physics.newRectangleShape(width, height)),
  between(-9, 9).map((x) => physics.newPolygonShape([-6, 3, 7, 4, x, -8])),
);
const places = fc.tuple(between(-40, 40), between(-9, 9), between(-4, 4), between(-0.2, 0.2));

/** Calls `visit` with each contact between a static and a dynamic body. */
function forEachContact(ground, mover, [x, y, angle, tilt], visit) {
  const world = physics.newWorld();
  const still = physics.newBody(world, 1, 0);
  physics.newFixture(still, ground);
  still.setAngle(tilt);
  const body = physics.newBody(world, x, y, "dynamic");
  physics.newFixture(body, mover);
  body.setAngle(angle);
  world.update(0);
  for (const { engine } of world.getContacts()) visit(world.engine, engine.at, body.engine);
}

/** Takes the points that a test has found out of the contact. */
function takeManifold({ contacts: { ints, manifolds } }, at) {
  const count = ints[at + C.POINT_COUNT];
  ints[at + C.POINT_COUNT] = 0;
  const [x, y, normalX, normalY] = manifolds.subarray(at + M.FACE_X);
  return Array.from({ length: count }, (_, i) => {
    const [pointX, pointY] = manifolds.subarray(at + M.POINTS + i * M.POINT_SIZE);
    return [ints[at + C.KIND], ints[at + C.KEY + i], normalX, normalY, x * normalX + y * normalY, pointX, pointY];
  }).flat();
}

test("a part over a line touches it where planck says", () => {
  let touches = 0;
  const agrees = (world, at) => {
    takeManifold(world, at);
    if (!collideOverLine(world, at)) return;
    const found = takeManifold(world, at);
    collideWithAnyLine(world, at);
    expect(found).toEqual(takeManifold(world, at).map((value) => expect.closeTo(value, 5)));
    if (found.length > 0) touches++;
  };
  fc.assert(
    fc.property(lines, movers, places, (line, mover, place) => forEachContact(line, mover, place, agrees)),
    RUNS,
  );
  expect(touches).toBeGreaterThan(300);
});

test("a part near the ground meets it when planck says", () => {
  const grounds = fc.oneof(lines, fc.constant(physics.newRectangleShape(0, 5, 60, 10)));
  const moves = fc.tuple(between(-0.1, 0.1), between(-0.1, 0.1), between(-0.2, 0.2));
  const kinds = new Set();
  const property = fc.property(grounds, movers, places, moves, (ground, mover, place, move) =>
    forEachContact(ground, mover, place, (world, at, body) => {
      const end = [B.X, B.Y, B.ANGLE].map((field, i) => body.get(field) + move[i]);
      // Ever shorter paths, which close in on where the parts meet.
      for (let round = 0; round < 4; round++) {
        world.bodies.values.set(end, body.row * B.SIZE + B.X);
        placeEnd(world.bodies.values, body.row * B.SIZE);
        const time = searchForImpact(world, at);
        expect(timeOfImpact(world, at)).toBeCloseTo(time, 8);
        kinds.add(time === 0 ? "at once" : time === 1 ? "never" : "on the way");
        const start = [B.START_X, B.START_Y, B.START_ANGLE].map((field) => body.get(field));
        const meeting = start.map((value, i) => value + time * (end[i] - value));
        if (round === 2) world.bodies.values.set(meeting, body.row * B.SIZE + B.START_X);
        else meeting.forEach((value, i) => (end[i] = value + (round === 0 ? 0.002 : 0.05) * move[i]));
      }
    }),
  );
  fc.assert(property, RUNS);
  expect(kinds.size).toBe(3);
});
