// The callbacks that LÖVE defines itself: `love.handlers`, `love.run` and `love.threaderror`.
import { index } from "../../lua/access.js";
import { checkString } from "../../lua/arguments.js";
import { callable } from "../../lua/call.js";
import { LuaError } from "../../lua/errors/raise.js";
import { setTableMetatable } from "../../lua/metatable.js";
import { rawGet } from "../../lua/table/raw.js";
import { toStringValue } from "../../lua/tostring.js";
import { all, isTruthy, none, one, Table, tableOf, type Steps, type Value } from "../../lua/value.js";
import type { World } from "./game.js";
import { callField, callingGame, invoke, invokeIfSet } from "./invoke.js";

/** How many values each event's callback gets. */
// prettier-ignore
const EVENTS: Record<string, number> = {
  keypressed: 3, keyreleased: 2, textinput: 1, textedited: 3,
  mousemoved: 5, mousepressed: 5, mousereleased: 5, wheelmoved: 2,
  touchpressed: 6, touchreleased: 6, touchmoved: 6,
  joystickpressed: 2, joystickreleased: 2, joystickaxis: 3, joystickhat: 3, joystickadded: 1, joystickremoved: 1,
  gamepadpressed: 2, gamepadreleased: 2, gamepadaxis: 3,
  focus: 1, mousefocus: 1, visible: 1, resize: 2, displayrotated: 2,
  filedropped: 1, directorydropped: 1, threaderror: 2, lowmemory: 0,
};
const MOST_EVENT_VALUES = 6;

/** A stack trace shows these methods' names, which is how Lua's `debug` learns the name of a callback. */
const named = {
  *Δfield_load(love: Table, ...args: Value[]): Steps {
    return yield* invokeIfSet(love, "load", ...args);
  },
  *Δfield_update(love: Table, dt: Value): Steps {
    return yield* invokeIfSet(love, "update", dt);
  },
  *Δfield_draw(love: Table): Steps {
    return yield* invokeIfSet(love, "draw");
  },
  *Δfield_quit(love: Table): Steps {
    return yield* invokeIfSet(love, "quit");
  },
};

function exactly(count: number, values: readonly Value[]): Value[] {
  return Array.from({ length: count }, (_, at) => values[at]);
}

function makeHandlers(love: Table): Table {
  const handlers = tableOf({ quit: () => none });
  for (const [name, count] of Object.entries(EVENTS)) {
    handlers[name] = callingGame((...args) => invokeIfSet(love, name, ...exactly(count, args)));
  }
  const refuse = (_handlers: Value, name: Value): never => {
    throw new LuaError(`Unknown event: ${checkString(name, 2)}`);
  };
  setTableMetatable(handlers, tableOf({ __index: refuse }));
  return handlers;
}

/** Hands the waiting events to the game. Returns the exit status if it quits. */
function* dispatchEvents(love: Table, event: Value): Steps<Value> {
  callField(event, "pump");
  const [poll, invariant] = all(callField(event, "poll"));
  for (;;) {
    const [name, ...values] = all(callable(poll)(invariant));
    if (name === undefined) return undefined;
    if (name === "quit" && !isTruthy(one(yield* named.Δfield_quit(love)))) return isTruthy(values[0]) ? values[0] : 0;
    yield* invoke(index(index(love, "handlers"), name), ...exactly(MOST_EVENT_VALUES, values));
  }
}

function* playFrame(love: Table): Steps {
  const event = index(love, "event");
  const status = isTruthy(event) ? yield* dispatchEvents(love, event) : undefined;
  if (status !== undefined) return status;
  const timer = index(love, "timer");
  yield* named.Δfield_update(love, isTruthy(timer) ? one(callField(timer, "step")) : 0);
  const graphics = index(love, "graphics");
  if (isTruthy(graphics) && isTruthy(one(callField(graphics, "isActive")))) {
    callField(graphics, "origin");
    callField(graphics, "clear", ...all(callField(graphics, "getBackgroundColor")));
    yield* named.Δfield_draw(love);
    callField(graphics, "present");
  }
  if (isTruthy(timer)) callField(timer, "sleep", 0.001);
  return none;
}

export function installCallbacks({ love, state }: World): void {
  love.createhandlers = () => ((love.handlers = makeHandlers(love)), none);
  love.run = callingGame(function* () {
    const args = rawGet(state.globals, "arg");
    yield* named.Δfield_load(love, one(callField(love.arg as Value, "parseGameArguments", args)), args);
    if (isTruthy(index(love, "timer"))) callField(index(love, "timer"), "step");
    return callingGame(() => playFrame(love));
  });
  love.threaderror = (thread: Value, message: Value) => {
    throw new LuaError(`Thread error (${toStringValue(thread) as string})\n\n${checkString(message, 2)}`);
  };
}
