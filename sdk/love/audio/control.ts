import type { Integer } from "../core/types.js";
import { mixer } from "./playback/mixer.js";
import { Playback } from "./playback/playback.js";
import type { Source } from "./source.js";

type Sources = (Source | readonly Source[])[];

function activeSources(): Source[] {
  mixer?.sweep();
  return [...(mixer?.active ?? [])].map((playback) => playback.source);
}

/** Starts the sources together. Returns false, and starts none, if more than 64 would be playing or paused. */
export function play(sources: readonly Source[]): boolean;
/** Starts the sources together. Returns false, and starts none, if more than 64 would be playing or paused. */
export function play(source: Source, ...more: Source[]): boolean;
export function play(...sources: Sources): boolean {
  return Playback.play(sources.flat().map((source) => source.playback));
}

/** Pauses every playing source, and returns them for `play`. */
export function pause(): Source[];
/** Pauses the sources. */
export function pause(sources: readonly Source[]): void;
/** Pauses the sources. */
export function pause(source: Source, ...more: Source[]): void;
export function pause(...sources: Sources): Source[] | undefined {
  const paused = sources.length > 0 ? sources.flat() : activeSources().filter((source) => source.isPlaying());
  for (const source of paused) source.pause();
  return sources.length > 0 ? undefined : paused;
}

/** Stops and rewinds the sources. */
export function stop(sources: readonly Source[]): void;
/** Stops and rewinds the sources, or every source if none is given. */
export function stop(...sources: Source[]): void;
export function stop(...sources: Sources): void {
  for (const source of sources.length > 0 ? sources.flat() : activeSources()) source.stop();
}

/** The number of sources that are playing or paused. */
export function getActiveSourceCount(): Integer {
  mixer?.sweep();
  return mixer?.active.size ?? 0;
}

/** @deprecated The old name of `getActiveSourceCount`. */
export function getSourceCount(): Integer {
  return getActiveSourceCount();
}

/** Asks to share the output with other apps. Only LÖVE for iOS can, so this returns false. */
export function setMixWithSystem(_mix: boolean): boolean {
  return false;
}
