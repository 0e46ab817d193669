// Lua knows a touch by a light userdata.
import { onStop } from "../love/core/lifecycle.js";
import type { TouchId } from "../love/touch/index.js";
import { Userdata, type Value } from "../lua/value.js";
import { argumentTypeError, contentOf } from "./support/index.js";

const ids = new Map<TouchId, Userdata<TouchId>>();

function reset(): void {
  ids.clear();
}

export function fromTouchId(id: TouchId): Value {
  onStop(reset);
  let userdata = ids.get(id);
  if (!userdata) ids.set(id, (userdata = new Userdata(id)));
  return userdata;
}

export function forgetTouchId(id: TouchId): void {
  ids.delete(id);
}

export function checkTouchId(value: Value, position: number): TouchId {
  const id = contentOf(value);
  if (typeof id !== "number") throw argumentTypeError(position, "touch id", value);
  return id;
}
