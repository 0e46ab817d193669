// A stack trace tells where a function was written, but not which closure is running. Functions that may be asked
// for by level, and all functions of a program that can set a hook, record themselves here.
import type { Site } from "./errors/positions.js";
import { currentFrames, isOnLuaStack, type Frame } from "./errors/stack.js";
import type { LuaFunction, Results } from "./value.js";

export interface Hook {
  run: LuaFunction;
  mask: string;
  count: number;
}

export const calls = {
  /** The recorded functions of the running coroutine, outermost first. */
  stack: [] as LuaFunction[],
  hook: undefined as Hook | undefined,
};

let isInHook = false;

function notify(hook: Hook, event: "call" | "return"): void {
  if (isInHook || !hook.mask.includes(event[0])) return;
  isInHook = true;
  try {
    hook.run(event);
  } finally {
    isInHook = false;
  }
}

/** Returns the stack, for `leave`. */
export function enter(running: LuaFunction): LuaFunction[] {
  calls.stack.push(running);
  return calls.stack;
}

/** Apart from `enter`, so that a hook's error still unwinds the stack. */
export function entered(): void {
  if (calls.hook !== undefined) notify(calls.hook, "call");
}

export function returning(results: Results): Results {
  if (calls.hook !== undefined) notify(calls.hook, "return");
  return results;
}

export function leave(stack: LuaFunction[]): void {
  stack.pop();
}

function isAt(candidate: LuaFunction, site: Site): boolean {
  const definition = candidate.Δdefinition;
  const [first, last] = site.functionLines;
  return (
    definition?.source === site.source && definition.line === first && (first === 0 || definition.lastLine === last)
  );
}

/** The closure that runs one of `frames`, if it has recorded itself. */
export function functionOf(frame: Frame, frames: Frame[]): LuaFunction | undefined {
  const { site } = frame;
  if (!site) return undefined;
  const candidates = calls.stack.filter((candidate) => isAt(candidate, site));
  const inner = frames.slice(0, frames.indexOf(frame));
  const deeperCalls = inner.filter((other) => other.site && candidates[0] && isAt(candidates[0], other.site)).length;
  return candidates[candidates.length - 1 - deeperCalls];
}

/** The frame at a level, 1 being the caller of the running library function, and its closure if known. */
export function levelAt(level: number): [Frame | undefined, LuaFunction | undefined] {
  const frames = currentFrames((found) => found.filter(isOnLuaStack).length >= level);
  const frame = frames.filter(isOnLuaStack)[level - 1];
  return [frame, frame && functionOf(frame, frames)];
}
