// The ageing of particles. What picks a lifespan, a quad or a colour byte rounds to 32 bits at each step, as on the
// desktop, since the last bit shows there. Movement only rounds when it is stored.
// Each step is a small loop of its own: a fraction handed to a function that is not inlined is an allocation.
import type { Emitter } from "./emitter.js";
import * as Field from "./pool.js";

const f32 = Math.fround;

/** Sets the angle that a particle is drawn at. */
export function aim(floats: Float32Array, particle: number, facesTravel: boolean): void {
  const travel = facesTravel ? Math.atan2(floats[particle + Field.VELOCITY_Y], floats[particle + Field.VELOCITY_X]) : 0;
  floats[particle + Field.ANGLE] = floats[particle + Field.ROTATION] + travel;
}

/** Goes in the order of drawing, which decides where records move to, and so where "random" later inserts. */
function expire(pool: Field.Pool, dt: number): void {
  const { floats, words } = pool;
  for (let particle = pool.first; particle !== Field.NONE;) {
    const left = f32(floats[particle + Field.LIFE_LEFT] - dt);
    floats[particle + Field.LIFE_LEFT] = left;
    floats[particle + Field.AGE] = 1 - f32(left / floats[particle + Field.LIFETIME]);
    particle = left <= 0 ? pool.remove(particle) : words[particle + Field.NEXT];
  }
}

function move({ floats, count }: Field.Pool, dt: number, facesTravel: boolean): void {
  for (let particle = 0; particle < count * Field.RECORD; particle += Field.RECORD) {
    let accelerationX = floats[particle + Field.ACCELERATION_X];
    let accelerationY = floats[particle + Field.ACCELERATION_Y];
    const radial = floats[particle + Field.RADIAL];
    const tangential = floats[particle + Field.TANGENTIAL];
    if (radial !== 0 || tangential !== 0) {
      const outX = floats[particle + Field.X] - floats[particle + Field.ORIGIN_X];
      const outY = floats[particle + Field.Y] - floats[particle + Field.ORIGIN_Y];
      const distance = Math.sqrt(outX * outX + outY * outY);
      if (distance > 0) {
        accelerationX += (outX * radial - outY * tangential) / distance;
        accelerationY += (outY * radial + outX * tangential) / distance;
      }
    }
    const kept = 1 / (1 + floats[particle + Field.DAMPING] * dt);
    const velocityX = (floats[particle + Field.VELOCITY_X] + accelerationX * dt) * kept;
    const velocityY = (floats[particle + Field.VELOCITY_Y] + accelerationY * dt) * kept;
    floats[particle + Field.VELOCITY_X] = velocityX;
    floats[particle + Field.VELOCITY_Y] = velocityY;
    floats[particle + Field.X] += velocityX * dt;
    floats[particle + Field.Y] += velocityY * dt;
    const age = floats[particle + Field.AGE];
    floats[particle + Field.ROTATION] +=
      (floats[particle + Field.START_SPIN] * (1 - age) + floats[particle + Field.END_SPIN] * age) * dt;
    aim(floats, particle, facesTravel);
  }
}

/** The stop at or before `position`, which a negative `dt` can take out of range. */
function stopBefore(position: number, last: number): number {
  return position > 0 ? (position < last ? position | 0 : last) : 0;
}

function blend(from: number, to: number, share: number): number {
  return f32(f32(from * f32(1 - share)) + f32(to * share));
}

function resize({ floats, count }: Field.Pool, sizes: Float32Array): void {
  const last = sizes.length - 1;
  for (let particle = 0; particle < count * Field.RECORD; particle += Field.RECORD) {
    const position =
      (floats[particle + Field.SIZE_START] + floats[particle + Field.AGE] * floats[particle + Field.SIZE_SPAN]) * last;
    const stop = stopBefore(position, last);
    floats[particle + Field.SIZE] = stop === last ? sizes[last] : blend(sizes[stop], sizes[stop + 1], position - stop);
  }
}

function recolor({ floats, words, count }: Field.Pool, colors: Float32Array): void {
  const last = (colors.length >> 2) - 1;
  for (let particle = 0; particle < count * Field.RECORD; particle += Field.RECORD) {
    const position = f32(Math.max(floats[particle + Field.AGE], 0) * last);
    const stop = stopBefore(position, last);
    const from = stop * 4;
    const to = stop === last ? from : from + 4;
    let packed = 0;
    for (let part = 0; part < 4; part++)
      packed |= f32(blend(colors[from + part], colors[to + part], position - stop) * 255) << (8 * part);
    words[particle + Field.COLOR] = packed;
  }
}

function animate({ floats, words, count }: Field.Pool, quadCount: number): void {
  for (let particle = 0; particle < count * Field.RECORD; particle += Field.RECORD) {
    words[particle + Field.QUAD] = stopBefore(f32(floats[particle + Field.AGE] * quadCount), quadCount - 1);
  }
}

/** Moves every particle on by `dt` seconds, and removes those whose time is up. */
export function ageParticles({ sizes, colors, quads, facesTravel }: Emitter, pool: Field.Pool, dt: number): void {
  expire(pool, dt);
  move(pool, dt, facesTravel);
  resize(pool, sizes);
  recolor(pool, colors);
  if (quads.length > 0) animate(pool, quads.length);
}
