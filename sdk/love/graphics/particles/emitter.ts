import type { Quad } from "../quad.js";

/**
 * How new particles are spread about the emitter.
 * @luaEnum particle distribution
 */
export type AreaSpreadDistribution = "none" | "uniform" | "normal" | "ellipse" | "borderellipse" | "borderrectangle";

/**
 * Where a new particle goes in the order of drawing.
 * @luaEnum insert mode
 */
export type ParticleInsertMode = "top" | "bottom" | "random";

/** The settings of a ParticleSystem. Numbers fit 32 bits, and lists are replaced whole, so a shallow copy is a clone. */
export class Emitter {
  isActive = true;
  insertMode: ParticleInsertMode = "top";
  rate = 0;
  /** In seconds, or -1 for no end. */
  lifetime = -1;
  x = 0;
  y = 0;
  /** Where the last update left it. Particles are born along the way from there. */
  previousX = 0;
  previousY = 0;
  distribution: AreaSpreadDistribution = "none";
  areaX = 0;
  areaY = 0;
  areaAngle = 0;
  aimsOutward = false;
  minLife = 0;
  maxLife = 0;
  direction = 0;
  spread = 0;
  minSpeed = 0;
  maxSpeed = 0;
  minAccelerationX = 0;
  minAccelerationY = 0;
  maxAccelerationX = 0;
  maxAccelerationY = 0;
  minRadial = 0;
  maxRadial = 0;
  minTangential = 0;
  maxTangential = 0;
  minDamping = 0;
  maxDamping = 0;
  sizeVariation = 0;
  minRotation = 0;
  maxRotation = 0;
  startSpin = 0;
  endSpin = 0;
  spinVariation = 0;
  facesTravel = false;
  /** The point of the picture that sits at a particle's position. */
  offsetX = 0;
  offsetY = 0;
  hasOwnOffset = false;
  sizes: Float32Array = Float32Array.of(1);
  /** Four parts to a colour. */
  colors: Float32Array = Float32Array.of(1, 1, 1, 1);
  quads: readonly Quad[] = [];
}
