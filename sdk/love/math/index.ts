export { BezierCurve, newBezierCurve } from "./bezier-curve.js";
export { colorFromBytes, colorToBytes, type ConvertedColor, gammaToLinear, linearToGamma } from "./color.js";
export { noise } from "./noise.js";
export { isConvex, type Triangle, triangulate } from "./polygon.js";
export { newRandomGenerator, RandomGenerator } from "./random-generator.js";
export { getRandomSeed, getRandomState, random, randomNormal, setRandomSeed, setRandomState } from "./random.js";
export { type MatrixElements, type MatrixLayout, newTransform, Transform } from "./transform.js";
