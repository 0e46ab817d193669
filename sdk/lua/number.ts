// Numbers to and from text, as LuaJIT does it.

const SIGNIFICANT_DIGITS = 14;
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?$/i;
const BINARY = /^([+-]?)0b([01]{1,64})$/i;
const SPECIAL = /^([+-]?)(?:(inf|infinity)|nan)$/i;
const OUTER_SPACE = /^[ \t-\r]+|[ \t-\r]+$/g;

/** The format `%.14g`. */
export function formatNumber(value: number): string {
  if ((value | 0) === value) return value === 0 && 1 / value < 0 ? "-0" : String(value);
  if (!Number.isFinite(value)) return value !== value ? "nan" : value > 0 ? "inf" : "-inf";
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-4 && magnitude < 1e13) {
    // Engines remember the shortest text of a number, and for a few decimals that is the same.
    if (magnitude < 1e9 && Math.round(value * 1000) / 1000 === value) return String(value);
    return withoutTrailingZeros(value.toPrecision(SIGNIFICANT_DIGITS));
  }
  const [digits, power] = value.toExponential(SIGNIFICANT_DIGITS - 1).split("e");
  const exponent = Number(power);
  if (exponent >= -4 && exponent < SIGNIFICANT_DIGITS) return String(Number(`${digits}e${power}`));
  return `${digits.replace(/\.?0+$/, "")}e${power[0]}${power.slice(1).padStart(2, "0")}`;
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  if (end === digits.length || !digits.includes(".")) return digits;
  return digits.slice(0, digits[end - 1] === "." ? end - 1 : end);
}

/** The number that a string spells, if any. */
export function parseNumber(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  const trimmed = text.replace(OUTER_SPACE, "");
  if (DECIMAL.test(trimmed)) return Number(trimmed);
  let match = HEXADECIMAL.exec(trimmed);
  if (match) {
    const [, sign, whole, fraction, power = "0"] = match;
    const exponent = Number(power) - 4 * fraction.length;
    // In two halves, since one power of two alone may be out of range.
    const half = Math.trunc(exponent / 2);
    const digits = Number(BigInt(`0x${whole}${fraction}`));
    return signed(sign, digits === 0 ? 0 : digits * 2 ** half * 2 ** (exponent - half));
  }
  if ((match = BINARY.exec(trimmed))) return signed(match[1], Number(BigInt(`0b${match[2]}`)));
  if ((match = SPECIAL.exec(trimmed))) return signed(match[1], match[2] ? Infinity : NaN);
  return undefined;
}

function signed(sign: string, magnitude: number): number {
  return sign === "-" ? -magnitude : magnitude;
}
