import { framesOf, isOnLuaStack, shortSource, type Frame } from "./stack.js";

const FIRST_LEVELS_SHOWN = 11;
const LAST_LEVELS_SHOWN = 10;

/** What the caller called the function that runs a frame: a kind such as "local", and a name. */
export function calledAs(frame: Frame, frames: Frame[]): [kind: string, name: string] | undefined {
  const outward = frames.slice(frames.indexOf(frame));
  const callerAt = outward.findIndex((other, at) => at > 0 && isOnLuaStack(other));
  const field = outward.at(callerAt < 0 ? -1 : callerAt - 1)?.field;
  if (field !== undefined) return ["field", field];
  const caller = callerAt < 0 ? undefined : outward[callerAt].site;
  if (caller?.event !== undefined) return ["metamethod", caller.event];
  const match = caller?.call ? /^(\w+) '(.*)'$/s.exec(caller.operands[0] ?? "") : null;
  return match ? [match[1], match[2]] : undefined;
}

function describe(frame: Frame, frames: Frame[]): string {
  const { site } = frame;
  if (!site) return `[C]: in function '${frame.native}'`;
  const file = shortSource(site.source);
  const name = calledAs(frame, frames)?.[1];
  const [firstLine] = site.functionLines;
  const where = name ? `function '${name}'` : firstLine === 0 ? "main chunk" : `function <${file}:${firstLine}>`;
  return `${file}:${site.line}: in ${where}`;
}

/** "stack traceback:" and a line for each level from `firstLevel` on. */
export function formatTraceback(frames: Frame[], firstLevel = 1): string {
  const shown = frames.filter(isOnLuaStack).slice(Math.max(0, firstLevel - 1));
  const lines = shown.map((frame) => describe(frame, frames));
  const hidden = lines.length - FIRST_LEVELS_SHOWN - LAST_LEVELS_SHOWN;
  if (hidden > 1) lines.splice(FIRST_LEVELS_SHOWN, hidden, "...");
  return ["stack traceback:", ...lines].join("\n\t");
}

/** The traceback of where anything was thrown, as a byte string. */
export function traceback(thrown: unknown): string {
  return formatTraceback(framesOf(Object(thrown) as Error));
}
