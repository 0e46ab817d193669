import type { Context, Kind } from "./context.js";
import { anyKind, expression, expressionList, member, operand, prefixed, several } from "./expressions.js";
import {
  callOf,
  coroutineDeclaration,
  functionDeclaration,
  functionReplacement,
  returnStatement,
} from "./functions.js";
import { idiom } from "./idioms.js";
import { loop } from "./loops.js";

const DEEPEST_BLOCK = 5;

export function condition(context: Context): string {
  return expression(context, context.dice.chance(0.7) ? "boolean" : "any", 2);
}

function localDeclaration(context: Context): string {
  const { dice } = context;
  const kinds: Kind[] = dice.some(1, dice.chance(0.7) ? 1 : 3, () => anyKind(context));
  const values = kinds.map((kind) => expression(context, kind, 3));
  if (dice.chance(0.25)) {
    kinds.push(...dice.some(1, 3, (): Kind => "any"));
    if (dice.chance(0.8)) values.push(several(context, 2));
  }
  const isGlobal = context.has("globals") > 0 && dice.chance(0.3);
  const names = kinds.map((kind) =>
    context.declare({ name: isGlobal ? context.freshName("g") : context.localName(), kind }),
  );
  return `${isGlobal ? "" : "local "}${names.join(", ")} = ${values.join(", ")}`;
}

function assignment(context: Context): string {
  const { dice } = context;
  const variables = context.variables.filter(
    ({ kind, isFixed }) => !isFixed && !/function|coroutine|reserved/.test(kind),
  );
  const targets = dice.some(1, dice.chance(0.7) ? 1 : 3, (): [string, Kind] => {
    if (variables.length === 0 || dice.chance(0.35)) return [member(context, dice.between(0, 1)), "any"];
    const { name, kind } = dice.pick(variables);
    return [name, kind as Kind];
  });
  const values = targets.map(([, kind]) => expression(context, kind, 3));
  if (targets.length > 1 && targets.at(-1)?.[1] === "any" && dice.chance(0.3)) values.pop();
  else if (dice.chance(0.1)) values.push(several(context, 1));
  return `${targets.map(([target]) => target).join(", ")} = ${values.join(", ")}`;
}

function listChange(context: Context): string {
  const { dice } = context;
  const { name } = dice.pick(context.ofKind("list"));
  // The value comes first: making it may change the list.
  const change = dice.pick([
    `${name}[#${name} + 1] = item`,
    `table.insert(${name}, item)`,
    `table.insert(${name}, 1, item)`,
    `${name}[1] = item`,
    `show(table.remove(${name}))`,
    `show(table.remove(${name}, 1))`,
    `${name}[#${name}] = nil`,
  ]);
  return `do local item = ${expression(context, "number", 2)} if #${name} < 20 then ${change} end end`;
}

function branch(context: Context): string {
  const { dice } = context;
  const arms = dice.some(1, 3, () => `if ${condition(context)} then\n${block(context.block())}`);
  return `${arms.join("\nelse")}${dice.chance(0.5) ? `\nelse\n${block(context.block())}` : ""}\nend`;
}

function skippable(context: Context): string {
  const label = context.freshName("past");
  return `do\ndo\n${block(context.block([`goto ${label}`]))}\nend\n::${label}::\nend`;
}

function mistake(context: Context): string {
  const { dice } = context;
  // No value of the kind "any" is a function, so none of these can recurse.
  const subject = (): string => prefixed(expression(context, "any", 1));
  return dice.weighted([
    [
      2,
      () =>
        `error(${dice.chance(0.7) ? expression(context, "string", 1) : operand(context, "any", 1)}${dice.pick(["", "", ", 0", ", 1", ", 2"])})`,
    ],
    [1, () => `assert(${condition(context)}${dice.pick(["", ', "message"', ", 42", ", nil"])})`],
    [1, () => `${subject()}(${expressionList(context, 1)})`],
    [1, () => `${subject()}:method()`],
    [1, () => `${subject()}.${dice.word("x length")} = 1`],
    [1, () => `${member(context, 0)}.x.y = ${expression(context, "any", 1)}`],
  ]);
}

function statement(context: Context): string {
  const { dice, frame, exits } = context;
  const nests = +(context.depth < DEEPEST_BLOCK && context.program.statementsLeft > 0);
  const functions = context.affordable("function");
  context.program.statementsLeft--;
  context.spend(1);
  const text = dice.weighted([
    [6, () => localDeclaration(context)],
    [6, () => assignment(context)],
    [5, () => `show(${expressionList(context, 3)})`],
    [2, () => `show(${dice.some(1, 4, () => dice.pick(context.variables)?.name ?? "nil").join(", ")})`],
    [context.ofKind("list").length && 2, () => listChange(context)],
    [functions.length && 2, () => callOf(context, dice.pick(functions), 2)],
    [functions.length && 3, () => `show(${callOf(context, dice.pick(functions), 2)})`],
    [exits.length && 3, () => `if ${condition(context)} then ${dice.pick(exits)} end`],
    [frame.isChunk ? 0 : 0.7, () => `if ${condition(context)} then ${returnStatement(context)} end`],
    [context.has("mistakes") * +frame.isProtected, () => mistake(context)],
    [context.has("coroutines") * +frame.isProtected * 2, () => `show(pause(${expressionList(context, 1)}))`],
    [nests * 3, () => branch(context)],
    [nests * 0.5, () => `do\n${block(context.block())}\nend`],
    [nests * 4, () => loop(context)],
    [nests * 4, () => functionDeclaration(context)],
    [nests * 4, () => idiom(context)],
    [nests * (functions.length && 0.5), () => functionReplacement(context)],
    [nests * context.has("goto"), () => skippable(context)],
    [nests * context.has("coroutines") * 2, () => coroutineDeclaration(context)],
  ]);
  // A bracket at the start of a line would continue the statement before.
  return text.startsWith("(") ? `do ${text} end` : text;
}

/** `last` writes what closes the block, where its locals are still in scope. */
export function block(context: Context, last: () => string = () => ""): string {
  const longest = context.depth === 0 ? 25 : context.program.statementsLeft > 0 ? 4 : 1;
  return [...context.dice.some(Math.ceil(longest / 2), longest, () => statement(context)), last()].join("\n").trimEnd();
}
