// Calls of library functions, with right and wrong arguments.
import type { Dice } from "../dice.js";
import { attempt, quoted, SHOW } from "../lua-text.js";
import { number } from "./formats.js";

/** A letter for each argument: see `argument`. */
const FUNCTIONS = `
string.byte:sii string.char:iii string.len:s string.lower:s string.upper:s string.rep:sis string.reverse:s string.sub:sii
table.concat:lsii table.insert:ln table.insert:lpn table.remove:lp table.maxn:l table.getn:l table.move:lppp table.sort:lo
table.foreachi:lf unpack:lii select:inn tonumber:s type:n rawequal:nn rawget:li ipairs:l assert:ns
math.abs:n math.ceil:n math.floor:n math.sqrt:n math.fmod:nn math.modf:n math.frexp:n math.ldexp:ni math.min:nnnnn math.max:nnnnn
math.deg:n math.rad:n math.random:ii math.randomseed:t math.random:
bit.tobit:n bit.bnot:n bit.bswap:n bit.band:nnnnn bit.bor:nnnnn bit.bxor:nnnnn bit.lshift:ni bit.rshift:ni bit.arshift:ni
bit.rol:ni bit.ror:ni bit.tohex:nw utc:dt os.difftime:tt`
  .trim()
  .split(/\s+/);

const ORDERS = ["a < b", "a > b", "a % 3 < b % 3", "a <= b", "true", "a % 2 == 0 and 1 or nil"];

const HELPERS = `local list
local function fresh(items) list = items return items end
local function utc(format, time) return os.date("!" .. tostring(format), time or 0) end
`;

function argument(dice: Dice, letter: string): string {
  switch (letter) {
    case "s":
      return quoted(dice.some(0, 6, () => dice.pick([..."abZ19 \0\xe9\xc9"])).join(""));
    case "i":
      return dice.chance(0.9) ? String(dice.between(-8, 8)) : dice.word('1.5 -1.5 "2" 40 255 256');
    case "w":
      return String(dice.between(-20, 20));
    case "p":
      return String(dice.between(1, 3));
    case "l":
      return `fresh{${dice.some(3, dice.chance(0.8) ? 6 : 90, () => dice.between(0, 20)).join(", ")}}`;
    case "o":
      return `function(a, b) return ${dice.pick(ORDERS)} end`;
    case "f":
      return "function(at, item) if item > 15 then return at end end";
    case "d":
      return quoted(
        dice.chance(0.1)
          ? "*t"
          : dice.some(1, 4, () => `%${dice.pick([..."aAbBcCdDeFgGhHIjklmMnpPrRStTuUVwWxXyYzZ%"])}`).join(" "),
      );
    case "t":
      return String(dice.between(-1e9, 4e9));
    default:
      return number(dice);
  }
}

function call(dice: Dice): string {
  const [name, letters] = dice.pick(FUNCTIONS).split(":");
  const given = dice.chance(0.6) ? letters : letters.slice(0, dice.between(0, letters.length));
  // A nil in a list would leave its length open.
  const wrong = name === "table.insert" ? 'true "x"' : 'nil true "x" "3"';
  const values = [...given].map((letter) => (dice.chance(0.04) ? dice.word(wrong) : argument(dice, letter)));
  return `${attempt(`${name}(${values.join(", ")})`)}${letters.includes("l") ? " show(list)" : ""}`;
}

export function callProgram(dice: Dice): string {
  return SHOW + HELPERS + dice.some(100, 100, () => call(dice)).join("\n");
}
