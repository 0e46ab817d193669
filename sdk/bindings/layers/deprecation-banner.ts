// LÖVE also shows its warnings of deprecated functions for a while at the foot of the window.
import { tinyRasterizer } from "../../love/font/baked-rasterizer.js";
import * as graphics from "../../love/graphics/index.js";
import { getTime } from "../../love/timer/index.js";
import type { LuaFunction } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { onOpen } from "../boot/world.js";
import { patch } from "../patch.js";
import { warnings } from "./deprecation.js";

const SECONDS_SHOWN = 20;
const MOST_LINES = 4;
const PADDING = 5;
const LEAST_WIDTH = 600;

function drawNotices(getFont: () => graphics.Font): void {
  const { notices, lastTime, isEnabled } = warnings;
  const opacity = Math.min(1, SECONDS_SHOWN - (getTime() - lastTime));
  if (opacity <= 0 || !isEnabled() || !graphics.isActive() || graphics.getCanvas()) return;
  const small = getFont();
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

export function deprecationBanner(world: World): void {
  let font: graphics.Font | undefined;
  const getFont = (): graphics.Font => (font ??= new graphics.Font(tinyRasterizer()));
  const withBanner =
    (present: LuaFunction): LuaFunction =>
    () => {
      if (warnings.notices.size > 0) drawNotices(getFont);
      return present();
    };
  onOpen(world, "graphics", (table) => patch(table, "present", withBanner));
}
