// What the rest of LÖVE and of Lua's library do differently in a game that has threads.
import { currentTask, hasTasks, isTurnOver, workDuring } from "../../love/thread/scheduler.js";
import { sleep, Wait } from "../../love/thread/wait.js";
import { checkNumber } from "../../lua/arguments.js";
import { pausing } from "../../lua/pause.js";
import { none, one, withTwin, type LuaFunction, type Steps, type Table, type Value } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { onOpen } from "../boot/world.js";
import { setMainWorld } from "./run.js";
import { waitingFunction } from "./waiting.js";

function sleepWhileThreadsWork(timer: Table): void {
  const sleepAlone = timer.sleep as LuaFunction;
  timer.sleep = (value: Value) => {
    const seconds = checkNumber(value, 1);
    if (!hasTasks() || !(seconds >= 0.001 && seconds < Infinity)) return sleepAlone(seconds);
    workDuring(new Wait(() => false, seconds));
    return none;
  };
}

function sleepAsThread(timer: Table): void {
  timer.sleep = waitingFunction(
    (seconds) => sleep(checkNumber(seconds, 1)),
    () => none,
  );
}

/** Nobody types into a page's standard input, so a thread that reads it waits for good, as in an idle terminal. */
function waitOnStandardInput(io: Table): void {
  const [read, input] = [io.read, io.input] as LuaFunction[];
  const waitForever = waitingFunction(
    () => sleep(Infinity),
    () => none,
  ).Δtwin;
  io.read = withTwin(
    (...formats) => read(...formats),
    function* (...formats): Steps {
      if (waitForever && one(input()) === io.stdin) yield* waitForever();
      return read(...formats);
    },
  );
}

export function threads(world: World): void {
  if (currentTask()) {
    onOpen(world, "timer", sleepAsThread);
    waitOnStandardInput(world.state.loaded.io as Table);
  } else {
    setMainWorld(world);
    pausing.isDue = isTurnOver;
    onOpen(world, "timer", sleepWhileThreadsWork);
  }
}
