import { LoveObject } from "../core/object.js";
import { enqueue } from "../event/queue.js";
import { addTask, notePoll, removeTask, type Task } from "./scheduler.js";
import { Wait, type Waiting } from "./wait.js";

/** A thread's code: a generator function. A bare `yield` gives the game and the other threads a turn. */
export type ThreadBody<Args extends unknown[]> = (...args: Args) => Iterator<unknown>;

/** Work that goes on beside the game, in turns between its frames. */
export class Thread<Args extends unknown[] = unknown[]> extends LoveObject {
  static override readonly typeName: string = "Thread";

  private task: Task | undefined;
  private error: string | undefined;

  constructor(private readonly body: ThreadBody<Args>) {
    super();
  }

  /** Starts the thread's code from its beginning, with these arguments. Gives false if it is still running. */
  start(...args: Args): boolean {
    if (this.task) return false;
    this.error = undefined;
    let steps: Iterator<unknown> | undefined;
    const task: Task = { resume: () => this.advance(task, () => (steps ??= this.body(...args)).next()) };
    addTask((this.task = task));
    return true;
  }

  private advance(task: Task, next: () => IteratorResult<unknown>): Wait | undefined {
    try {
      const step = next();
      if (!step.done) return step.value instanceof Wait ? step.value : undefined;
    } catch (error) {
      this.error = error instanceof Error ? error.message : String(error);
      enqueue("threaderror", this, this.error);
    }
    removeTask(task);
    this.task = undefined;
    return undefined;
  }

  /** Waits, in another thread, until this one has finished: `yield* thread.wait()`. */
  *wait(): Waiting<void> {
    const wait = new Wait(() => this.task === undefined);
    while (!wait.isOver()) yield wait;
  }

  /** The message of the error that ended the last run, if one did. */
  getError(): string | undefined {
    notePoll();
    return this.error;
  }

  /** Whether the thread has started and not yet finished. */
  isRunning(): boolean {
    notePoll();
    return this.task !== undefined;
  }
}

/** Makes a thread, which does nothing until it is started. An error in it is sent to the `threaderror` callback. */
export function newThread<Args extends unknown[]>(body: ThreadBody<Args>): Thread<Args> {
  return new Thread(body);
}
