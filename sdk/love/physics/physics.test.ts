// What the desktop gives for the whole module is in fixtures/love/physics.
import { runCleanups } from "../core/lifecycle.js";
import * as physics from "./index.js";

function scene() {
  const world = physics.newWorld(0, 300);
  const floor = physics.newBody(world, 0, 110);
  physics.newFixture(floor, physics.newRectangleShape(2000, 20));
  const addBox = (x, y) => {
    const body = physics.newBody(world, x, y, "dynamic");
    physics.newFixture(body, physics.newRectangleShape(20, 20));
    return body;
  };
  const run = (steps) => Array.from({ length: steps }, () => world.update(1 / 60));
  return { world, floor, addBox, run };
}

afterEach(runCleanups);

test("a pyramid comes to rest where and when it does on the desktop", () => {
  const { addBox, run } = scene();
  let top;
  for (let row = 0; row < 4; row++) {
    for (let column = 0; column < 4 - row; column++) top = addBox(column * 23 + row * 11.5, 88 - row * 23);
  }
  run(49);
  expect(top.isAwake()).toBe(true);
  run(1);
  expect(top.isAwake()).toBe(false);
  expect(top.getPosition()).toEqual([expect.closeTo(34.5, 1), expect.closeTo(28.4, 1)]);
});

test("an error in a callback passes through, and leaves the world usable", () => {
  const { world, addBox, run } = scene();
  const [box, doomed] = [addBox(0, 89), addBox(100, 89)];
  const error = new Error("from the game");
  world.setCallbacks(() => {
    doomed.destroy();
    throw error;
  });
  expect(() => run(30)).toThrow(error);
  expect([world.isLocked(), doomed.isDestroyed()]).toEqual([false, true]);
  run(30);
  expect(box.getY()).toBeCloseTo(89.55, 1);
});

test("what is destroyed while something else is being destroyed goes afterwards", () => {
  const { world, floor, addBox, run } = scene();
  const boxes = [addBox(0, 90), addBox(20, 90)];
  run(5);
  world.setCallbacks(undefined, (first, second) => [first, second].forEach((fixture) => fixture.getBody().destroy()));
  boxes[0].destroy();
  expect([floor, ...boxes].map((body) => body.isDestroyed())).toEqual([true, true, true]);
  expect([world.getBodyCount(), world.getContactCount()]).toEqual([0, 0]);
});

test("a world can be destroyed from its own callback", () => {
  const { world, addBox } = scene();
  const box = addBox(0, 90);
  world.setCallbacks(() => world.destroy());
  world.update(1 / 60);
  expect([world.isDestroyed(), box.isDestroyed()]).toEqual([true, true]);
});

test.each([
  ["a ray cast", (world, visit) => world.rayCast(-50, 0, 500, 0, (fixture) => (visit(fixture), 1))],
  ["a query", (world, visit) => world.queryBoundingBox(-50, -5, 500, 5, (fixture) => (visit(fixture), true))],
])("%s may destroy what it finds", (_, search) => {
  const { world, addBox } = scene();
  for (let i = 0; i < 12; i++) addBox(i * 30, 0);
  search(world, (fixture) => fixture.getBody().destroy());
  expect(world.getBodyCount()).toBe(1);
});

test("a contact that is over does not come back as another", () => {
  const { addBox, run } = scene();
  const box = addBox(0, 90);
  run(1);
  const [contact] = box.getContacts();
  box.destroy();
  const other = addBox(0, 90);
  run(1);
  expect([contact.isDestroyed(), other.getContacts()[0].isDestroyed()]).toEqual([true, false]);
});

test("a contact that the game holds stays its own while many others come and go", () => {
  const { floor, addBox, run } = scene();
  const others = Array.from({ length: 30 }, (_, i) => addBox(-900 + i * 21, 90));
  run(1);
  const box = addBox(0, 90);
  run(1);
  const [contact] = box.getContacts();
  contact.setFriction(0.75);
  for (const other of others) other.destroy();
  run(1);
  for (let i = 0; i < 40; i++) addBox(100 + i * 21, 90);
  run(60);
  expect(box.getContacts()[0]).toBe(contact);
  expect([contact.getFriction(), contact.isTouching(), floor.getContacts().length]).toEqual([0.75, true, 41]);
  expect(box.getY()).toBeCloseTo(89.55, 1);
});

test("the end of a contact is told once, even if the game ends it again as it hears of it", () => {
  const { world, floor, addBox, run } = scene();
  const boxes = [addBox(0, 90), addBox(100, 90)];
  run(5);
  const ended = [];
  world.setCallbacks(undefined, (_, second) => {
    ended.push(boxes.indexOf(second.getBody()));
    for (const box of boxes) box.setActive(false);
  });
  floor.setActive(false);
  expect([ended.sort(), world.getContactCount()]).toEqual([[0, 1], 0]);
});

test("the meter goes back to 30 when the game stops", () => {
  physics.setMeter(64);
  runCleanups();
  expect(physics.getMeter()).toBe(30);
});
