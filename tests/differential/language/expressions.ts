import type { Choices } from "../dice.js";
import type { Context, Kind } from "./context.js";
import { argumentsFor, callOf, immediateCall } from "./functions.js";

export const KINDS: Kind[] = [
  "number",
  "number",
  "number",
  "string",
  "boolean",
  "any",
  "any",
  "list",
  "record",
  "object",
];
/** Some are names that JavaScript's objects, strings or functions have. */
const FIELDS = "x y z x y length name constructor __proto__ toString";
const NUMBERS = "0 1 1 2 2 3 4 5 7 10 -1 -3 0.5 -2.5 0.1 255 1e3 0x10 2147483647 4294967296 1e15 1e308 -0";
const STRINGS = [
  '"a"',
  '"b"',
  '"x"',
  '""',
  '"10"',
  '"0x1F"',
  '" 2 "',
  '"1e1"',
  "'it\\'s'",
  '"\\0\\255"',
  "[[long]]",
  '"`${x}`"',
];

export function anyKind(context: Context): Kind {
  const kind = context.dice.pick(KINDS);
  return kind === "object" && !context.has("metatables") ? "record" : kind;
}

export function fieldName(context: Context): string {
  return context.dice.word(FIELDS);
}

function literal(context: Context, kind: Kind): string {
  const { dice } = context;
  if (kind === "number") return dice.word(NUMBERS);
  if (kind === "string") return dice.pick(STRINGS);
  if (kind === "boolean") return dice.word("true false");
  if (kind === "list") return `{${dice.some(0, 4, () => dice.between(-2, 9)).join(", ")}}`;
  if (kind === "record") return dice.pick(["{}", "{x = 1, y = 2}", '{"first", name = false}']);
  if (kind === "object") return `object(${dice.between(1, 4)})`;
  return dice.chance(0.4) ? "nil" : literal(context, dice.pick(["number", "string", "boolean"]));
}

/** In a form that may be indexed, called, or used under any operator. */
export function prefixed(text: string): string {
  return /^(?!(?:nil|true|false)$)[A-Za-z_][\w.]*$/.test(text) ? text : `(${text})`;
}

/** An operand of `kind`, unless the generator slips. */
export function operand(context: Context, kind: Kind, depth: number): string {
  const text = expression(context, context.slips() ? "any" : kind, depth);
  return /^[\w.]+$|^"[^"]*"$/.test(text) && !/^\d/.test(text) ? text : `(${text})`;
}

export function key(context: Context, depth: number): string {
  const { dice } = context;
  return dice.weighted([
    [4, () => String(dice.between(0, 4))],
    [2, () => `"${fieldName(context)}"`],
    [2, () => expression(context, dice.pick(["string", "boolean"]), depth)],
    [1, () => dice.word("1.5 -1 2^31 2^53 '1'")],
    [context.frame.isProtected ? 1 : 0, () => operand(context, "number", depth)],
  ]);
}

/** A field or an element of a record or an object. */
export function member(context: Context, depth: number): string {
  const { dice } = context;
  const subject = prefixed(
    expression(context, context.has("metatables") && dice.chance(0.3) ? "object" : "record", depth),
  );
  return dice.chance(0.6) ? `${subject}.${fieldName(context)}` : `${subject}[ ${key(context, depth)} ]`;
}

/** An expression that may have any number of values. */
export function several(context: Context, depth: number): string {
  const { dice, frame } = context;
  const functions = context.affordable("function");
  const coroutines = context.affordable("coroutine");
  const list = (): string => expressionList(context, depth - 1);
  return dice.weighted<string>([
    [1, () => `unpack(${expression(context, "list", depth - 1)})`],
    [1, () => `pass(${list()})`],
    [0.5, () => `select(${dice.between(1, 3)}, ${list() || "nil"})`],
    [
      0.5,
      () =>
        `${prefixed(expression(context, "string", depth - 1))}:${dice.pick(["byte(1, 3)", "find('%d')", "gsub('%a', '')"])}`,
    ],
    [frame.isVararg ? 5 : 0, () => dice.pick(["...", "...", "select(2, ...)"])],
    [functions.length && 4, () => callOf(context, dice.pick(functions), depth - 1)],
    [
      functions.length && 1,
      () => {
        const { name, signature } = dice.pick(functions);
        return `pcall(${[name, ...argumentsFor(context, signature, depth - 1)].join(", ")})`;
      },
    ],
    [
      coroutines.length && 4,
      () => {
        const { name, signature } = dice.pick(coroutines);
        return `coroutine.resume(${[name, ...argumentsFor(context, signature, depth - 1)].join(", ")})`;
      },
    ],
    [
      context.has("coroutines") * (frame.isProtected ? 2 : 0),
      () => `${dice.word("coroutine.yield pause pause")}(${list()})`,
    ],
  ]);
}

/** Values of any kind, of which the last may stand for several. */
export function expressionList(context: Context, depth: number): string {
  const { dice } = context;
  const items = dice.some(0, 3, () => expression(context, "any", depth));
  if (depth > 0 && dice.chance(0.4)) items.push(several(context, depth));
  return items.join(", ");
}

function numbers(context: Context, depth: number): Choices<string> {
  const { dice } = context;
  const of = (kind: Kind): string => operand(context, kind, depth);
  const gap = (): string => (context.has("breaks") && dice.chance(0.2) ? "\n" : " ");
  return [
    [6, () => `${of("number")}${gap()}${dice.word("+ + - - * / %")}${gap()}${of("number")}`],
    [2, () => `${of("number")} ${dice.word("+ - *")} ${of("number")} ${dice.word("+ - * %")} ${of("number")}`],
    [1, () => `- ${of("number")}`],
    [0.5, () => `${of("number")} ^ ${dice.word("0 1 2")}`],
    [1, () => `${dice.pick(['"10"', '"0x1F"', '" 2 "'])} ${dice.word("+ *")} ${of("number")}`],
    [2, () => `#${prefixed(expression(context, context.slips() ? "boolean" : dice.pick(["list", "string"]), depth))}`],
    [1, () => `${prefixed(expression(context, "list", depth))}[${of("number")}] or ${of("number")}`],
    [1, () => `tonumber(${of("any")}) or ${of("number")}`],
    [1, () => `math.${dice.word("floor ceil abs sqrt")}(${gap()}${of("number")})`],
    [
      1,
      () =>
        `${dice.word("math.min math.max math.fmod bit.band bit.bxor bit.lshift")}(${of("number")},${gap()}${of("number")})`,
    ],
    [1, () => `select("#", ${several(context, depth)})`],
    [
      context.has("metatables") * 2,
      () => `${of("object")} ${dice.word("+ - * / % ^")} ${of(dice.pick(["number", "object"]))}`,
    ],
    [context.has("metatables"), () => dice.pick([`-${of("object")}`, `${of("number")} - ${of("object")}`])],
  ];
}

/** Only one operand is a string that the program made, so that strings grow slowly. */
function strings(context: Context, depth: number): Choices<string> {
  const { dice } = context;
  const of = (kind: Kind): string => operand(context, kind, depth);
  const short = (): string => (dice.chance(0.5) ? dice.pick(STRINGS) : of("number"));
  return [
    [3, () => `${of("string")} .. ${short()}`],
    [2, () => `${short()} .. ${of("string")} .. ${short()}`],
    [1, () => `type(${of("any")})`],
    [1, () => `tostring(${expression(context, dice.pick(["number", "boolean", "string"]), depth)}, nil)`],
    [1, () => `${prefixed(of("string"))}:${dice.pick(["upper()", "reverse()", "sub(2)", "sub(-2, -1)"])}`],
    [1, () => `string.sub(${of("string")}, ${of("number")})`],
    [1, () => `("%5.2f|%d"):format(${of("number")}, ${of("number")})`],
    [1, () => `table.concat(${expression(context, "list", depth)}, ",")`],
    [
      context.has("metatables"),
      () => dice.pick([`${of("object")} .. ${short()}`, `"a" .. "b" .. ${of("object")} .. 1 .. 2`]),
    ],
  ];
}

function booleans(context: Context, depth: number): Choices<string> {
  const { dice } = context;
  const of = (kind: Kind): string => operand(context, kind, depth);
  const order = (kind: Kind): string => `${of(kind)} ${dice.word("< <= > >= == ~=")} ${of(kind)}`;
  return [
    [5, () => order("number")],
    [1, () => order("string")],
    [context.has("metatables") * 2, () => order("object")],
    [3, () => `${of("any")} ${dice.word("== ~=")} ${of("any")}`],
    [2, () => `not ${of("any")}`],
    [2, () => `${of("boolean")} ${dice.word("and or")} ${of("boolean")}`],
    [1, () => `type(${of("any")}) ${dice.word("== ~=")} "${dice.word("number string table nil")}"`],
  ];
}

function record(context: Context, depth: number): string {
  const { dice } = context;
  const value = (): string => expression(context, "any", depth);
  // Keys that are written twice have no promised winner, so positions stay clear of computed keys.
  const names = [...new Set(dice.some(0, 3, () => fieldName(context)))];
  const items = [...names.map((name) => `${name} = ${value()}`), ...dice.some(0, 2, value)];
  if (dice.chance(0.2))
    items.splice(dice.between(0, items.length), 0, `[${dice.word("0 1.5 true -1 100")}] = ${value()}`);
  if (dice.chance(0.2)) items.push(several(context, depth));
  return `{${items.join(dice.pick([", ", "; "]))}}`;
}

function anything(context: Context, depth: number): Choices<string> {
  const { dice } = context;
  const of = (kind: Kind): string => operand(context, kind, depth);
  return [
    [6, () => expression(context, anyKind(context), depth)],
    [4, () => member(context, depth)],
    [2, () => `${of("any")} ${dice.word("and or")} ${of("any")}`],
    [1, () => `${of("any")} and ${of("any")} or ${of("any")}`],
    [2, () => `(${several(context, depth)})`],
    [0.5, () => `rawget(${expression(context, "record", depth)}, ${key(context, depth)})`],
    [
      context.has("metatables"),
      () =>
        `(${prefixed(expression(context, "object", depth))}${dice.pick(["", ":method"])}(${expressionList(context, depth)}))`,
    ],
    [context.has("globals") * 0.5, () => dice.word("unset _G.unset")],
    [context.has("mistakes") * +context.frame.isProtected, () => `${prefixed(of("any"))}.${fieldName(context)}`],
  ];
}

function compound(context: Context, kind: Kind, depth: number): Choices<string> {
  if (kind === "number") return numbers(context, depth);
  if (kind === "string") return strings(context, depth);
  if (kind === "boolean") return booleans(context, depth);
  if (kind === "any") return anything(context, depth);
  if (kind === "record") return [[4, () => record(context, depth)]];
  if (kind === "object") return [[1, () => literal(context, kind)]];
  return [[3, () => `{${context.dice.some(0, 4, () => expression(context, "number", depth)).join(", ")}}`]];
}

/** An expression with one value. */
export function expression(context: Context, kind: Kind, depth: number): string {
  const { dice } = context;
  const variables = context.ofKind(kind === "any" && dice.chance(0.5) ? anyKind(context) : kind);
  if (depth <= 0 || dice.chance(0.25)) {
    return variables.length > 0 && dice.chance(0.75) ? dice.pick(variables).name : literal(context, kind);
  }
  const makers = context.affordable("function").filter(({ signature }) => signature.results[0] === kind);
  const same = (): string => prefixed(expression(context, kind, depth - 1));
  return dice.weighted([
    ...compound(context, kind, depth - 1),
    [variables.length && 3, () => dice.pick(variables).name],
    [makers.length && 4, () => `(${callOf(context, dice.pick(makers), depth - 1)})`],
    [
      kind === "boolean" || kind === "any" ? 0 : 1,
      () => `${operand(context, "any", depth - 1)} and ${same()} or ${same()}`,
    ],
    [0.7, () => `noted(${expression(context, kind, depth - 1)})`],
    [context.depth < 4 ? 0.4 : 0, () => immediateCall(context, kind)],
  ]);
}
