import { onStop } from "../core/lifecycle.js";
import { closeAudio, mixer } from "./playback/mixer.js";
import { type DistanceModel, listener, setVector, type Vector } from "./spatial.js";

function changed(): void {
  onStop(closeAudio);
  if (!mixer) return;
  for (const playback of mixer.active) if (playback.track.format.channels === 1) playback.update();
}

/** As in OpenAL, a vector that is not finite is ignored. */
function move(vector: Vector, x: number, y: number, z: number): void {
  if (!Number.isFinite(Math.fround(x + y + z)) || (vector[0] === x && vector[1] === y && vector[2] === z)) return;
  setVector(vector, x, y, z);
  changed();
}

/** Sets the master volume, where 1 changes nothing. A negative one is ignored. */
export function setVolume(volume: number): void {
  const stored = Math.fround(volume);
  if (!(stored >= 0 && stored < Infinity) || stored === listener.volume) return;
  listener.volume = stored;
  onStop(closeAudio);
  mixer?.applyVolume();
}

/** The master volume. */
export function getVolume(): number {
  return listener.volume;
}

/** Places the listener, in the same units as the sources. */
export function setPosition(x: number, y: number, z: number = 0): void {
  move(listener.position, x, y, z);
}

/** Where the listener is. */
export function getPosition(): [x: number, y: number, z: number] {
  return [...listener.position];
}

/** Sets the listener's velocity for the Doppler effect, in units a second. */
export function setVelocity(x: number, y: number, z: number = 0): void {
  move(listener.velocity, x, y, z);
}

/** The listener's velocity, in units a second. */
export function getVelocity(): [x: number, y: number, z: number] {
  return [...listener.velocity];
}

/** Turns the listener. At first it faces (0, 0, -1), with (0, 1, 0) up. */
export function setOrientation(
  forwardX: number,
  forwardY: number,
  forwardZ: number,
  upX: number,
  upY: number,
  upZ: number,
): void {
  move(listener.forward, forwardX, forwardY, forwardZ);
  move(listener.up, upX, upY, upZ);
}

/** The direction that the listener faces, and then the one that is up. */
export function getOrientation(): [
  forwardX: number,
  forwardY: number,
  forwardZ: number,
  upX: number,
  upY: number,
  upZ: number,
] {
  return [...listener.forward, ...listener.up];
}

/** Scales the Doppler effect, for which sound travels 343.3 units a second. 0 turns it off. */
export function setDopplerScale(scale: number): void {
  if (!(scale >= 0 && Math.fround(scale) < Infinity)) return;
  listener.dopplerScale = Math.fround(scale);
  changed();
}

/** The factor on the Doppler effect. */
export function getDopplerScale(): number {
  return listener.dopplerScale;
}

/** Sets how sources fade with distance. It is "inverseclamped" at first. */
export function setDistanceModel(model: DistanceModel): void {
  listener.distanceModel = model;
  changed();
}

/** How sources fade with distance. */
export function getDistanceModel(): DistanceModel {
  return listener.distanceModel;
}
