// The numeric conversions of `string.format`. LuaJIT rounds a tie away from zero, as JavaScript does.

/** One conversion, such as `%-8.3f`. */
export interface Specification {
  letter: string;
  width: number;
  precision: number | undefined;
  isLeftAligned: boolean;
  isZeroPadded: boolean;
  isAlternate: boolean;
  /** What stands before a number that is not negative. */
  plus: string;
  isSpaced: boolean;
}

const DEFAULT_PRECISION = 6;
/** From here on, `toFixed` writes an exponent. */
const LONGEST_FIXED = 1e21;
const SCALES = [1e1, 1e2, 1e3, 1e4, 1e5, 1e6];
const FRACTION_DIGITS = 13;
const RADIXES: Record<string, number | undefined> = { x: 16, X: 16, o: 8 };

export function padWithSpaces(text: string, { width, isLeftAligned }: Specification): string {
  return text.length >= width ? text : isLeftAligned ? text.padEnd(width) : text.padStart(width);
}

function pad(prefix: string, digits: string, format: Specification, withZeros: boolean): string {
  if (!withZeros || format.isLeftAligned) return padWithSpaces(prefix + digits, format);
  return prefix + digits.padStart(format.width - prefix.length, "0");
}

/** A number as the processor converts it to 64 bits: what does not fit becomes the lowest integer. */
export function toInteger64(number: number, isUnsigned: boolean): bigint {
  if (number >= -(2 ** 63) && number < 2 ** 63) return BigInt(Math.trunc(number));
  return isUnsigned && number > 0 && number < 2 ** 64 + 2 ** 63 ? BigInt(number) : -(2n ** 63n);
}

export function formatInteger(value: number | bigint, format: Specification): string {
  const { letter, precision, isAlternate } = format;
  const isSigned = letter === "d" || letter === "i";
  let integer = value;
  if (typeof value === "number") {
    const isSmall = value < Number.MAX_SAFE_INTEGER && value > (isSigned ? Number.MIN_SAFE_INTEGER : -1);
    integer = isSmall ? Math.trunc(value) : toInteger64(value, !isSigned);
  }
  if (typeof integer === "bigint") integer = isSigned ? BigInt.asIntN(64, integer) : BigInt.asUintN(64, integer);
  let prefix = !isSigned ? "" : integer < 0 ? "-" : format.plus;
  let digits = (integer < 0 ? -integer : integer).toString(RADIXES[letter] ?? 10);
  if (digits === "0") {
    if (precision === 0 && !(isAlternate && letter === "o")) digits = "";
  } else if (isAlternate) {
    if (letter === "o") digits = `0${digits}`;
    else if (letter in RADIXES) prefix = `0${letter}`;
  }
  if (letter === "X") digits = digits.toUpperCase();
  if (precision === undefined) return pad(prefix, digits, format, format.isZeroPadded);
  return pad(prefix, digits.padStart(precision, "0"), format, false);
}

function withPoint(whole: string, fraction: string, isAlternate: boolean): string {
  return fraction !== "" || isAlternate ? `${whole}.${fraction}` : whole;
}

function fixed(magnitude: number, precision: number, isAlternate: boolean): string {
  const scale = precision > 0 ? SCALES.at(precision - 1) : undefined;
  const scaled = magnitude * (scale ?? NaN);
  const rounded = Math.round(scaled);
  // The product is inexact, which can matter only next to a tie.
  if (scale !== undefined && scaled < 1e9 && Math.abs(scaled - rounded) < 0.4999) {
    const whole = Math.floor(rounded / scale);
    return `${whole}.${String(rounded - whole * scale).padStart(precision, "0")}`;
  }
  if (magnitude >= LONGEST_FIXED) return withPoint(String(BigInt(magnitude)), "0".repeat(precision), isAlternate);
  return magnitude.toFixed(precision) + (isAlternate && precision === 0 ? "." : "");
}

/** `%e`, or `%g` if `isGeneral`. */
function significant(magnitude: number, count: number, isGeneral: boolean, isAlternate: boolean): string {
  const [mantissa, power] = magnitude.toExponential(count - 1).split("e");
  const exponent = Number(power);
  const isPlain = isGeneral && exponent >= -4 && exponent < count;
  const digits = (isPlain && exponent < 0 ? "0".repeat(-exponent) : "") + mantissa.replace(".", "");
  const point = isPlain && exponent > 0 ? exponent + 1 : 1;
  const fraction = isGeneral && !isAlternate ? digits.slice(point).replace(/0+$/, "") : digits.slice(point);
  const text = withPoint(digits.slice(0, point), fraction, isAlternate);
  return isPlain ? text : `${text}e${power[0]}${power.slice(1).padStart(2, "0")}`;
}

function hexadecimal(magnitude: number, precision: number | undefined, isAlternate: boolean): string {
  const binary = magnitude.toString(2);
  const firstOne = Math.max(binary.indexOf("1"), 0);
  const exponent = magnitude >= 1 ? binary.split(".")[0].length - 1 : magnitude === 0 ? 0 : 1 - firstOne;
  const kept = Math.min(precision ?? FRACTION_DIGITS, FRACTION_DIGITS);
  const bits = binary
    .slice(firstOne)
    .replace(".", "")
    .padEnd(4 * kept + 2, "0");
  const rounded = parseInt(bits.slice(0, 4 * kept + 1), 2) + Number(bits[4 * kept + 1]);
  const digits = rounded.toString(16).padStart(kept + 1, "0");
  const fraction =
    precision === undefined ? digits.slice(1).replace(/0+$/, "") : digits.slice(1).padEnd(precision, "0");
  return `${withPoint(digits[0], fraction, isAlternate)}p${exponent < 0 ? "" : "+"}${exponent}`;
}

export function formatFloat(value: number, format: Specification): string {
  const { letter, isAlternate, precision = DEFAULT_PRECISION } = format;
  const isUpperCase = letter < "a";
  const magnitude = Math.abs(value);
  let prefix = value < 0 || Object.is(value, -0) ? "-" : format.plus;
  let digits: string;
  if (!(magnitude < Infinity)) {
    const word = value !== value ? `${format.isSpaced ? " " : ""}nan` : `${prefix}inf`;
    return padWithSpaces(isUpperCase ? word.toUpperCase() : word, format);
  }
  if (letter === "f" || letter === "F") digits = fixed(magnitude, precision, isAlternate);
  else if (letter === "e" || letter === "E") digits = significant(magnitude, precision + 1, false, isAlternate);
  else if (letter === "g" || letter === "G") digits = significant(magnitude, precision || 1, true, isAlternate);
  else {
    prefix += isUpperCase ? "0X" : "0x";
    digits = hexadecimal(magnitude, format.precision, isAlternate);
  }
  return pad(prefix, isUpperCase ? digits.toUpperCase() : digits, format, format.isZeroPadded);
}
