// Lua's call stack, read from JavaScript's.
import { siteOf, type Site } from "./positions.js";

/** A Lua function at a site, or a library function that calls back into Lua. */
export type Frame = ({ site: Site; native?: undefined } | { site?: undefined; native: string }) & {
  /** The field that the host found the function in, if the host called it. */
  field?: string;
};

/** Deep enough for a traceback, which shows 22 levels at most. */
export const TRACE_LIMIT = 120;
const SHORT_TRACE_LIMIT = 14;
const LONGEST_SOURCE = 59;
const LONGEST_QUOTED_SOURCE = 45;

/** A library function shows as a frame by running in a method with such a name, which minifiers leave alone. */
const NATIVE_NAME = /Δ(x?pcall|require|rawset|sort|gsub|format|resume|handler)(?![\w.])/;
/** The host names the field that it calls in the same way. */
const FIELD_NAME = /Δfield_(\w+)/;

/** While a message handler runs, the frames that the error has already unwound. */
let raisedFrames: (() => Frame[]) | undefined;

/** The frames of the running coroutine at the time that `error` was made, innermost first. Tail calls are included. */
export function framesOf(error: Error): Frame[] {
  const frames: Frame[] = [];
  for (const line of error.stack?.split("\n") ?? []) {
    const site = siteOf(line);
    const native = site ? undefined : NATIVE_NAME.exec(line)?.[1];
    if (native === "resume") break;
    if (native === "handler") return [...frames, ...(raisedFrames?.() ?? [])];
    if (site) frames.push({ site });
    else if (native) frames.push({ native });
    else if (frames.length > 0) frames[frames.length - 1].field ??= FIELD_NAME.exec(line)?.[1];
  }
  return frames;
}

/** The current frames. Writing a trace out is slow, so a short one is tried first if `isEnough` can tell. */
export function currentFrames(isEnough?: (frames: Frame[]) => boolean): Frame[] {
  if (isEnough) {
    Error.stackTraceLimit = SHORT_TRACE_LIMIT;
    const marker = new Error();
    Error.stackTraceLimit = TRACE_LIMIT;
    const frames = framesOf(marker);
    if (isEnough(frames)) return frames;
  }
  return framesOf(new Error());
}

/** A function that has made a tail call has left Lua's stack, though not JavaScript's. */
export function isOnLuaStack(frame: Frame): boolean {
  return !frame.site?.call?.isTail;
}

/** The frame at a level: 1 is the caller of the running library function. */
export function frameAt(level: number): Frame | undefined {
  return currentFrames((frames) => frames.filter(isOnLuaStack).length >= level).filter(isOnLuaStack)[level - 1];
}

const marked = {
  Δhandler: <Result>(run: () => Result): Result => run(),
};

/** Runs `handler` as Lua would, on top of the stack that raised the error. */
export function runAsHandler<Result>(frames: () => Frame[], handler: () => Result): Result {
  const outer = raisedFrames;
  raisedFrames = frames;
  try {
    return marked.Δhandler(handler);
  } finally {
    raisedFrames = outer;
  }
}

const spellings = new Map<string, string>();

/** A file is compiled under one name, but Lua names a chunk as its loader spelled it. The latest spelling stands. */
export function respellSource(compiled: string, spelled: string): void {
  spellings.set(compiled, spelled);
}

export function spelledSource(compiled: string): string {
  return spellings.get(compiled) ?? compiled;
}

/** A chunk's name as messages show it. */
export function shortSource(compiled: string): string {
  const source = spelledSource(compiled);
  const name = source.slice(1);
  if (source[0] === "=") return name.slice(0, LONGEST_SOURCE);
  if (source[0] === "@") return name.length > LONGEST_SOURCE ? `...${name.slice(3 - LONGEST_SOURCE)}` : name;
  // eslint-disable-next-line no-control-regex -- LuaJIT cuts at the first control character
  const firstLine = source.slice(0, LONGEST_QUOTED_SOURCE + 3).split(/[\0-\x1f]/, 1)[0];
  return `[string "${firstLine === source ? source : `${firstLine.slice(0, LONGEST_QUOTED_SOURCE)}...`}"]`;
}

/** "file:line: " for a Lua frame, and nothing for any other. */
export function positionPrefix(frame: Frame | undefined): string {
  return frame?.site ? `${shortSource(frame.site.source)}:${frame.site.line}: ` : "";
}
