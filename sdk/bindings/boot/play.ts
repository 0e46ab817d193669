// A game's whole life as one generator, which pauses after each frame.
import { index } from "../../lua/access.js";
import { Exit } from "../../lua/errors/translate.js";
import { isTruthy, one, PAUSE, type Steps, type Value } from "../../lua/value.js";
import { installArguments } from "./arguments.js";
import { installCallbacks } from "./callbacks.js";
import { configure } from "./configure.js";
import { DefaultHandler, Failure, failureOf, handleError } from "./errors.js";
import type { World } from "./game.js";
import { invoke } from "./invoke.js";

export type Ending = "quit" | "restart" | Failure;

/** Calls `frame` until it returns an exit status. A `love.run` that had its own loop gives none to call. */
function* playFrames(frame: Value): Steps<Ending> {
  while (isTruthy(frame)) {
    const status = one(yield* invoke(frame));
    if (isTruthy(status)) return status === "restart" ? "restart" : "quit";
    yield PAUSE;
  }
  return "quit";
}

function* playAfterError(world: World, thrown: unknown, fallback: DefaultHandler): Steps<Ending> {
  const failure = failureOf(thrown);
  let hasShownItself = false;
  try {
    const handling = handleError(world.love, thrown);
    let step = handling.next();
    for (; !step.done; step = handling.next(yield step.value)) hasShownItself = true;
    if (fallback.message !== undefined) return new Failure(fallback.message, failure.traceback);
    // A handler that shows nothing closes the desktop's window. A page would only go blank.
    if (!hasShownItself && !isTruthy(one(step.value))) return failure;
    return yield* playFrames(one(step.value));
  } catch (again) {
    if (again instanceof Exit) return failure;
    const message = `${failure.message}\n\nThe game's error handler failed too: ${failureOf(again).message}`;
    return new Failure(message, failure.traceback);
  }
}

export function* play(world: World): Steps<Ending> {
  installArguments(world);
  installCallbacks(world);
  const fallback = new DefaultHandler(world.love);
  try {
    yield* configure(world);
    return yield* playFrames(one(yield* invoke(index(world.love, "run"))));
  } catch (thrown) {
    return thrown instanceof Exit ? "quit" : yield* playAfterError(world, thrown, fallback);
  }
}
