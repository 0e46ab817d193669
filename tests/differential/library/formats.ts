import type { Dice } from "../dice.js";
import { attempt, quoted, SHOW } from "../lua-text.js";

const EDGES =
  "0 -0 1 -1 0.5 1.5 2.5 0.125 9.995 999999.5 1e-5 0.0001 1e15 1e21 1e100 5e-324 1.7976931348623157e308 1/0 -1/0 0/0 2^31 -2^31 2^53 2^63 -2^63 2^64";

export function number(dice: Dice): string {
  return dice.weighted([
    [3, () => dice.word(EDGES)],
    [2, () => String(dice.between(-300, 300))],
    [2, () => String(dice.between(-99999, 99999) / dice.pick([8, 10, 1000, 1024]))],
    [2, () => `${dice.fraction()}e${dice.between(-25, 25)}`],
  ]);
}

function text(dice: Dice): string {
  return quoted(dice.some(0, 6, () => dice.pick([...'ab1"\\\n\r\0\x01\x7f\xe9%'])).join(""));
}

function specification(dice: Dice): string {
  const flags = dice.some(0, dice.chance(0.5) ? 0 : 3, () => dice.pick([..."-+ #0"])).join("");
  const width = dice.chance(0.4) ? dice.between(1, dice.chance(0.95) ? 25 : 120) : "";
  const precision = dice.chance(0.5) ? `.${dice.chance(0.1) ? "" : dice.between(0, dice.chance(0.9) ? 18 : 105)}` : "";
  return `%${flags}${width}${precision}${dice.pick([...(dice.chance(0.97) ? "ddiuxXocsqeEffFgggGaA" : "%lyn*\n")])}`;
}

function use(dice: Dice): string {
  if (dice.chance(0.1)) return `tostring(${number(dice)}), (${number(dice)}) .. ""`;
  if (dice.chance(0.1)) {
    const digits = quoted(
      dice
        .some(1, 5, () => dice.pick(["1", "0", "7", "f", ".", "e", "0x", "-", "+", " ", "p", "inf", "z", "0b"]))
        .join(""),
    );
    return `tonumber(${digits}${dice.pick(["", "", ", 2", ", 10", ", 16", ", 36"])})`;
  }
  const specifications = dice.some(1, 2, () => specification(dice));
  const values = specifications.map((written) => {
    if (dice.chance(0.04))
      return dice.pick(["nil", "true", '"12"', '"x"', "setmetatable({}, {__tostring = function() return 'own' end})"]);
    return /[sq]$/.test(written) && dice.chance(0.8) ? text(dice) : number(dice);
  });
  if (dice.chance(0.03)) values.pop();
  return `string.format(${[quoted(specifications.join(dice.pick(["", "|", "%%"]))), ...values].join(", ")})`;
}

export function formatProgram(dice: Dice): string {
  return SHOW + dice.some(100, 100, () => attempt(use(dice))).join("\n");
}
