// Constructs that chance alone would seldom put together.
import type { Context } from "./context.js";
import { anyKind, expression, expressionList, fieldName, key } from "./expressions.js";
import { thunk } from "./functions.js";

function protectedCall(context: Context): string {
  const { dice } = context;
  const code = thunk(
    context,
    dice.some(0, 2, () => anyKind(context)),
    { isProtected: true },
  );
  if (dice.chance(0.75)) return `show(pcall(${code}))`;
  return `show(xpcall(${code}, ${dice.pick(["pass", "function(message) return {message}, 2 end", "noted"])}))`;
}

function recursion(context: Context): string {
  const { dice } = context;
  const [first, second] = [context.freshName("down"), context.freshName("down")];
  const start = expression(context, "number", 1);
  return dice.pick([
    `local function ${first}(n, sum) if n <= 0 then return sum, n end return ${first}(n - 1, sum + n) end\nshow(${first}(${dice.word("3 30000")}, ${start}))`,
    `local function ${first}(n) if n < 2 then return n end return ${first}(n - 1) + ${first}(n - 2) end\nshow(${first}(6) + (${start}))`,
    `local ${first}, ${second}\nfunction ${first}(n, ...) if n == 0 then return ... end return ${second}(n - 1, ...) end\nfunction ${second}(n, ...) return ${first}(n, ...) end\nshow(${first}(${dice.word("2 30000")}, ${start}, nil))`,
    `local function ${first}(n, ...) if n > 0 then return n, ${first}(n - 1, n, ...) end return ... end\nshow(${first}(3, ${start}))`,
    `local function ${first}(n, made) if n == 0 then return made end made[n] = function() n = n + 1 return n end return ${first}(n - 1, made) end\nfor _, made in ipairs(${first}(3, {})) do show(made(), made()) end`,
  ]);
}

/** Classes that inherit, and that change while their instances are in use. */
function classes(context: Context): string {
  const { dice } = context;
  const names = dice.some(2, 4, () => context.freshName("Class"));
  const instance = context.freshName("instance");
  const [field, value] = [fieldName(context), (): string => expression(context, "any", 1)];
  const lines = names.map(
    (name, at) =>
      `local ${name} = ${at ? `setmetatable({}, ${names[at - 1]})` : `{${field} = 1}`} ${name}.__index = ${name}`,
  );
  const look = `for _ = 1, ${dice.word("1 70 130")} do ${instance}.seen = ${instance}.${field} end show(${instance}.seen, ${instance}.${field}, rawget(${names.at(-1)}, "${field}"))`;
  const change = (): string => {
    const at = dice.between(0, names.length - 1);
    const name = dice.chance(0.8) ? names[at] : instance;
    return dice.weighted([
      [4, () => `${name}.${field} = ${value()}`],
      [2, () => `${name}.${field} = nil`],
      [1, () => `rawset(${name}, "${field}", ${value()})`],
      [
        1,
        () =>
          `${name}.__index = ${dice.pick(["nil", `{${field} = "other"}`, "function(_, key) return key end", name])}`,
      ],
      [
        1,
        () =>
          `${name}.__newindex = ${dice.pick(["nil", "{}", "function(self, key, value) rawset(self, key, value or 'unset') end"])}`,
      ],
      [1, () => `${name}["__in" .. "dex"] = {${field} = "computed"}`],
      [1, () => `setmetatable(${name}, ${at > 0 ? dice.pick(["nil", names[0]]) : "nil"})`],
      [1, () => `${name}.__add = function() return "${name}" end show(pcall(function() return ${instance} + 1 end))`],
      [0.5, () => `${name}.__mode = "k" setmetatable(${instance}, getmetatable(${instance}))`],
    ]);
  };
  context.spend(20);
  return [
    ...lines,
    `local ${instance} = setmetatable({}, ${names.at(-1)})`,
    look,
    ...dice.some(1, 5, () => `${change()}\n${look}`),
  ].join("\n");
}

function method(context: Context): string {
  const name = context.freshName("owner");
  const values = (): string => expressionList(context, 1);
  return `local ${name} = {inner = {total = 0}}
function ${name}.inner:add(first, ...) self.total = self.total + select("#", ...) return self, first end
show(${name}.inner:add(${values()}):add"text":add{}:add(${values()}))`;
}

function churn(context: Context): string {
  const { dice } = context;
  const name = context.freshName("keys");
  const stores = dice.some(
    3,
    10,
    () => `${name}[ ${key(context, 0)} ] = ${dice.chance(0.3) ? "nil" : expression(context, "number", 0)}`,
  );
  const walk = dice.pick([`pairs(${name})`, `next, ${name}`, `function(_, at) return next(${name}, at) end`]);
  const step = dice.pick([`${name}[at] = nil`, `${name}[at] = {item}`, ""]);
  return `local ${name} = {${dice.pick(["", "1, 2, 3", "1, nil, 3"])}}\n${stores.join("\n")}
do local seen = {} for at, item in ${walk} do seen[at] = (seen[at] or 0) + 1 ${step} end show(seen, ${name}, next(${name}) == nil) end`;
}

function callback(context: Context): string {
  const { dice } = context;
  const inner = context.block([], 6);
  return dice.weighted([
    [
      1,
      () =>
        `show(pcall(string.gsub, "abc", "%a", ${thunk(inner, [dice.pick(["string", "any"])], { isProtected: true })}))`,
    ],
    [
      1,
      () =>
        `do local items = {3, 1, 2, 5} show(pcall(table.sort, items, ${thunk(inner, ["boolean"], { isProtected: true })})) show(items) end`,
    ],
  ]);
}

function environment(context: Context): string {
  const { dice } = context;
  const name = context.freshName("world");
  const start = `local ${name} = setmetatable({shade = ${expression(context, "any", 1)}}, {__index = _G})\n`;
  const use = "made = shade return function() return shade, made end";
  return (
    start +
    dice.pick([
      `show(setfenv(function() ${use} end, ${name})()())`,
      `show((function() local before = shade setfenv(1, ${name}) show(before) ${use} end)()())`,
      `show((function() (function() setfenv(2, ${name}) end)() ${use} end)()())`,
      `do local run = function() ${use} end local early = run() setfenv(run, ${name}) show(getfenv(run) == ${name}, early(), run()()) end`,
    ]) +
    `\nshow(${name}, made)`
  );
}

function loading(context: Context): string {
  const inner = context.function([]);
  inner.variables.length = 0;
  const code = thunk(inner, ["any"], { isProtected: true });
  context.spend(inner.frame.cost);
  const helpers = "show, pass, noted, step, steps, object, pause";
  const level = "=".repeat(context.depth + 1);
  const source = `[${level}[local ${helpers} = ... return ${code}]${level}]`;
  return `show(pcall(assert(loadstring(${source}, ${context.dice.pick(['"=made"', '"@made.lua"', "nil"])}))(${helpers})))`;
}

/** The compiler turns calls of these into direct code, which must notice. */
function replacement(context: Context): string {
  const { dice } = context;
  const name = dice.word(
    "math.floor math.max math.abs type ipairs pairs select unpack table.insert string.sub bit.band tostring",
  );
  const [owner, field] = name.includes(".") ? name.split(".") : ["_G", name];
  const wrapper = `function(...) io.write("${name} ") return original(...) end`;
  const store = dice.pick([
    `${name} = ${wrapper}`,
    `rawset(${owner}, "${field}", ${wrapper})`,
    `local alias = ${owner} alias[("${field}"):lower()] = ${wrapper}`,
  ]);
  return `if not replaced then replaced = true local original = ${name} ${store} end`;
}

/** An error, or a library call, in the place of a tail call: the function that made it has left the stack. */
function tailPosition(context: Context): string {
  const { dice } = context;
  const subject = expression(context, "any", 1);
  const call = dice.pick([
    `error("raised", ${dice.between(0, 3)})`,
    `math.floor(${subject})`,
    `("text"):rep(${subject} and {})`,
    `setmetatable(${subject} and 1, {})`,
    `assert(${subject})`,
    `unset(${subject})`,
  ]);
  const name = context.freshName("tail");
  const form = (text: string): string => dice.pick([`return ${text}`, `return (${text})`, text]);
  return `local function ${name}(...) ${form(call)} end\nshow(pcall(function()\n${form(`${name}()`)}\nend))`;
}

function relay(context: Context): string {
  const { dice } = context;
  const name = context.freshName("relay");
  const body = thunk(context, ["any"], { isProtected: true });
  return dice.pick([
    `do local ${name} = coroutine.wrap(${body}) for round = 1, 3 do show(pcall(${name}, round, nil)) end end`,
    `do local ${name} = coroutine.create(pcall) show(coroutine.resume(${name}, ${body})) show(coroutine.resume(${name}, 1)) end`,
    `do local ${name} ${name} = coroutine.create(function()
  show(coroutine.resume(coroutine.create(function() show(coroutine.status(${name}), coroutine.resume(${name})) end)))
  for first, second in function(_, last) return coroutine.yield(last) end do show(first, second, (${body})()) end
end) for _, sent in ipairs{1, "a", false} do show(coroutine.resume(${name}, sent or nil, 2)) end end`,
  ]);
}

export function idiom(context: Context): string {
  return context.dice.weighted([
    [4 + 6 * context.has("mistakes"), () => protectedCall(context)],
    [context.repeats === 1 && context.frame.isChunk ? 1 : 0, () => recursion(context)],
    [2 * context.has("metatables"), () => classes(context)],
    [context.has("mistakes"), () => tailPosition(context)],
    [2 * context.has("coroutines"), () => relay(context)],
    [1, () => method(context)],
    [1, () => churn(context)],
    [1, () => callback(context)],
    [2 * context.has("environments"), () => environment(context)],
    [2 * context.has("loading"), () => loading(context)],
    [2 * context.has("replacing"), () => replacement(context)],
  ]);
}
