import { runCleanups } from "../love/core/lifecycle.js";
import { clock } from "../love/timer/clock.js";
import { getTime, sleep, step } from "../love/timer/index.js";
import { Pacer } from "./pacer.js";

let now = 0;

beforeEach(() => {
  now = 0;
  jest.spyOn(performance, "now").mockImplementation(() => now * 1000);
});
afterEach(() => {
  runCleanups();
  jest.restoreAllMocks();
});

/** Plays ten seconds on a screen of that rate, and gives each frame's dt. */
function play(hertz, frame, { work = 0.002, vsync = 1, between = () => {} } = {}) {
  const pacer = new Pacer(clock());
  const steps = [];
  pacer.endFrame(now);
  while (now < 10) {
    now = (Math.floor(now * hertz + 1e-6) + 1) / hertz;
    pacer.noteRefresh(now);
    if (!pacer.isDue(now, vsync)) continue;
    pacer.beginFrame(now, false);
    steps.push(step());
    const start = getTime();
    now += work;
    frame(start);
    pacer.endFrame(now);
    between(pacer, steps.length);
  }
  expect(Math.min(...steps)).toBeGreaterThan(0);
  return steps;
}

const total = (steps) => steps.reduce((sum, dt) => sum + dt);

test.each([60, 75, 144, 240])("at %i Hz the usual loop draws every refresh, and dt adds up to real time", (hertz) => {
  const steps = play(hertz, () => sleep(0.001));
  expect(steps.length / (hertz * 10)).toBeCloseTo(1, 2);
  expect(total(steps)).toBeCloseTo(10, 1);
});

describe.each([60, 75, 120, 144, 165])("at %i Hz", (hertz) => {
  test.each([30, 50, 60])("a game that sleeps to a schedule of %i frames a second gets them", (rate) => {
    let next = 0;
    const steps = play(hertz, () => {
      next = Math.max(next + 1 / rate, getTime());
      sleep(next - getTime());
    });
    expect(Math.abs(steps.length / 10 - rate)).toBeLessThan(0.6);
    expect(total(steps)).toBeCloseTo(10, 1);
  });

  test("a game that sleeps away the rest of 20 ms gets 50 frames a second", () => {
    const steps = play(hertz, (start) => sleep(0.0201 - (getTime() - start)));
    expect(Math.abs(steps.length / 10 - 50)).toBeLessThan(0.6);
  });
});

test("slow frames report their whole length", () => {
  expect(total(play(60, () => sleep(0.001), { work: 1.3 }))).toBeCloseTo(now - 1.3, 1);
});

test("vsync 2 draws every second refresh", () => {
  expect(play(60, () => sleep(0.001), { vsync: 2 }).length).toBeCloseTo(300, -1);
});

test.each([
  ["a hidden tab", 0.5, true],
  ["a long wait that nothing announced", 5, false],
])("%s stays off the clock", (_name, seconds, isAnnounced) => {
  const between = (pacer, frames) => {
    if (frames !== 10) return;
    if (isAnnounced) pacer.pause();
    now += seconds;
  };
  expect(Math.max(...play(60, () => sleep(0.001), { between }))).toBeLessThan(0.04);
});
