import { wait as waitForEvent } from "../../love/event/index.js";
import { dequeue, enqueue, type Message } from "../../love/event/queue.js";
import { checkText, libraryError, none, pack, toLua, type Results, type Value } from "../support/index.js";
import { forgetTouchId, fromTouchId } from "../touch-ids.js";
import { store, Variant } from "../variant.js";

/** Where an event of the engine's has an index, which Lua counts from 1. */
const INDEX_POSITIONS: Record<string, number | undefined> = {
  joystickpressed: 2,
  joystickreleased: 2,
  joystickaxis: 2,
  joystickhat: 2,
  displayrotated: 1,
};

function deliver(message: Message | undefined): Results {
  if (!message) return none;
  const [name, first] = message;
  const values = message.map((value) => (value instanceof Variant ? value.restore() : toLua(value)));
  const indexAt = INDEX_POSITIONS[name] ?? 0;
  if (typeof message[indexAt] === "number") values[indexAt] = message[indexAt] + 1;
  if (typeof first === "number" && /^touch(pressed|moved|released)$/.test(name)) {
    values[1] = fromTouchId(first);
    if (name === "touchreleased") forgetTouchId(first);
  }
  return pack(values);
}

export function poll_i(): Results {
  return deliver(dequeue());
}

export function poll(): Results {
  return poll_i;
}

export function wait(): Results {
  return deliver(waitForEvent());
}

export function push(name: Value, ...values: Value[]): Results {
  const text = checkText(name, 1);
  const end = values.indexOf(undefined);
  const stored = values.slice(0, end < 0 ? undefined : end).map((value, at) => {
    const variant = store(value);
    if (variant) return variant;
    throw libraryError(`Argument ${at + 2} can't be stored safely\nExpected boolean, number, string or userdata.`);
  });
  enqueue(text, ...stored);
  return true;
}

export function quit(status: Value): Results {
  enqueue("quit", store(status));
  return true;
}
