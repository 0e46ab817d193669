import { LoveError } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import type { Integer } from "../core/types.js";
import { checkSeekOffset } from "../sound/decoder.js";
import type { SoundFormat } from "../sound/reader.js";
import type { SoundData } from "../sound/sound-data.js";
import { MAX_SOURCE_EFFECTS, sceneEffects } from "./effects/scene.js";
import { checkFilter, type FilterSettings } from "./filter.js";
import type { Clip } from "./playback/clip.js";
import { getMixer } from "./playback/mixer.js";
import { Playback } from "./playback/playback.js";
import { DecodedTrack, QueueTrack } from "./playback/track.js";
import { type Emitter, MAX_FLOAT, setVector } from "./spatial.js";

/**
 * A "static" source is meant for short sounds, a "stream" for music, and a "queue" for sound that the game computes.
 * @luaEnum source type
 */
export type SourceType = "static" | "stream" | "queue";

/**
 * How a position in a sound is counted. Samples are those of one channel.
 * @luaEnum time unit
 */
export type TimeUnit = "seconds" | "samples";

const STREAM_BUFFERS = 8;
const DEGREE = Math.fround(Math.PI / 180);
const RADIAN = Math.fround(180 / Math.PI);

/** A number as Lua's `%f` shows it in an error. */
function shown(value: number): string {
  return String(Number(Math.fround(value).toPrecision(14)));
}

export function isPlayable({ channels, bitDepth }: SoundFormat): boolean {
  return [1, 2, 6, 8].includes(channels) && (bitDepth === 8 || bitDepth === 16);
}

/** A sound that can be played. Only a mono source can be given a place, a direction or a velocity. */
export class Source extends LoveObject {
  static override readonly typeName: string = "Source";

  /** @internal */
  readonly playback: Playback;

  private readonly sourceType: SourceType;

  /** @internal */
  constructor(sourceType: SourceType, track: DecodedTrack | QueueTrack, clip?: Clip) {
    super();
    const { channels, bitDepth } = track.format;
    if (!isPlayable(track.format)) {
      throw new LoveError(`${channels}-channel Sources with ${bitDepth} bits per sample are not supported.`);
    }
    this.sourceType = sourceType;
    this.playback = new Playback(this, track, clip);
    // The output is opened early, so that it is ready, and unlocked by any gesture, before the first sound.
    getMixer();
  }

  /** A stopped source with the same sound and settings. A queueable one starts empty. */
  clone(): Source {
    const { track, clip, loops, pitch, emitter, routing } = this.playback;
    const ownTrack =
      track instanceof QueueTrack
        ? new QueueTrack(track.format, track.capacity)
        : new DecodedTrack(track.format.clone());
    const copy = new Source(this.sourceType, ownTrack, clip);
    const { position, velocity, direction } = emitter;
    Object.assign(copy.playback, {
      loops,
      pitch,
      emitter: {
        ...emitter,
        position: [...position],
        velocity: [...velocity],
        direction: [...direction],
        airAbsorption: 0,
      },
      routing: { filter: routing.filter, sends: new Map(routing.sends) },
    });
    return copy;
  }

  /** Starts or resumes the sound. Returns false if 64 sources are already playing or paused. */
  play(): boolean {
    return this.isPlaying() || Playback.play([this.playback]);
  }

  /** Holds the sound where it is, until the next `play`. */
  pause(): void {
    this.playback.pause();
  }

  /** Ends the sound and rewinds it. */
  stop(): void {
    this.playback.stop();
  }

  /** False once the source is paused, stopped or at its end. */
  isPlaying(): boolean {
    this.playback.settle();
    return this.playback.state === "playing";
  }

  /** Moves to `offset` from the start, in seconds unless `unit` says otherwise. */
  seek(offset: number, unit: TimeUnit = "seconds"): void {
    checkSeekOffset(offset);
    const { playback } = this;
    // LÖVE frees a paused stream's place among the active sources.
    if (this.sourceType === "stream" && playback.state === "paused") playback.stop();
    playback.settle();
    const frames = Math.floor(unit === "samples" ? offset : offset * playback.track.format.sampleRate) || 0;
    playback.seek(this.firstFrame() + frames);
  }

  /** The position, in seconds unless `unit` says otherwise. A queue counts from the first buffer that it still holds. */
  tell(unit: TimeUnit = "seconds"): number {
    return this.inUnit(Math.floor(this.playback.position()) - this.firstFrame(), unit);
  }

  /** The length, in seconds unless `unit` says otherwise. A queue gives that of the buffers that it holds. */
  getDuration(unit: TimeUnit = "seconds"): number {
    const { track } = this.playback;
    if (this.sourceType === "stream" && track instanceof DecodedTrack) {
      return track.format.duration * (unit === "samples" ? track.format.sampleRate : 1);
    }
    this.playback.settle();
    return this.inUnit(track.length - this.firstFrame(), unit);
  }

  /** How the source was made. */
  getType(): SourceType {
    return this.sourceType;
  }

  /** 1 for mono, 2 for stereo. */
  getChannelCount(): Integer {
    return this.playback.track.format.channels;
  }

  /** @deprecated The old name of `getChannelCount`. */
  getChannels(): Integer {
    return this.getChannelCount();
  }

  /** Makes the sound start over, without a gap, each time that it ends. */
  setLooping(loops: boolean): void {
    if (this.sourceType === "queue") throw new LoveError("Queueable Sources can not be looped.");
    this.playback.setLooping(loops);
  }

  /** Whether the sound starts over at its end. */
  isLooping(): boolean {
    return this.playback.loops;
  }

  /** Scales the speed of the sound: 2 is an octave up, and 0.5 an octave down. */
  setPitch(pitch: number): void {
    const stored = Math.fround(pitch);
    if (Number.isNaN(stored)) throw new LoveError("Pitch cannot be NaN.");
    if (stored <= 0 || stored === Infinity) throw new LoveError("Pitch has to be non-zero, positive, finite number.");
    this.playback.settle();
    this.playback.pitch = stored;
    this.playback.update();
  }

  /** The factor on the sound's speed. */
  getPitch(): number {
    return this.playback.pitch;
  }

  /** Sets the volume, where 1 is the sound as recorded. An active source ignores a negative one. */
  setVolume(volume: number): void {
    const { playback } = this;
    const stored = Math.fround(volume);
    if (stored === playback.emitter.volume || (!(stored >= 0) && playback.state !== "stopped")) return;
    playback.emitter.volume = stored;
    playback.update();
  }

  /** The volume, before distance and the master volume apply. */
  getVolume(): number {
    return this.playback.emitter.volume;
  }

  /** Bounds the volume that is left after distance applies. Both limits run from 0 to 1. */
  setVolumeLimits(min: number, max: number): void {
    if (min < 0 || min > 1 || max < 0 || max > 1) {
      throw new LoveError(`Invalid volume limits: [${shown(min)}:${shown(max)}]. Must be in [0:1]`);
    }
    this.playback.emitter.minVolume = Math.fround(min);
    this.playback.emitter.maxVolume = Math.fround(max);
    this.playback.update();
  }

  /** The bounds on the volume. */
  getVolumeLimits(): [min: number, max: number] {
    return [this.playback.emitter.minVolume, this.playback.emitter.maxVolume];
  }

  /** Appends a copy of `length` bytes, from byte `offset` on. Returns false if no buffer is free. */
  queue(data: SoundData, offset: Integer, length: Integer): boolean;
  /** Appends a copy of the data, or of its first `length` bytes. Returns false if no buffer is free. */
  queue(data: SoundData, length?: Integer): boolean;
  queue(data: SoundData, second?: number, third?: number): boolean {
    const offset = third === undefined ? 0 : (second ?? 0);
    const length = third ?? second ?? data.bytes.length;
    if (!(offset >= 0 && length >= 0 && offset + length <= data.bytes.length))
      throw new LoveError("Data region out of bounds.");
    return this.playback.enqueue(data.format, data.bytes.subarray(offset, offset + length));
  }

  /** How many more times `queue` would succeed now. */
  getFreeBufferCount(): Integer {
    const { playback } = this;
    playback.settle();
    if (playback.track instanceof QueueTrack) return playback.track.freeCount;
    return this.sourceType === "stream" && playback.state === "stopped" ? STREAM_BUFFERS : 0;
  }

  /** Places the source, in the same units as the listener. */
  setPosition(x: number, y: number, z: number = 0): void {
    setVector(this.emitter().position, x, y, z);
    this.playback.update();
  }

  /** Where the source is. */
  getPosition(): [x: number, y: number, z: number] {
    return [...this.emitter().position];
  }

  /** Sets the velocity for the Doppler effect, in units a second. It does not move the source. */
  setVelocity(x: number, y: number, z: number = 0): void {
    setVector(this.emitter().velocity, x, y, z);
    this.playback.update();
  }

  /** The velocity, in units a second. */
  getVelocity(): [x: number, y: number, z: number] {
    return [...this.emitter().velocity];
  }

  /** Points the source's cone. With a direction of zero it sounds the same all round. */
  setDirection(x: number, y: number, z: number = 0): void {
    setVector(this.emitter().direction, x, y, z);
    this.playback.update();
  }

  /** Where the source's cone points. */
  getDirection(): [x: number, y: number, z: number] {
    return [...this.emitter().direction];
  }

  /** The sound is full within the inner angle, and fades to the outer gains at the outer angle. Angles are in radians. */
  setCone(innerAngle: number, outerAngle: number, outerVolume: number = 0, outerHighGain: number = 1): void {
    const emitter = this.emitter();
    emitter.innerAngle = Math.trunc(Math.fround(Math.fround(innerAngle) * RADIAN));
    emitter.outerAngle = Math.trunc(Math.fround(Math.fround(outerAngle) * RADIAN));
    emitter.outerVolume = Math.fround(outerVolume);
    emitter.outerHighGain = Math.fround(outerHighGain);
    this.playback.update();
  }

  /** The cone, with its angles in radians, cut to whole degrees. */
  getCone(): [innerAngle: number, outerAngle: number, outerVolume: number, outerHighGain: number] {
    const { innerAngle, outerAngle, outerVolume, outerHighGain } = this.emitter();
    return [Math.fround(innerAngle * DEGREE), Math.fround(outerAngle * DEGREE), outerVolume, outerHighGain];
  }

  /** Makes the position, direction and velocity count from the listener rather than from the world's origin. */
  setRelative(isRelative: boolean): void {
    this.emitter().isRelative = isRelative;
    this.playback.update();
  }

  /** Whether the position counts from the listener. */
  isRelative(): boolean {
    return this.emitter().isRelative;
  }

  /** Sets the distance at which the volume is full, and the one beyond which a clamped model fades no further. */
  setAttenuationDistances(reference: number, max: number): void {
    if (reference < 0 || max < 0)
      throw new LoveError(`Invalid distances: ${shown(reference)}, ${shown(max)}. Must be > 0`);
    const emitter = this.emitter();
    emitter.referenceDistance = Math.fround(reference);
    emitter.maxDistance = Math.min(MAX_FLOAT, Math.fround(max));
    this.playback.update();
  }

  /** The distances between which the sound fades. */
  getAttenuationDistances(): [reference: number, max: number] {
    const { referenceDistance, maxDistance } = this.emitter();
    return [referenceDistance, maxDistance];
  }

  /** Scales how fast the sound fades with distance. It is 1 at first, and 0 turns fading off. */
  setRolloff(rolloff: number): void {
    if (rolloff < 0) throw new LoveError(`Invalid rolloff: ${shown(rolloff)}. Must be > 0.`);
    this.emitter().rolloff = Math.fround(rolloff);
    this.playback.update();
  }

  /** How fast the sound fades with distance. */
  getRolloff(): number {
    return this.emitter().rolloff;
  }

  /** Scales how much distance dulls the sound, from 0 (not at all) to 10. At 1 it loses 0.05 dB of treble a unit. */
  setAirAbsorption(amount: number): void {
    if (amount < 0) throw new LoveError(`Invalid air absorption factor: ${shown(amount)}. Must be > 0.`);
    this.emitter().airAbsorption = Math.fround(amount);
    this.playback.update();
  }

  /** How much distance dulls the sound. */
  getAirAbsorption(): number {
    return this.emitter().airAbsorption;
  }

  /** Filters the sound that goes straight to the output, or stops filtering it. Returns true. */
  setFilter(settings?: FilterSettings): boolean {
    this.playback.routing.filter = settings && checkFilter(settings);
    this.playback.reroute();
    return true;
  }

  /** A copy of the filter's settings, if there is a filter. */
  getFilter(): FilterSettings | undefined {
    const { filter } = this.playback.routing;
    return filter && { ...filter };
  }

  /**
   * Also sends the sound to an effect that `audio.setEffect` named, through a filter if one is given; false ends that.
   * Returns whether it succeeded.
   */
  setEffect(name: string, filter: FilterSettings | boolean = true): boolean {
    const { sends } = this.playback.routing;
    const checked = typeof filter === "boolean" ? undefined : checkFilter(filter);
    const isPossible = filter
      ? sceneEffects.has(name) && (sends.has(name) || sends.size < MAX_SOURCE_EFFECTS)
      : sends.has(name);
    if (!isPossible) return false;
    if (filter) sends.set(name, checked);
    else sends.delete(name);
    this.playback.reroute();
    return true;
  }

  /** Whether the sound is sent to the named effect, and the filter on the way. */
  getEffect(name: string): [isSent: boolean, filter?: FilterSettings] {
    const { sends } = this.playback.routing;
    const filter = sends.get(name);
    return filter ? [true, { ...filter }] : [sends.has(name)];
  }

  /** The names of the effects that the sound is sent to, sorted. */
  getActiveEffects(): string[] {
    return [...this.playback.routing.sends.keys()].sort();
  }

  private emitter(): Emitter {
    if (this.getChannelCount() === 1) return this.playback.emitter;
    throw new LoveError(
      "This spatial audio functionality is only available for mono Sources. " +
        "Ensure the Source is not multi-channel before calling this function.",
    );
  }

  private firstFrame(): number {
    const { track } = this.playback;
    return track instanceof QueueTrack ? track.start : 0;
  }

  private inUnit(frames: number, unit: TimeUnit): number {
    return unit === "samples" ? frames : frames / this.playback.track.format.sampleRate;
  }
}
