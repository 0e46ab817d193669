// Threads take turns on the page's one thread: between frames, and whenever the game waits for them.
import { LoveError } from "../core/error.js";
import { onStop } from "../core/lifecycle.js";
import { clock } from "../timer/clock.js";
import { sleep } from "../timer/index.js";
import type { Wait } from "./wait.js";

export interface Task {
  /** Runs until it yields. Returns what it then waits for, if anything. */
  resume(): Wait | undefined;
  awaited?: Wait;
}

/** In milliseconds, as are the next three. Browsers leave about as long between timers, so the game keeps half. */
const TIME_BETWEEN_FRAMES = 5;
const TURN = 2;
/** What threads that have just started get at once. On the desktop, a short job is done by the next frame. */
const HEAD_START = 30;
/** How long a sleep of the game may keep the page busy with threads. */
const LONGEST_SLEEP_WORKED = 250;
/** After so many looks at something that only a thread can change, the game is taken to be waiting in a loop. */
const MOST_IDLE_POLLS = 200;

const tasks = new Set<Task>();
/** The tasks that are in the middle of a turn, innermost last. More than one if a task waits where it cannot yield. */
const active: Task[] = [];
const newcomers = new Set<Task>();
let turnEnd = Infinity;
let idlePolls = 0;
let atomicDepth = 0;
let timer: ReturnType<typeof setTimeout> | undefined;
let timerDue = Infinity;

function reset(): void {
  tasks.clear();
  clearTimeout(timer);
  timerDue = Infinity;
}

export function currentTask(): Task | undefined {
  return active.at(-1);
}

/** Whether the running thread should yield. */
export function isTurnOver(): boolean {
  return active.length > 0 && performance.now() >= turnEnd;
}

/** Gives each thread that can go on one turn. Returns whether there was any. */
function runRound(among: ReadonlySet<Task> = tasks): boolean {
  const outerEnd = turnEnd;
  let hasRun = false;
  idlePolls = 0;
  for (const task of [...among]) {
    if (!tasks.has(task) || active.includes(task) || task.awaited?.isOver() === false) continue;
    hasRun = true;
    turnEnd = performance.now() + TURN;
    active.push(task);
    try {
      task.awaited = task.resume();
    } finally {
      active.pop();
      turnEnd = outerEnd;
    }
  }
  return hasRun;
}

/** The seconds until a thread can go on without anyone's help. */
function timeToNextTurn(): number {
  const waits = [...tasks].filter((task) => !active.includes(task)).map(({ awaited }) => awaited);
  return Math.min(...waits.map((wait) => (!wait || wait.isSatisfied() ? 0 : wait.deadline - clock().now())));
}

function runBetweenFrames(): void {
  timerDue = Infinity;
  const end = performance.now() + TIME_BETWEEN_FRAMES;
  while (runRound() && performance.now() < end);
  wakeThreads();
}

function giveHeadStart(): void {
  const end = performance.now() + HEAD_START;
  while (runRound(newcomers) && performance.now() < end);
  newcomers.clear();
  wakeThreads();
}

/** Call this after any change that a thread may be waiting for. */
export function wakeThreads(): void {
  if (tasks.size === 0 || timerDue <= performance.now()) return;
  const delay = Math.max(0, timeToNextTurn() * 1000);
  if (performance.now() + delay >= timerDue) return;
  clearTimeout(timer);
  timerDue = performance.now() + delay;
  // Timers overflow at 32 bits.
  timer = setTimeout(runBetweenFrames, Math.min(Math.ceil(delay), 0x7fffffff));
}

export function addTask(task: Task): void {
  onStop(reset);
  tasks.add(task);
  if (newcomers.size === 0) queueMicrotask(giveHeadStart);
  newcomers.add(task);
  wakeThreads();
}

export function removeTask(task: Task): void {
  tasks.delete(task);
}

function forceProgress(): void {
  const wait = [...tasks].find(({ awaited }) => awaited?.force && !awaited.isOver())?.awaited;
  if (!wait) throw new LoveError("This wait would never end: every thread is waiting or has finished.");
  wait.force?.();
}

/**
 * Runs the other threads until `wait` is over, for a caller that cannot yield. While all of them rest, the clock is
 * moved on, so that nothing spins. Past `workLimit` milliseconds, the rest of the wait is slept in the same way.
 */
export function block(wait: Wait, workLimit: number = Infinity): void {
  const workEnd = performance.now() + workLimit;
  while (!wait.isOver()) {
    const mayWork = performance.now() < workEnd;
    if (mayWork && runRound()) continue;
    const rest = Math.min(wait.deadline - clock().now(), mayWork ? timeToNextTurn() : Infinity);
    if (rest === Infinity) forceProgress();
    else sleep((Math.ceil(rest * 1000) + 0.5) / 1000);
  }
  wakeThreads();
}

/** Spends a sleep of the game on its threads. */
export function workDuring(wait: Wait): void {
  block(wait, LONGEST_SLEEP_WORKED);
}

export function hasTasks(): boolean {
  return tasks.size > 0;
}

/** Notes a look at a channel or a thread. A loop of those would never end if no thread got a turn meanwhile. */
export function notePoll(): void {
  if (tasks.size > 0 && ++idlePolls > MOST_IDLE_POLLS && atomicDepth === 0) {
    runRound();
    wakeThreads();
  }
}

/** Runs `work` with no turn for another thread, unless it waits for one. */
export function atomically<Result>(work: () => Result): Result {
  atomicDepth++;
  try {
    return work();
  } finally {
    atomicDepth--;
  }
}
