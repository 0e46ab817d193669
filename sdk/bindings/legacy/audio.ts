// Before 11.0 a Source was stopped, paused or playing, and could be resumed and rewound.
import { none, one, Table, type LuaFunction, type Value } from "../../lua/value.js";
import { onStop } from "../../love/core/lifecycle.js";
import type { World } from "../boot/game.js";
import { onOpen } from "../boot/world.js";
import { field } from "../support/tables.js";
import { functionsOf, onType, patch, patchArguments } from "../patch.js";

/** Stands for a pitch of 0, which games fade to and which is now an error. */
const LOWEST_PITCH = 0.001;

const paused = new Set<Value>();

function forgetPaused(): void {
  paused.clear();
}

function callMethod(source: Value, name: string): Value {
  return one((field(source, name) as LuaFunction)(source));
}

function patchSource(methods: Table): void {
  const { play, pause, stop, isPlaying, seek, getType } = functionsOf(methods);
  onStop(forgetPaused);
  methods.play = (self: Value) => (paused.delete(self), play(self));
  methods.stop = (self: Value) => (paused.delete(self), stop(self));
  methods.pause = (self: Value) => {
    if (isPlaying(self)) paused.add(self);
    return pause(self);
  };
  methods.resume = (self: Value) => {
    if (paused.delete(self)) play(self);
    return none;
  };
  patchArguments(methods, "setPitch", (self, pitch) => [
    self,
    typeof pitch === "number" && pitch <= 0 ? LOWEST_PITCH : pitch,
  ]);
  methods.rewind = (self: Value) => seek(self, 0);
  methods.isPaused = (self: Value) => paused.has(self);
  methods.isStopped = (self: Value) => !isPlaying(self) && !paused.has(self);
  methods.isStatic = (self: Value) => getType(self) === "static";
}

function patchAudio(audio: Table): void {
  const { play, pause, stop } = functionsOf(audio);
  const pauseAll = (): readonly Value[] => (one(pause()) as Table).Δarray;
  patchArguments(audio, "newSource", (source, type) => [source, type === "static" ? type : "stream"]);
  patchArguments(audio, "setDistanceModel", (model) => [typeof model === "string" ? model.replace(" ", "") : model]);
  patch(audio, "play", () => (source) => (paused.delete(source), play(source)));
  audio.stop = (source: Value) => {
    for (const each of source === undefined ? [...paused] : [source]) {
      paused.delete(each);
      stop(each);
    }
    return source === undefined ? stop() : none;
  };
  audio.pause = (source: Value) => {
    if (source !== undefined) callMethod(source, "pause");
    else for (const each of pauseAll()) paused.add(each);
    return none;
  };
  audio.resume = (source: Value) => {
    for (const each of source === undefined ? [...paused] : [source]) if (paused.delete(each)) play(each);
    return none;
  };
  audio.rewind = (source: Value) => {
    const playing = source === undefined ? pauseAll() : [];
    for (const each of source === undefined ? [...playing, ...paused] : [source]) callMethod(each, "rewind");
    for (const each of playing) play(each);
    return none;
  };
}

export function useOldAudio(world: World): void {
  onOpen(world, "audio", patchAudio);
  onType(world, "Source", patchSource);
}
