// Before 11.0, each part of a colour ran from 0 to 255.
import { all, listOf, pack, Table, type LuaFunction, type Results, type Value } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { onOpen } from "../boot/world.js";
import { checkFunction, checkNumber, isNumeric } from "../support/index.js";
import { onType, patch, patchArguments, patchResults } from "../patch.js";

/** Scales a number, or the numbers in a table. What is neither is left for the function to refuse. */
export function toUnit(value: Value): Value {
  if (typeof value === "number") return value / 255;
  if (value instanceof Table)
    return listOf(value.Δarray.slice(0, 4).map((part) => toUnit(isNumeric(part) ? part : undefined)));
  return isNumeric(value) ? checkNumber(value, 0) / 255 : value;
}

export function toByte(value: Value): Value {
  if (value instanceof Table) return listOf(value.Δarray.map(toByte));
  // Colours are kept in single precision, and a whole number must come back whole.
  return typeof value === "number" ? Math.round(value * 255_000) / 1000 : value;
}

function allToBytes(...parts: Value[]): Results {
  return pack(parts.map(toByte));
}

/** Scales the arguments that follow the first `skipped`. */
function scaleFrom(skipped: number): (...args: Value[]) => Value[] {
  return (...args) => args.map((value, at) => (at < skipped ? value : toUnit(value)));
}

/** Scales the colours of coloured text, which is the argument after the first `skipped`. */
function scaleText(skipped: number): (...args: Value[]) => Value[] {
  return (...args) => {
    const text = args[skipped];
    if (text instanceof Table) args[skipped] = listOf(text.Δarray.map((it) => (it instanceof Table ? toUnit(it) : it)));
    return args;
  };
}

function scalePoints(...args: Value[]): Value[] {
  const [points] = args;
  if (!(points instanceof Table && points.Δarray[0] instanceof Table)) return args;
  return [listOf(points.Δarray.map((it) => (it instanceof Table ? listOf(scaleFrom(2)(...it.Δarray)) : it)))];
}

function patchGraphics(graphics: Table): void {
  patch(graphics, ["setColor", "setBackgroundColor"], (set) => (red, green, blue, alpha) => {
    return set(toUnit(red), toUnit(green), toUnit(blue), toUnit(alpha));
  });
  patchResults(graphics, ["getColor", "getBackgroundColor"], allToBytes);
  patchArguments(graphics, "clear", scaleFrom(0));
  patchArguments(graphics, ["print", "printf"], scaleText(0));
  patchArguments(graphics, "newText", scaleText(1));
  patchArguments(graphics, "points", scalePoints);
}

function patchMath(math: Table): void {
  patchArguments(math, ["gammaToLinear", "linearToGamma"], scaleFrom(0));
  patchResults(math, ["gammaToLinear", "linearToGamma"], allToBytes);
}

/** A pixel's parts were cut to whole numbers, where now they are rounded. */
function toPixelPart(value: Value): Value {
  return typeof value === "number" ? Math.floor(value) / 255 : toUnit(value);
}

function patchImageData(methods: Table): void {
  patchResults(methods, "getPixel", allToBytes);
  patchArguments(methods, "setPixel", (self, x, y, ...parts) => [self, x, y, ...parts.map(toPixelPart)]);
  patchArguments(methods, "mapPixel", (self, value, ...region) => {
    const map = checkFunction(value, 2);
    const scaled: LuaFunction = (x, y, ...parts) => pack(all(map(x, y, ...parts.map(toByte))).map(toPixelPart));
    return [self, scaled, ...region];
  });
}

function patchSpriteBatch(methods: Table): void {
  patchArguments(methods, "setColor", scaleFrom(1));
  patchResults(methods, "getColor", allToBytes);
}

function patchParticles(methods: Table): void {
  patchArguments(methods, "setColors", scaleFrom(1));
  patchResults(methods, "getColors", allToBytes);
}

function patchText(methods: Table): void {
  patchArguments(methods, ["set", "setf", "add", "addf"], (self, text = "", ...rest) =>
    scaleText(1)(self, text, ...rest),
  );
}

function patchShader(methods: Table): void {
  patchArguments(methods, "sendColor", scaleFrom(2));
}

export function useByteColors(world: World): void {
  onOpen(world, "graphics", patchGraphics);
  onOpen(world, "math", patchMath);
  onType(world, "ImageData", patchImageData);
  onType(world, "SpriteBatch", patchSpriteBatch);
  onType(world, "ParticleSystem", patchParticles);
  onType(world, "Text", patchText);
  onType(world, "Shader", patchShader);
}
