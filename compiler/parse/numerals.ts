import type { CdataLiteral } from "./ast.js";

export type Numeral = number | Pick<CdataLiteral, "digits" | "value" | "type">;

const DECIMAL = /^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const HEXADECIMAL = /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?$/i;
const BINARY = /^0b[01]{1,64}$/i;
const INT64 = /^(\d+|0x[\da-f]+|0b[01]+)(ll|ull|llu)$/i;
const DECIMAL_TOKEN = /(?:e[+-]|[\w.\x80-\xff])+/iy;
const HEXADECIMAL_TOKEN = /0x(?:p[+-]|[\w.\x80-\xff])*/iy;

/** Where the numeral that starts at `start` ends. Like LuaJIT, this takes in any letters that follow. */
export function numberEnd(source: string, start: number): number {
  const token = source[start] === "0" && /x/i.test(source[start + 1] ?? "") ? HEXADECIMAL_TOKEN : DECIMAL_TOKEN;
  token.lastIndex = start;
  token.test(source);
  return token.lastIndex;
}

function plainValue(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  if (BINARY.test(text)) return Number(BigInt(text));
  const [, whole, fraction, power = "0"] = HEXADECIMAL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const mantissa = Number(BigInt(`0x${whole}${fraction}`));
  const exponent = Number(power) - 4 * fraction.length;
  return mantissa && mantissa * 2 ** Math.ceil(exponent / 2) * 2 ** Math.floor(exponent / 2);
}

/** `undefined` if the numeral is malformed. */
export function numberValue(text: string): Numeral | undefined {
  const plain = plainValue(text);
  if (plain !== undefined) return plain;
  const [, digits, suffix] = INT64.exec(text) ?? [];
  if (digits !== undefined) {
    const exact = BigInt(digits);
    const type = suffix.length === 3 ? "uint64" : "int64";
    return exact < 2n ** 64n ? { digits: String(exact), value: Number(exact), type } : undefined;
  }
  const value = /i$/i.test(text) ? plainValue(text.slice(0, -1)) : undefined;
  return value === undefined ? undefined : { digits: text, value, type: "imaginary" };
}
