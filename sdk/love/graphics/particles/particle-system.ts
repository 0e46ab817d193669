import { LoveError } from "../../core/error.js";
import type { Integer } from "../../core/types.js";
import type { Matrix } from "../matrix.js";
import { QuadBuffer } from "../quad-buffer.js";
import type { Quad } from "../quad.js";
import { exchange } from "../state.js";
import type { Texture } from "../texture.js";
import { addParticle } from "./birth.js";
import { ageParticles } from "./motion.js";
import { ParticleSettings } from "./particle-settings.js";
import { Pool } from "./pool.js";
import { writeParticles } from "./vertices.js";

const f32 = Math.fround;
const MOST_PARTICLES = 2 ** 29 - 1;

function checkedSize(size: number, complaint: string): Integer {
  if (!(size >= 1 && size <= MOST_PARTICLES)) throw new LoveError(complaint);
  return Math.trunc(size);
}

function checkedTexture(texture: Texture): Texture {
  if (texture.getTextureType() !== "2d") throw new LoveError("Only 2D textures can be used with ParticleSystems.");
  return texture;
}

/** An emitter and the particles that it has sent out. `update` moves them, and `graphics.draw` shows them. */
export class ParticleSystem extends ParticleSettings {
  static override readonly typeName: string = "ParticleSystem";

  private readonly pool = new Pool();
  private buffer: QuadBuffer | undefined = undefined;
  /** Seconds that have not yet been spent on new particles. */
  private backlog = 0;
  /** Seconds until the emitter stops. */
  private timeLeft = 0;

  /** @internal */
  constructor(
    private texture: Texture,
    private capacity: Integer,
  ) {
    super();
    texture.hold();
    this.centerOffset();
    this.reset();
  }

  /** A system with the same settings and no particles. */
  clone(): ParticleSystem {
    const copy = new ParticleSystem(this.texture, this.capacity);
    Object.assign(copy.emitter, this.emitter);
    copy.reset();
    return copy;
  }

  /** Sets the picture of the particles. */
  setTexture(texture: Texture): void {
    this.texture = exchange(this.texture, checkedTexture(texture));
    this.centerOffset();
  }

  /** The picture of the particles. */
  getTexture(): Texture {
    return this.texture;
  }

  /** Sets the parts of the texture that each particle shows in turn over its life. With none, it shows the whole. */
  setQuads(quads: readonly Quad[]): void;
  /** Sets those parts, as separate arguments. */
  setQuads(...quads: Quad[]): void;
  setQuads(...quads: [readonly Quad[]] | Quad[]): void {
    this.emitter.quads = quads.flat();
    this.centerOffset();
  }

  /** The parts of the texture that each particle shows in turn. */
  getQuads(): Quad[] {
    return [...this.emitter.quads];
  }

  /** Sets how many particles can live at once, and removes the present ones. */
  setBufferSize(size: number): void {
    this.capacity = checkedSize(size, "Invalid buffer size");
    this.reset();
  }

  /** How many particles can live at once. */
  getBufferSize(): Integer {
    return this.capacity;
  }

  /** How many particles are alive. */
  getCount(): Integer {
    return this.pool.count;
  }

  /** Sets how many particles are sent out each second. */
  setEmissionRate(rate: number): void {
    if (rate < 0) throw new LoveError("Invalid emission rate");
    this.emitter.rate = f32(rate);
    const interval = f32(1 / Math.abs(this.emitter.rate));
    if (interval < this.backlog) this.backlog = interval;
  }

  /** How many particles are sent out each second. */
  getEmissionRate(): number {
    return this.emitter.rate;
  }

  /** Sets for how many seconds the emitter runs once started, or -1 for no end. */
  setEmitterLifetime(seconds: number): void {
    this.timeLeft = this.emitter.lifetime = f32(seconds);
  }

  /** For how many seconds the emitter runs once started, or -1 for no end. */
  getEmitterLifetime(): number {
    return this.emitter.lifetime;
  }

  /** Puts the emitter somewhere else at once. */
  setPosition(x: number, y: number): void {
    this.emitter.previousX = this.emitter.x = f32(x);
    this.emitter.previousY = this.emitter.y = f32(y);
  }

  /** Moves the emitter smoothly: the next update's particles are born along the way. */
  moveTo(x: number, y: number): void {
    this.emitter.x = f32(x);
    this.emitter.y = f32(y);
  }

  /** Where the emitter is. */
  getPosition(): [x: number, y: number] {
    return [this.emitter.x, this.emitter.y];
  }

  /** Lets the emitter run. */
  start(): void {
    this.emitter.isActive = true;
  }

  /** Halts the emitter, which keeps the time that it has left. The particles live on. */
  pause(): void {
    this.emitter.isActive = false;
  }

  /** Halts the emitter and gives it its whole lifetime back. The particles live on. */
  stop(): void {
    this.pause();
    this.rewind();
  }

  /** Removes every particle, and gives the emitter its whole lifetime back. */
  reset(): void {
    this.pool.clear();
    this.rewind();
  }

  /** Whether the emitter is running. */
  isActive(): boolean {
    return this.emitter.isActive;
  }

  /** Whether the emitter is halted part of the way through its life. */
  isPaused(): boolean {
    return !this.emitter.isActive && this.timeLeft < this.emitter.lifetime;
  }

  /** Whether the emitter is halted with its whole life ahead. */
  isStopped(): boolean {
    return !this.emitter.isActive && this.timeLeft >= this.emitter.lifetime;
  }

  /** Sends out a burst of particles, as many as there is room for, if the emitter is running. */
  emit(count: Integer): void {
    if (!this.emitter.isActive) return;
    for (let left = Math.min(count >>> 0, this.capacity - this.pool.count); left > 0; left--) {
      addParticle(this.emitter, this.pool, 1);
    }
  }

  /** Moves the system on by `dt` seconds. */
  update(dt: number): void {
    const step = f32(dt);
    if (step === 0) return;
    const { emitter } = this;
    ageParticles(emitter, this.pool, step);
    if (emitter.isActive) {
      this.emitOver(step);
      this.timeLeft = f32(this.timeLeft - step);
      if (emitter.lifetime !== -1 && this.timeLeft < 0) this.stop();
    }
    emitter.previousX = emitter.x;
    emitter.previousY = emitter.y;
  }

  /** @internal */
  draw(local: Matrix): void {
    const { count } = this.pool;
    if (count === 0) return;
    this.buffer ??= new QuadBuffer(this, count, "stream");
    writeParticles(this.emitter, this.pool, this.texture.quad, this.buffer);
    this.buffer.draw(this.texture, 0, count, local);
  }

  protected override dispose(): void {
    this.pool.clear();
    this.buffer?.free();
    this.texture.drop();
  }

  private emitOver(step: number): void {
    const interval = f32(1 / Math.abs(this.emitter.rate));
    let backlog = f32(this.backlog + step);
    const span = f32(backlog - interval);
    while (backlog > interval) {
      const rest = f32(backlog - interval);
      const hasRoom = this.pool.count < this.capacity;
      if (hasRoom) addParticle(this.emitter, this.pool, 1 - rest / span);
      // An interval too small to subtract would never use the backlog up.
      backlog = hasRoom || rest < backlog ? rest : 0;
    }
    this.backlog = backlog;
  }

  private rewind(): void {
    this.timeLeft = this.emitter.lifetime;
    this.backlog = 0;
  }

  private centerOffset(): void {
    if (this.emitter.hasOwnOffset) return;
    const { width, height } = this.emitter.quads[0] ?? this.texture;
    this.emitter.offsetX = f32(width / 2);
    this.emitter.offsetY = f32(height / 2);
  }
}

/** A system that draws its particles with `texture`, and has room for `size` of them. It starts out running. */
export function newParticleSystem(texture: Texture, size: number = 1000): ParticleSystem {
  return new ParticleSystem(checkedTexture(texture), checkedSize(size, "Invalid ParticleSystem size"));
}
