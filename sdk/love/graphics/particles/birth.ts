// New particles. All systems share one generator with a fixed seed, and each particle takes its numbers in the
// desktop's order, even for a range that is empty, so that the same calls give the same particles.
import { onStop } from "../../core/lifecycle.js";
import { RandomGenerator } from "../../math/random-generator.js";
import { packColor } from "../color.js";
import type { Emitter } from "./emitter.js";
import { aim } from "./motion.js";
import * as Field from "./pool.js";

const f32 = Math.fround;
let shared: RandomGenerator | undefined;
/** Where a particle starts within the emission area, before the area is turned. */
const spot = /* @__PURE__ */ new Float32Array(2);
const rolled = /* @__PURE__ */ new Float64Array(10);

function startGenerator(): RandomGenerator {
  onStop(() => (shared = undefined));
  return (shared = new RandomGenerator());
}

/** The next numbers, in an array: a fraction returned by a function that is not inlined is an allocation. */
function roll(random: RandomGenerator, count: number): Float64Array {
  for (let i = 0; i < count; i++) rolled[i] = random.random();
  return rolled;
}

function between(fraction: number, low: number, high: number): number {
  return fraction * (high - low) + low;
}

function spotOnRectangle(random: RandomGenerator, { areaX, areaY }: Emitter): void {
  // A distance along the top, left, right and bottom sides laid end to end, from their middle.
  const half = 2 * f32(areaX + areaY);
  const along = between(roll(random, 1)[0], -half, half);
  const isUpright = along >= -2 * areaY && along < 2 * areaY;
  const side = along < 0 ? -1 : 1;
  spot[0] = isUpright ? side * areaX : along - side * (2 * areaY + areaX);
  spot[1] = isUpright ? along - side * areaY : side * areaY;
}

function pickSpot(random: RandomGenerator, emitter: Emitter): void {
  const { distribution, areaX, areaY } = emitter;
  if (distribution === "uniform") {
    spot[0] = between(roll(random, 1)[0], -areaX, areaX);
    spot[1] = between(roll(random, 1)[0], -areaY, areaY);
  } else if (distribution === "normal") {
    spot[0] = random.randomNormal(areaX);
    spot[1] = random.randomNormal(areaY);
  } else if (distribution === "ellipse") {
    // A point of a square, squeezed into a disc.
    const u = between(roll(random, 1)[0], -1, 1);
    const v = between(roll(random, 1)[0], -1, 1);
    spot[0] = areaX * u * Math.sqrt(1 - (v * v) / 2);
    spot[1] = areaY * v * Math.sqrt(1 - (u * u) / 2);
  } else if (distribution === "borderellipse") {
    const angle = between(roll(random, 1)[0], 0, 2 * Math.PI);
    spot[0] = areaX * Math.cos(angle);
    spot[1] = areaY * Math.sin(angle);
  } else {
    spotOnRectangle(random, emitter);
  }
}

/** Sets a particle's place and velocity. */
function launch(
  random: RandomGenerator,
  emitter: Emitter,
  floats: Float32Array,
  particle: number,
  share: number,
): void {
  const x = f32(emitter.previousX + (emitter.x - emitter.previousX) * share);
  const y = f32(emitter.previousY + (emitter.y - emitter.previousY) * share);
  let heading = between(
    roll(random, 1)[0],
    f32(emitter.direction - emitter.spread / 2),
    f32(emitter.direction + emitter.spread / 2),
  );
  floats[particle + Field.X] = floats[particle + Field.ORIGIN_X] = x;
  floats[particle + Field.Y] = floats[particle + Field.ORIGIN_Y] = y;
  if (emitter.distribution !== "none") {
    pickSpot(random, emitter);
    const cos = Math.cos(emitter.areaAngle);
    const sin = Math.sin(emitter.areaAngle);
    floats[particle + Field.X] += cos * spot[0] - sin * spot[1];
    floats[particle + Field.Y] += sin * spot[0] + cos * spot[1];
    if (emitter.aimsOutward) heading += Math.atan2(floats[particle + Field.Y] - y, floats[particle + Field.X] - x);
  }
  const speed = between(roll(random, 1)[0], emitter.minSpeed, emitter.maxSpeed);
  floats[particle + Field.VELOCITY_X] = Math.cos(heading) * speed;
  floats[particle + Field.VELOCITY_Y] = Math.sin(heading) * speed;
}

/** Each end of the spin varies by a share of the other. */
function varySpin(fraction: number, spin: number, otherSpin: number, variation: number): number {
  return spin + (fraction - 0.5) * otherSpin * variation;
}

/** Adds a particle, `share` of the way from the emitter's previous position to its present one. */
export function addParticle(emitter: Emitter, pool: Field.Pool, share: number): void {
  const random = shared ?? startGenerator();
  const particle = pool.spare();
  const { floats, words } = pool;
  const { minLife, maxLife, sizeVariation, startSpin, endSpin, spinVariation, colors, insertMode } = emitter;
  const life = minLife === maxLife ? minLife : between(roll(random, 1)[0], minLife, maxLife);
  floats[particle + Field.LIFE_LEFT] = floats[particle + Field.LIFETIME] = life;
  launch(random, emitter, floats, particle, share);
  const rolls = roll(random, 10);
  floats[particle + Field.ACCELERATION_X] = between(rolls[0], emitter.minAccelerationX, emitter.maxAccelerationX);
  floats[particle + Field.ACCELERATION_Y] = between(rolls[1], emitter.minAccelerationY, emitter.maxAccelerationY);
  floats[particle + Field.RADIAL] = between(rolls[2], emitter.minRadial, emitter.maxRadial);
  floats[particle + Field.TANGENTIAL] = between(rolls[3], emitter.minTangential, emitter.maxTangential);
  floats[particle + Field.DAMPING] = between(rolls[4], emitter.minDamping, emitter.maxDamping);
  floats[particle + Field.SIZE_START] = between(rolls[5], 0, sizeVariation);
  floats[particle + Field.SIZE_SPAN] = 1 - between(rolls[6], 0, sizeVariation) - floats[particle + Field.SIZE_START];
  floats[particle + Field.SIZE] = emitter.sizes[0];
  floats[particle + Field.START_SPIN] = varySpin(rolls[7], startSpin, endSpin, spinVariation);
  floats[particle + Field.END_SPIN] = varySpin(rolls[8], endSpin, startSpin, spinVariation);
  floats[particle + Field.ROTATION] = between(rolls[9], emitter.minRotation, emitter.maxRotation);
  aim(floats, particle, emitter.facesTravel);
  words[particle + Field.COLOR] = packColor(colors[0], colors[1], colors[2], colors[3]);
  words[particle + Field.QUAD] = 0;
  if (insertMode === "random") pool.insert(pool.at(random.below(pool.count + 1)));
  else pool.insert(insertMode === "top" ? pool.last : Field.NONE);
}
