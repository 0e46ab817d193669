import { clock } from "../timer/clock.js";

/** What a thread is waiting for. */
export class Wait {
  /** On the game's clock. */
  readonly deadline: number;

  /** For a wait on the page's own work, which stands still while the game blocks: does that work at once. */
  force?: () => void;

  constructor(
    readonly isSatisfied: () => boolean,
    timeout: number = Infinity,
  ) {
    this.deadline = clock().now() + timeout;
  }

  isOver(): boolean {
    return this.isSatisfied() || clock().now() >= this.deadline;
  }
}

/** A call that may have to wait. A thread makes it with `yield*`. */
export type Waiting<Result> = Generator<Wait, Result, unknown>;

/**
 * Lets a thread rest for some seconds: `yield* thread.sleep(0.5)`.
 * @typescriptOnly
 */
export function* sleep(seconds: number): Waiting<void> {
  yield new Wait(() => false, seconds > 0 ? seconds : 0);
}
