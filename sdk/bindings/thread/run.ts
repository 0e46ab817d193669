// A Lua thread: a state of its own, whose code runs as a generator that the scheduler resumes.
import { enqueue } from "../../love/event/queue.js";
import { withoutYields, callSteps } from "../../lua/call.js";
import { traceback } from "../../lua/errors/traceback.js";
import { errorValue, Exit } from "../../lua/errors/translate.js";
import { activateState } from "../../lua/open.js";
import { pausing } from "../../lua/pause.js";
import type { LuaState } from "../../lua/state.js";
import { rawToString } from "../../lua/tostring.js";
import type { LuaFunction, Steps } from "../../lua/value.js";
import type { LuaGame, World } from "../boot/game.js";
import { createWorld, requireModule } from "../boot/world.js";
import { useProxies, type ThreadProxies } from "../support/objects.js";
import { toText } from "../support/scalars.js";
import type { Variant } from "../variant.js";
import { takeReasonForPause } from "./waiting.js";

/** What must be swapped when another thread runs. */
interface Context {
  state?: LuaState;
  proxies?: ThreadProxies;
}

let game: LuaGame;
let current: Context = {};

/** Called with the game's own state, before it can start a thread. */
export function setMainWorld(world: World): void {
  game = world.game;
  current = { state: world.state };
}

function enter(context: Context): void {
  current = context;
  if (context.state) activateState(context.state);
  useProxies(context.proxies);
}

const marked = {
  // A stack trace stops at this name: what lies beyond belongs to whoever gave the thread its turn.
  Δresume: (steps: Steps): boolean | undefined => steps.next(true).done,
};

/** Returns whether the thread has finished. */
function takeTurn(context: Context, steps: Steps): boolean {
  const [outer, { everywhere, wanted }] = [current, pausing];
  enter(context);
  pausing.everywhere = true;
  pausing.wanted = false;
  try {
    return marked.Δresume(steps) === true;
  } catch (thrown) {
    if (!(thrown instanceof Exit)) throw new Error(toText(describe(thrown)), { cause: thrown });
    enqueue("quit", thrown.status);
    return true;
  } finally {
    enter(outer);
    Object.assign(pausing, { everywhere, wanted });
  }
}

function describe(thrown: unknown): string {
  const [message, trace] = [rawToString(errorValue(thrown)), traceback(thrown)];
  // A syntax error has no frames.
  return trace.includes("\n") ? `${message}\n${trace}` : message;
}

/** The body of a `Thread`. `load` gives its code's function in the new state. */
export function* runLuaThread(load: (world: World) => LuaFunction, args: Variant[]): Generator<unknown> {
  const context: Context = { proxies: new WeakMap() };
  const steps = (function* (): Steps {
    const world = createWorld(game);
    context.state = world.state;
    requireModule(world, "love.thread");
    return yield* withoutYields(callSteps(load(world), ...args.map((variant) => variant.restore())));
  })();
  while (!takeTurn(context, steps)) yield takeReasonForPause();
}
