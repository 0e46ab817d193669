// `debug.getinfo` and `debug.traceback`.
import { checkInteger, checkString, optionalString } from "../../arguments.js";
import { functionOf } from "../../call-stack.js";
import { Coroutine, runningCoroutine } from "../../coroutine.js";
import { argumentError } from "../../errors/raise.js";
import { currentFrames, isOnLuaStack, shortSource, spelledSource, type Frame } from "../../errors/stack.js";
import { calledAs, formatTraceback } from "../../errors/traceback.js";
import { Table, tableOf, type LuaFunction, type Value } from "../../value.js";

interface Subject {
  /** Absent for a library function. */
  written?: { source: string; line: number; lastLine: number };
  running?: LuaFunction;
  currentLine?: number;
  name?: [kind: string, name: string];
}

/** Splits off the coroutine that these functions may take first. Of another coroutine, only a failure leaves frames. */
function takeCoroutine(args: Value[]): Frame[] | undefined {
  if (!(args[0] instanceof Coroutine)) return undefined;
  const coroutine = args.shift() as Coroutine;
  return coroutine === runningCoroutine() ? undefined : (coroutine.Δfailure?.frames() ?? []);
}

export function traceback(...args: Value[]): Value {
  const others = takeCoroutine(args);
  const [message, level] = args;
  const isText = typeof message === "string" || typeof message === "number";
  if (!isText && args.length > 0) return message;
  const trace = formatTraceback(others ?? currentFrames(), typeof level === "number" ? level : 1);
  return isText ? `${checkString(message, 1)}\n${trace}` : trace;
}

function subjectAt(level: number, others: Frame[] | undefined): Subject | undefined {
  if (level === 0 && !others) return { running: getinfo, name: ["field", "getinfo"] };
  const frames = others ?? currentFrames((found) => found.filter(isOnLuaStack).length > level);
  const frame = frames.filter(isOnLuaStack)[level - 1];
  if (!frame) return undefined;
  const { site } = frame;
  return {
    written: site && { source: site.source, line: site.functionLines[0], lastLine: site.functionLines[1] },
    running: others ? undefined : functionOf(frame, frames),
    currentLine: site?.line,
    name: calledAs(frame, frames),
  };
}

function fieldsFor(option: string, { written, running, currentLine, name }: Subject): Record<string, Value> {
  const definition = running?.Δdefinition;
  switch (option) {
    case "S":
      return {
        source: written ? spelledSource(written.source) : "=[C]",
        short_src: written ? shortSource(written.source) : "[C]",
        linedefined: written?.line ?? -1,
        lastlinedefined: written?.lastLine ?? -1,
        what: !written ? "C" : written.line === 0 ? "main" : "Lua",
      };
    case "l":
      return { currentline: currentLine ?? -1 };
    case "n":
      return { name: name?.[1], namewhat: name?.[0] ?? "" };
    case "f":
      return { func: running };
    case "u":
      return {
        nups: definition?.upvalueNames.length ?? 0,
        nparams: definition?.parameterCount ?? 0,
        isvararg: definition?.isVararg ?? true,
      };
    case "L":
      return { activelines: written && new Table() };
    default:
      throw argumentError(2, "invalid option");
  }
}

export function getinfo(...args: Value[]): Value {
  const others = takeCoroutine(args);
  const [target, wanted] = args;
  if (typeof target !== "function" && typeof target !== "number") throw argumentError(1, "function or level expected");
  const subject =
    typeof target === "function"
      ? { written: target.Δdefinition, running: target }
      : subjectAt(checkInteger(target, 1), others);
  if (!subject) return undefined;
  const groups = [...optionalString(wanted, 2, "flnSu")].map((option) => fieldsFor(option, subject));
  return tableOf(Object.assign({}, ...groups) as Record<string, Value>);
}
