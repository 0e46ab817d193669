// How loud a source is in each ear, by OpenAL's rules.

export type Vector = [x: number, y: number, z: number];

/**
 * How a source fades with distance. The clamped models stop changing outside its attenuation distances.
 * @luaEnum distance model
 */
export type DistanceModel =
  "none" | "inverse" | "inverseclamped" | "linear" | "linearclamped" | "exponent" | "exponentclamped";

export interface Listener {
  volume: number;
  position: Vector;
  velocity: Vector;
  forward: Vector;
  up: Vector;
  dopplerScale: number;
  distanceModel: DistanceModel;
}

export interface Emitter {
  volume: number;
  minVolume: number;
  maxVolume: number;
  position: Vector;
  velocity: Vector;
  direction: Vector;
  isRelative: boolean;
  referenceDistance: number;
  maxDistance: number;
  rolloff: number;
  airAbsorption: number;
  /** In whole degrees. */
  innerAngle: number;
  outerAngle: number;
  outerVolume: number;
  outerHighGain: number;
}

export interface Levels {
  left: number;
  right: number;
  highGain: number;
  /** A factor on the pitch. */
  doppler: number;
}

export const MAX_FLOAT = 3.4028234663852886e38;
const SPEED_OF_SOUND = 343.3;
/** What a unit of air leaves of the high frequencies. */
const AIR_HIGH_GAIN = 0.99426;
/** How much louder a source is straight ahead than overhead, in OpenAL Soft's stereo mix. */
const FRONT_GAIN = 0.0957;

function defaultListener(): Listener {
  const [position, velocity, forward, up]: Vector[] = [
    [0, 0, 0],
    [0, 0, 0],
    [0, 0, -1],
    [0, 1, 0],
  ];
  return { volume: 1, position, velocity, forward, up, dopplerScale: 1, distanceModel: "inverseclamped" };
}

export let listener: Listener = /* @__PURE__ */ defaultListener();

export function resetListener(): void {
  listener = defaultListener();
}

export function defaultEmitter(): Emitter {
  return {
    volume: 1,
    minVolume: 0,
    maxVolume: 1,
    position: [0, 0, 0],
    velocity: [0, 0, 0],
    direction: [0, 0, 0],
    isRelative: false,
    referenceDistance: 1,
    maxDistance: MAX_FLOAT,
    rolloff: 1,
    airAbsorption: 0,
    innerAngle: 360,
    outerAngle: 360,
    outerVolume: 0,
    outerHighGain: 1,
  };
}

export function setVector(vector: Vector, x: number, y: number, z: number): void {
  vector[0] = Math.fround(x);
  vector[1] = Math.fround(y);
  vector[2] = Math.fround(z);
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The length of `a` along `b`. */
function along(a: Vector, b: Vector): number {
  return dot(a, b) / Math.sqrt(dot(b, b)) || 0;
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

function clampDistance({ referenceDistance, maxDistance }: Emitter, distance: number): number {
  if (listener.distanceModel === "none") return referenceDistance;
  if (!listener.distanceModel.endsWith("clamped")) return distance;
  return maxDistance < referenceDistance ? referenceDistance : clamp(distance, referenceDistance, maxDistance);
}

function distanceGain({ referenceDistance: near, maxDistance: far, rolloff }: Emitter, distance: number): number {
  const model = listener.distanceModel;
  if (model.startsWith("linear"))
    return far === near ? 1 : Math.max(0, 1 - (rolloff * (distance - near)) / (far - near));
  if (model.startsWith("exponent")) return distance > 0 && near > 0 ? (distance / near) ** -rolloff : 1;
  const divisor = near + rolloff * (distance - near);
  return near > 0 && divisor > 0 ? near / divisor : 1;
}

/** From 0 within the inner cone to 1 beyond the outer one. */
function outsideCone({ direction, innerAngle, outerAngle }: Emitter, toSource: Vector): number {
  if (dot(direction, direction) === 0) return 0;
  const angle = (Math.acos(clamp(-along(toSource, direction), -1, 1)) * 360) / Math.PI;
  return angle <= innerAngle ? 0 : angle >= outerAngle ? 1 : (angle - innerAngle) / (outerAngle - innerAngle);
}

function dopplerOf({ velocity, isRelative }: Emitter, toSource: Vector): number {
  const closing = SPEED_OF_SOUND + (isRelative ? 0 : dot(listener.velocity, toSource) * listener.dopplerScale);
  const emitting = SPEED_OF_SOUND + dot(velocity, toSource) * listener.dopplerScale;
  return closing <= 0 ? 0 : emitting <= 0 ? MAX_FLOAT : closing / emitting || 1;
}

const toSource: Vector = [0, 0, 0];
const side: Vector = [0, 0, 0];

function pan(isRelative: boolean, gain: number, levels: Levels): void {
  const { forward: f, up: u } = listener;
  setVector(side, f[1] * u[2] - f[2] * u[1], f[2] * u[0] - f[0] * u[2], f[0] * u[1] - f[1] * u[0]);
  const right = isRelative ? toSource[0] : along(toSource, side);
  const ahead = isRelative ? -toSource[2] : along(toSource, f);
  const flatness = dot(toSource, toSource) === 0 ? 1 : Math.min(1, Math.hypot(right, ahead));
  const bearing = flatness > 0 && right !== 0 ? Math.atan2(right, ahead) : ahead < 0 ? Math.PI : 0;
  // Bearings in front are widened, so that one of 60 degrees already lies in a single speaker.
  const widened = Math.abs(bearing) < Math.PI / 2 ? clamp(bearing * 1.5, -Math.PI / 2, Math.PI / 2) : bearing;
  const middle = 0.5 + FRONT_GAIN * flatness * Math.cos(widened);
  const lean = 0.5 * flatness * Math.sin(widened);
  levels.left = gain * Math.abs(middle - lean);
  levels.right = gain * Math.abs(middle + lean);
}

export function levelsOf(emitter: Emitter, isMono: boolean, levels: Levels): void {
  const { position, isRelative, minVolume, maxVolume } = emitter;
  if (!isMono) {
    levels.left = levels.right = clamp(emitter.volume, minVolume, maxVolume) || 0;
    return;
  }
  for (let i = 0; i < 3; i++) toSource[i] = position[i] - (isRelative ? 0 : listener.position[i]);
  let distance = Math.sqrt(dot(toSource, toSource));
  if (!(distance > 1e-7 && distance < Infinity)) distance = 0;
  for (let i = 0; i < 3; i++) toSource[i] = distance > 0 ? toSource[i] / distance : 0;

  const clamped = clampDistance(emitter, distance);
  const outside = distance > 0 ? outsideCone(emitter, toSource) : 0;
  const gain = emitter.volume * distanceGain(emitter, clamped) * (1 + (emitter.outerVolume - 1) * outside);
  const air = Math.max(0, clamped - emitter.referenceDistance) * emitter.rolloff * Math.min(10, emitter.airAbsorption);
  levels.highGain = clamp((1 + (emitter.outerHighGain - 1) * outside) * AIR_HIGH_GAIN ** air, 0, 1) || 0;
  levels.doppler = dopplerOf(emitter, toSource);
  pan(isRelative, clamp(gain, minVolume, maxVolume) || 0, levels);
}
