import type { Dice } from "../dice.js";
import { SHOW } from "../lua-text.js";
import { Context, FEATURES, type Feature } from "./context.js";
import { block } from "./statements.js";

const LIKELIHOODS: Partial<Record<Feature, number>> = {
  environments: 0.15,
  loading: 0.15,
  replacing: 0.15,
  mistakes: 0.7,
};

const HELPERS = `local function pass(...) return ... end
local function noted(value) show("noted", value) return value end
local function step(last, at) if at < last then return at + 1, at * at end end
local function steps(last) local at = 0 return function() at = at + 1 if at <= last then return at, last end end end
`;

const PAUSE = "local function pause(...) if coroutine.running() then return coroutine.yield(...) end return ... end\n";

/** Each metamethod shows that it ran. `report` is Lua code that may do more. */
function objects(dice: Dice, report: string): string {
  const method = (name: string, result: string): string =>
    `  meta.__${name} = function(a, b) show("${name}", a, b) ${report}return ${result} end`;
  const methods = [
    ...["add", "sub", "mul", "div", "mod", "pow", "unm"].map((name, at) => method(name, `${at}, "spare"`)),
    method("concat", '"joined"'),
    method("eq", "rawget(a, 'id') == rawget(b, 'id') and 1"),
    method("lt", "rawget(a, 'id') < rawget(b, 'id') or nil"),
    dice.chance(0.6) ? method("le", "rawget(a, 'id') <= rawget(b, 'id')") : "",
    method("len", "99"),
    method("call", "b, a"),
    dice.chance(0.5)
      ? method("index", "b == 'method' and pass or b")
      : "  meta.__index = {x = 'inherited', [1] = 'one', method = pass}",
    dice.chance(0.6) ? method("newindex", "nil") : dice.pick(["", "  meta.__newindex = {}"]),
  ];
  return `local object do\n  local meta = {}\n${methods.join("\n")}\n  function object(id) return setmetatable({id = id}, meta) end\nend\n`;
}

/** A program that uses the language at large, and prints what it computes. */
export function languageProgram(dice: Dice): string {
  const features = new Set(FEATURES.filter((feature) => dice.chance(LIKELIHOODS[feature] ?? 0.5)));
  const frame = { results: [], isVararg: false, cost: 0, isProtected: false, mayCall: true, isChunk: true };
  const context = new Context({ dice, features, nameCount: 0, statementsLeft: 70 }, frame);
  const yields = features.has("coroutines");
  return [
    SHOW,
    HELPERS,
    yields ? PAUSE : "",
    features.has("metatables") ? objects(dice, yields && dice.chance(0.4) ? 'pause("method") ' : "") : "",
    block(
      context,
      () =>
        `show(${context.variables
          .slice(-12)
          .map(({ name }) => name)
          .join(", ")})\n`,
    ),
  ].join("");
}
