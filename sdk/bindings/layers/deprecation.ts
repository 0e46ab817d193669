// LÖVE warns at the first use of a deprecated function.
import { onStop } from "../../love/core/lifecycle.js";
import { currentTask } from "../../love/thread/scheduler.js";
import { getTime } from "../../love/timer/index.js";
import { frameAt, positionPrefix } from "../../lua/errors/stack.js";
import type { LuaFunction, Table } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { onOpen } from "../boot/world.js";
import { onType, patch } from "../patch.js";
import { toText } from "../support/scalars.js";
import { DEPRECATED } from "./deprecated-names.js";

export const warnings = {
  /** By the function's name, oldest first. */
  notices: new Map<string, string>(),
  lastTime: 0,
  isEnabled: (): boolean => true,
};

function reset(): void {
  warnings.notices.clear();
}

function warn(name: string): void {
  const kind = name.includes(":") ? "method" : "function";
  const notice = toText(`${positionPrefix(frameAt(1))}Using deprecated ${kind} ${name} (${DEPRECATED[name]})`);
  onStop(reset);
  warnings.notices.set(name, notice);
  warnings.lastTime = getTime();
  if (warnings.isEnabled()) console.log(`LOVE - Warning: ${notice}`);
}

/** For each deprecated name, what makes its function warn. */
const changes = Object.keys(DEPRECATED).map((name) => {
  const [member, owner] = name.split(/[.:]/).reverse();
  const change = (table: Table): void =>
    patch(table, member, (run) => (...args) => {
      if (!warnings.notices.has(name)) warn(name);
      return run(...args);
    });
  return { owner, isMethod: name.includes(":"), change };
});

export function deprecation(world: World): void {
  for (const { owner, isMethod, change } of changes) (isMethod ? onType : onOpen)(world, owner, change);
  const hasOutput = world.love.hasDeprecationOutput as LuaFunction;
  if (!currentTask()) warnings.isEnabled = () => hasOutput() === true;
}
