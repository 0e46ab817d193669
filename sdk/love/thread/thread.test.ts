import { runCleanups } from "../core/lifecycle.js";
import { dequeue } from "../event/queue.js";
import { getTime } from "../timer/index.js";
import { getChannel, newChannel, newThread, sleep } from "./index.js";
import { block } from "./scheduler.js";
import { Wait } from "./wait.js";

afterEach(runCleanups);

test("threads pass messages by themselves, between the page's tasks", async () => {
  const [jobs, results] = [newChannel<number>(), newChannel<string>()];
  const finished = new Promise((resolve) => {
    newThread(function* () {
      yield* jobs.supply(4);
      resolve([yield* results.demand(), yield* results.demand(0.01)]);
    }).start();
  });
  newThread(function* (label: string) {
    results.push(`${label} ${yield* jobs.demand()}`);
  }).start("got");
  expect(await finished).toEqual(["got 4", undefined]);
});

test("a short job is done before the page's next task", async () => {
  const results = newChannel<string>();
  newThread(function* () {
    yield;
    results.push("done");
  }).start();
  await Promise.resolve();
  expect(results.getCount()).toBe(1);
});

test("a wait for resting threads moves the clock on", () => {
  const thread = newThread(() => sleep(3600));
  thread.start();
  block(new Wait(() => !thread.isRunning()));
  expect(getTime()).toBeGreaterThanOrEqual(3600);
});

test("a wait that nothing can end is an error", () => {
  newThread(() => newChannel().demand()).start();
  expect(() => block(new Wait(() => false))).toThrow("would never end");
});

test("an error ends the thread and becomes an event", () => {
  const thread = newThread(function* () {
    yield;
    throw new Error("broken");
  });
  expect([thread.start(), thread.start()]).toEqual([true, false]);
  while (thread.isRunning());
  expect(thread.getError()).toBe("broken");
  expect(dequeue()).toEqual(["threaderror", thread, "broken"]);
});

test("stopping the game ends its threads and forgets its channels", async () => {
  const channel = getChannel("log");
  newThread(function* () {
    yield channel.push("ran");
  }).start();
  runCleanups();
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(channel.getCount()).toBe(0);
  expect(getChannel("log")).not.toBe(channel);
});
