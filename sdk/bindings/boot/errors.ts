// What happens after an error that the game did not catch.
import { index } from "../../lua/access.js";
import { framesOf, runAsHandler } from "../../lua/errors/stack.js";
import { traceback } from "../../lua/errors/traceback.js";
import { errorValue } from "../../lua/errors/translate.js";
import { textFromString } from "../../lua/text.js";
import { rawToString, toStringValue } from "../../lua/tostring.js";
import { isTruthy, type Steps, type Table, type Value } from "../../lua/value.js";
import { invoke } from "./invoke.js";

/** What the error screen shows. */
export class Failure {
  constructor(
    readonly message: string,
    readonly traceback: string,
  ) {}
}

function describe(value: Value): string {
  try {
    return textFromString(rawToString(toStringValue(value)));
  } catch {
    // The error's own `__tostring` failed.
    return rawToString(value);
  }
}

export function failureOf(thrown: unknown): Failure {
  return new Failure(describe(errorValue(thrown)), textFromString(traceback(thrown)));
}

/** LÖVE's own handler only notes the message, since the page shows it once the game's code has returned. */
export class DefaultHandler {
  message: string | undefined;

  constructor(love: Table) {
    love.errhand = (value: Value) => {
      this.message = describe(value);
      return () => 1;
    };
  }
}

/** Calls the game's error handler as if on top of the stack that failed, which is what its `debug.traceback` sees. */
export function* handleError(love: Table, thrown: unknown): Steps {
  const own = index(love, "errorhandler");
  const handler = isTruthy(own) ? own : index(love, "errhand");
  if (!isTruthy(handler)) return undefined;
  const steps = invoke(handler, errorValue(thrown));
  const frames = (): ReturnType<typeof framesOf> => framesOf(Object(thrown) as Error);
  for (;;) {
    const step = runAsHandler(frames, () => steps.next(true));
    if (step.done) return step.value;
    yield step.value;
  }
}
