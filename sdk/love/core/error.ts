/** An error that LÖVE would raise. */
export class LoveError extends Error {
  /** "LoveError". */
  override name = "LoveError";
}

/** The error for a value outside an enum, in LÖVE's words. */
export function invalidEnum(what: string, value: string, choices?: readonly string[]): LoveError {
  if (!choices) return new LoveError(`Invalid ${what}: ${value}`);
  const listed = choices.map((choice) => `'${choice}'`).join(", ");
  return new LoveError(`Invalid ${what} '${value}', expected one of: ${listed}`);
}

/** The error for a call that needs the window, the assets or the saves, made before they are there. */
export function notStarted(): LoveError {
  return new LoveError("The game has not started. Call run({ ... }) first, and make this call from load() or later.");
}
