// A game for LÖVE 0.9 or 0.10 need not declare its version, and then fails or looks washed out on 11.
import type { FileUse } from "../analysis/game.js";
import type { Rule } from "./finding.js";

// prettier-ignore
const LAST_IN_09 = new Set([
  "graphics.point", "graphics.setStencil", "graphics.setInvertedStencil", "graphics.isSupported",
  "graphics.setPointStyle", "graphics.getMaxImageSize", "window.getWidth", "window.getHeight", "window.getDimensions",
]);
// prettier-ignore
const LAST_IN_010 = new Set([
  "graphics.newScreenshot", "audio.resume", "audio.rewind", "window.getPixelScale", "window.isCreated",
  "mouse.hasCursor",
]);
const BLEND_MODES_OF_09 = /^(additive|subtractive|multiplicative)$/;
const BUTTONS_OF_09 = /^[lmr]$/;
const SETS_COLOR = /^love\.graphics\.set(Background)?Color$/;
/** Games for 11 often have a stray colour of the old kind. */
const FEWEST_OLD_COLORS = 3;

interface Sign {
  version: "0.9" | "0.10";
  what: string;
}

function signIn({ path, strings }: FileUse): Sign | undefined {
  const name = path.replace(/^love\./, "");
  const first = strings[0]?.value;
  if (name === path) return undefined;
  if (LAST_IN_09.has(name)) return { version: "0.9", what: path };
  if (LAST_IN_010.has(name)) return { version: "0.10", what: path };
  if (name === "graphics.setBlendMode" && BLEND_MODES_OF_09.test(first ?? ""))
    return { version: "0.9", what: `the blend mode "${first}"` };
  if (name === "mouse.isDown" && BUTTONS_OF_09.test(first ?? ""))
    return { version: "0.9", what: `the mouse button "${first}"` };
  if (name === "audio.newSource" && first !== undefined && strings.length === 1)
    return { version: "0.10", what: "newSource without a type" };
  return undefined;
}

/** 255 says nothing, since 11 takes it for 1. */
function firstOldColor(calls: FileUse[]): FileUse | undefined {
  const colors = calls.filter(({ path }) => SETS_COLOR.test(path));
  const between = (low: number, high: number): FileUse[] =>
    colors.filter(({ numbers }) => numbers.some((part) => part > low && part < high));
  const old = between(1, 255);
  return old.length >= FEWEST_OLD_COLORS && between(0, 1).length === 0 ? old[0] : undefined;
}

/** One finding for a whole game, at the sign of the oldest version. */
export const oldApiRule: Rule = ({ uses, version, reach }) => {
  if (version !== undefined) return () => undefined;
  const handled = new Set(uses.filter(({ role }) => role === "assign" || role === "test").map(({ path }) => path));
  const calls = uses.filter((use) => use.role === "call" && !handled.has(use.path) && reach.isPossible(use));
  const telling = calls.find((call) => signIn(call)?.version === "0.9") ?? calls.find(signIn) ?? firstOldColor(calls);
  return (call) => {
    if (call !== telling) return undefined;
    const sign = signIn(call) ?? { version: "0.10", what: "colours from 0 to 255" };
    const older = sign.version === "0.10" ? " LÖVE 0.9 did the same, so if the game still fails, try --love 0.9." : "";
    return {
      code: "old-api",
      message: `The game declares no version, and uses ${sign.what}, as in LÖVE ${sign.version}. Try --love ${sign.version}.`,
      remedy: `Pass that flag, or set t.version = "${sign.version}.2" in conf.lua.${older}`,
      isDoubtful: true,
    };
  };
};
