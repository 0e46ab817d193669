const cleanups = new Set<() => void>();

/**
 * Registers work for when the game stops or restarts. A module calls this when it first sets up state,
 * never on import. Registering one function twice runs it once.
 */
export function onStop(cleanup: () => void): void {
  cleanups.add(cleanup);
}

/** Runs and forgets every cleanup, newest first. */
export function runCleanups(): void {
  const pending = [...cleanups].reverse();
  cleanups.clear();
  for (const cleanup of pending) cleanup();
}
