import type { Dice } from "../dice.js";
import { attempt, quoted, SHOW } from "../lua-text.js";

const BYTES = [..."aaabbbcAB012  ,.()[]%-^$*\n\0\xe9\xff"];
const CLASSES = "%a %d %s %w %p %l %u %c %x %g %z %A %D %S %W %Z %. %% %( %] %- %q";
const NOISE = [..."%%[]]^$()-*+?.bf1a\0"];

function set(dice: Dice): string {
  const members = dice.some(1, 3, () =>
    dice.pick([dice.pick(BYTES), dice.word(CLASSES), dice.word("a-c 0-9 b-a %a-z a-%% - ]")]),
  );
  return `[${dice.pick(["", "", "^"])}${members.join("")}]`;
}

function item(dice: Dice, depth: number): string {
  const repeat = (): string => dice.pick(["", "", "*", "+", "-", "?"]);
  return dice.weighted([
    [5, () => dice.pick([..."aabbc01 ,"]) + repeat()],
    [3, () => `.${repeat()}`],
    [4, () => dice.word(CLASSES) + repeat()],
    [3, () => set(dice) + repeat()],
    [depth > 0 ? 4 : 0, () => `(${dice.some(0, 2, () => item(dice, depth - 1)).join("")})`],
    [0.7, () => `%${dice.word("1 1 1 2 0")}`],
    [0.7, () => dice.word("%b() %bab %baa %b[]")],
    [1, () => `%f${set(dice)}`],
    [0.7, () => dice.pick(NOISE)],
  ]);
}

function pattern(dice: Dice): string {
  if (dice.chance(0.08)) return dice.some(0, 6, () => dice.pick(NOISE)).join("");
  return dice.pick(["", "", "", "^"]) + dice.some(1, 3, () => item(dice, 2)).join("") + dice.pick(["", "", "", "$"]);
}

function use(dice: Dice): string {
  const both = `${quoted(dice.some(0, 16, () => dice.pick(BYTES)).join(""))}, ${quoted(pattern(dice))}`;
  const start = dice.chance(0.3) ? `, ${dice.between(-18, 18)}` : "";
  const replacement = dice.pick([
    quoted(dice.some(0, 3, () => dice.word("x %0 %1 %2 %% % $& %x")).join("")),
    "function(...) return select('#', ...) .. tostring(...) end",
    "function(first) return first == 'a' or (first == 'b' and 1.5) end",
    "{a = 'A', b = false, [1] = 'one', [''] = '_'}",
    "7",
  ]);
  return dice.pick([
    `string.find(${both}${start})`,
    `string.find(${both}${start || ", 1"}, ${dice.word("true false")})`,
    `string.match(${both}${start})`,
    `string.gsub(${both}, ${replacement}${dice.chance(0.2) ? `, ${dice.between(-1, 3)}` : ""})`,
    `string.gsub(${both}, ${replacement})`,
    `every(string.gmatch(${both}))`,
  ]);
}

const EVERY =
  "local function every(step) local all = {} for a, b, c in step do all[#all + 1] = {a, b, c} end return all end\n";

export function patternProgram(dice: Dice): string {
  return SHOW + EVERY + dice.some(100, 100, () => attempt(use(dice))).join("\n");
}
