// The ageing of particles. What picks a lifespan, a quad or a colour byte rounds to 32 bits at each step, as on the
// desktop, since the last bit shows there. Movement only rounds when it is stored.
import { packColor } from "../color.js";
import type { Emitter } from "./emitter.js";
import * as Field from "./pool.js";

const f32 = Math.fround;

/** Sets the angle that a particle is drawn at. */
export function aim(floats: Float32Array, particle: number, facesTravel: boolean): void {
  const travel = facesTravel ? Math.atan2(floats[particle + Field.VELOCITY_Y], floats[particle + Field.VELOCITY_X]) : 0;
  floats[particle + Field.ANGLE] = floats[particle + Field.ROTATION] + travel;
}

function move(floats: Float32Array, particle: number, dt: number): void {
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
}

/** The stop at or before `position`, which a negative `dt` can take out of range. */
function stopBefore(position: number, last: number): number {
  return position > 0 ? (position < last ? position | 0 : last) : 0;
}

function blend(from: number, to: number, share: number): number {
  return f32(f32(from * f32(1 - share)) + f32(to * share));
}

function sizeAt(sizes: Float32Array, progress: number): number {
  const last = sizes.length - 1;
  const stop = stopBefore(progress * last, last);
  return stop === last ? sizes[last] : blend(sizes[stop], sizes[stop + 1], progress * last - stop);
}

function colorAt(colors: Float32Array, age: number): number {
  const last = (colors.length >> 2) - 1;
  const position = age > 0 ? f32(age * last) : 0;
  const stop = stopBefore(position, last);
  const share = position - stop;
  const from = stop * 4;
  const to = stop === last ? from : from + 4;
  return packColor(
    blend(colors[from], colors[to], share),
    blend(colors[from + 1], colors[to + 1], share),
    blend(colors[from + 2], colors[to + 2], share),
    blend(colors[from + 3], colors[to + 3], share),
  );
}

/** Moves every particle on by `dt` seconds, and removes those whose time is up. */
export function ageParticles({ sizes, colors, quads, facesTravel }: Emitter, pool: Field.Pool, dt: number): void {
  const { floats, words } = pool;
  for (let particle = pool.first; particle !== Field.NONE;) {
    const left = (floats[particle + Field.LIFE_LEFT] = f32(floats[particle + Field.LIFE_LEFT] - dt));
    if (left <= 0) {
      particle = pool.remove(particle);
      continue;
    }
    move(floats, particle, dt);
    const age = f32(1 - f32(left / floats[particle + Field.LIFETIME]));
    floats[particle + Field.ROTATION] +=
      (floats[particle + Field.START_SPIN] * (1 - age) + floats[particle + Field.END_SPIN] * age) * dt;
    aim(floats, particle, facesTravel);
    floats[particle + Field.SIZE] = sizeAt(
      sizes,
      floats[particle + Field.SIZE_START] + age * floats[particle + Field.SIZE_SPAN],
    );
    words[particle + Field.COLOR] = colorAt(colors, age);
    if (quads.length > 0) words[particle + Field.QUAD] = stopBefore(f32(age * quads.length), quads.length - 1);
    particle = words[particle + Field.NEXT];
  }
}
