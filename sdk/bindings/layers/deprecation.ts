// LÖVE warns at the first use of a deprecated function: on the console, and for a while at the foot of the window.
import { onStop } from "../../love/core/lifecycle.js";
import * as graphics from "../../love/graphics/index.js";
import { getTime } from "../../love/timer/index.js";
import { frameAt, positionPrefix } from "../../lua/errors/stack.js";
import type { LuaFunction, Table } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { onOpen } from "../boot/world.js";
import { onType, patch } from "../patch.js";
import { toText } from "../support/scalars.js";
import { DEPRECATED } from "./deprecated-names.js";

const SECONDS_SHOWN = 20;
const MOST_LINES = 4;
const PADDING = 5;
const LEAST_WIDTH = 600;

/** By the function's name, oldest first. */
const notices = new Map<string, string>();
let lastNoticeTime = 0;
let font: graphics.Font | undefined;
let isEnabled = (): boolean => true;

function reset(): void {
  notices.clear();
  font = undefined;
}

function warn(name: string): void {
  const kind = name.includes(":") ? "method" : "function";
  const notice = toText(`${positionPrefix(frameAt(1))}Using deprecated ${kind} ${name} (${DEPRECATED[name]})`);
  onStop(reset);
  notices.set(name, notice);
  lastNoticeTime = getTime();
  if (isEnabled()) console.log(`LOVE - Warning: ${notice}`);
}

function drawNotices(): void {
  const opacity = Math.min(1, SECONDS_SHOWN - (getTime() - lastNoticeTime));
  if (notices.size === 0 || opacity <= 0 || !isEnabled() || !graphics.isActive() || graphics.getCanvas()) return;
  const small = (font ??= graphics.newFont(9, "light"));
  const lines = [...notices.values()].reverse().slice(0, MOST_LINES);
  if (notices.size > MOST_LINES) lines.push(`(And ${notices.size - MOST_LINES} more)`);
  const width = Math.max(LEAST_WIDTH, ...lines.map((line) => small.getWidth(line) + 2 * PADDING));
  const limit = Math.min(graphics.getWidth(), width - 2 * PADDING);
  const height =
    small.getHeight() * Math.min(small.getWrap(lines.join("\n"), limit)[1].length, MOST_LINES) + 2 * PADDING;
  const top = Math.max(0, graphics.getHeight() - height);
  graphics.push("all");
  graphics.reset();
  graphics.setColor(0, 0, 0, 0.85 * opacity);
  graphics.rectangle("fill", 0, top, width, height);
  graphics.setColor(1, 0.9, 0.8, opacity);
  graphics.setFont(small);
  graphics.printf(lines.join("\n"), PADDING, top + PADDING, limit);
  graphics.pop();
}

/** For each deprecated name, what makes its function warn. */
const changes = Object.keys(DEPRECATED).map((name) => {
  const [member, owner] = name.split(/[.:]/).reverse();
  const change = (table: Table): void =>
    patch(table, member, (run) => (...args) => {
      if (!notices.has(name)) warn(name);
      return run(...args);
    });
  return { owner, isMethod: name.includes(":"), change };
});

export function deprecation(world: World): void {
  for (const { owner, isMethod, change } of changes) (isMethod ? onType : onOpen)(world, owner, change);
  onOpen(world, "graphics", (table) => {
    const hasOutput = world.love.hasDeprecationOutput as LuaFunction;
    isEnabled = () => hasOutput() === true;
    patch(table, "present", (present) => () => (drawNotices(), present()));
  });
}
