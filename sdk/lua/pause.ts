const TURNS_BETWEEN_CHECKS = 2000;

/** When Lua code gives the page a turn. Whoever drives the outermost generator sets these. */
export const pausing = {
  /**
   * Whether every call takes its callee's twin, as in a coroutine or a thread.
   * Otherwise only functions marked `Δloops` do, and what they call runs in plain form.
   */
  everywhere: false,
  /** Makes a loop that presents frames pause at its next turn. */
  wanted: false,
  /** Asked now and then by loops in a thread: whether its time is up. */
  isDue: (): boolean => false,
};

let turnsLeft = TURNS_BETWEEN_CHECKS;

/** Called at each turn of a loop, in programs that have threads. */
export function shouldPause(): boolean {
  if (--turnsLeft > 0) return false;
  turnsLeft = TURNS_BETWEEN_CHECKS;
  return pausing.isDue();
}
