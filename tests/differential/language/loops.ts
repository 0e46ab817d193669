// Every loop stops after a few rounds, whatever its body does.
import type { Context, Kind } from "./context.js";
import { expression, operand } from "./expressions.js";
import { thunk } from "./functions.js";
import { block, condition } from "./statements.js";

const ROUNDS = 4;

/** `variables` are the loop's own. `closures` is a table that gets a closure over them in each round. */
function body(context: Context, variables: [string, Kind][], closures?: string): string {
  const label = context.has("goto") && context.dice.chance(0.5) ? context.freshName("continue") : undefined;
  const inner = context.block(label ? ["break", `goto ${label}`] : ["break"], ROUNDS);
  for (const [name, kind] of variables) inner.declare({ name, kind });
  const capture = closures ? `${closures}[#${closures} + 1] = ${thunk(inner, ["any", "number"])}\n` : "";
  return `${capture}${block(inner)}${label ? `\n::${label}::` : ""}`;
}

/** A loop's first line, which ends it in time. */
function guard(counter: string): string {
  return `${counter} = ${counter} + 1 if ${counter} > ${ROUNDS} then break end`;
}

function anyLoop(context: Context, closures?: string): string {
  const { dice } = context;
  const [first, second, counter] = [context.localName(), context.freshName(), context.freshName("n")];
  const counted = (head: string, variables: [string, Kind][]): string =>
    `local ${counter} = 0\n${head} do\n${guard(counter)}\n${body(context, variables, closures)}\nend`;
  const number = (): string => operand(context, "number", 1);
  const entries: [string, Kind][] = [
    [first, "number"],
    [second, "number"],
  ];
  // A copy, since a walk of a table that gains keys has no promised course.
  const copy = (): string => `{unpack(${expression(context, "list", 1)})}`;
  return dice.weighted([
    [
      4,
      () =>
        `for ${first} = ${dice.pick(["1, 3", "0, 2", "3, 1, -1", "1, 0", "1, 2, 0.5", '"1", 2', "-0, 1"])} do\n${body(context, [entries[0]], closures)}\nend`,
    ],
    [
      2,
      () => counted(`for ${first} = ${number()}, ${number()}${dice.chance(0.5) ? `, ${number()}` : ""}`, [entries[0]]),
    ],
    [2, () => counted(`for ${first}, ${second} in ipairs(${expression(context, "list", 1)})`, entries)],
    [
      1,
      () => counted(`for ${first}, ${second} in ${dice.chance(0.6) ? `pairs(${copy()})` : `next, ${copy()}`}`, entries),
    ],
    [
      1,
      () =>
        counted(`for ${first}, ${second} in ${dice.pick(["steps(3)", "step, 3, 0", "step, 2, 0, 'spare'"])}`, entries),
    ],
    [1, () => counted(`for ${first} in string.gmatch(${expression(context, "string", 1)}, ".")`, [[first, "string"]])],
    [2, () => counted(`while ${condition(context)}`, [])],
    [
      context.has("mistakes") * +context.frame.isProtected * 0.3,
      () => counted(`for ${first} in ${dice.word("pairs ipairs pass")}(${operand(context, "number", 0)})`, []),
    ],
    [
      context.has("coroutines"),
      () =>
        counted(
          `for ${first}, ${second} in coroutine.wrap(function() for at = 1, 3 do coroutine.yield(at, -at) end end)`,
          entries,
        ),
    ],
    [
      2,
      () => {
        const inner = context.block(["break"], ROUNDS);
        return `local ${counter} = 0\nrepeat\n${guard(counter)}\n${block(inner, () => `until ${condition(inner)}`)}`;
      },
    ],
    [
      context.has("goto") * 2,
      () => {
        const label = context.freshName("again");
        const inner = context.block([], ROUNDS);
        const jump = (): string => `if ${counter} < ${ROUNDS} and ${operand(inner, "any", 1)} then goto ${label} end`;
        return `do\nlocal ${counter} = 0\n::${label}::\n${counter} = ${counter} + 1\n${block(inner, jump)}\nend`;
      },
    ],
  ]);
}

export function loop(context: Context): string {
  if (context.dice.chance(0.75)) return anyLoop(context);
  const closures = context.freshName("closures");
  return `local ${closures} = {}\n${anyLoop(context, closures)}\nfor at = 1, #${closures} do show(${closures}[at]()) end`;
}
