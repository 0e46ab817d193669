import { checkGiven, checkInteger, checkNumber, checkString } from "../../arguments.js";
import { libraryError } from "../../errors/raise.js";
import { addressOf, rawToString, toStringValue } from "../../tostring.js";
import type { Value } from "../../value.js";
import { cached } from "../cache.js";
import { asCData } from "../cdata.js";
import { formatFloat, formatInteger, padWithSpaces, type Specification } from "./format-number.js";

type Conversion = (value: Value, position: number) => string;

interface Format {
  /** The text before each conversion, and after the last. */
  texts: string[];
  conversions: Conversion[];
  /** A specification that means nothing. It is an error once the conversions before it are done. */
  invalid: string | undefined;
}

const SPECIFICATION = /%(?:%|([-+0 #]*)(\d{0,2})(?:\.(\d{0,2}))?([ -\xff]?))/g;
const NEEDS_ESCAPE = /["\\\n]|[^ -~\x80-\xff](?=(\d?))/g;

/** The method's name shows `format` in Lua's stack. */
const native = {
  Δformat: (value: Value): string => rawToString(toStringValue(value)),
};

function textOf(value: Value): string {
  return typeof value === "string" ? value : native.Δformat(value);
}

function quote(value: Value): string {
  const escaped = textOf(value).replace(NEEDS_ESCAPE, (character, digit: string | undefined) =>
    digit === undefined ? `\\${character}` : `\\${String(character.charCodeAt(0)).padStart(digit ? 3 : 1, "0")}`,
  );
  return `"${escaped}"`;
}

function pointerTo(value: Value): string {
  if (typeof value === "string") return `0x${hashOf(value).toString(16).padStart(8, "0")}`;
  if (typeof value !== "object" && typeof value !== "function") return "NULL";
  return asCData(value)?.Δaddress() ?? addressOf(value);
}

/** Equal strings are one object in LuaJIT, so they must show one address. */
function hashOf(text: string): number {
  return [...text].reduce((hash, character) => (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0, 1);
}

function conversionFor(format: Specification, isBare: boolean): Conversion | undefined {
  const { letter, precision } = format;
  if (/[diouxX]/.test(letter)) {
    const general: Conversion = (value, position) =>
      formatInteger(asCData(value)?.Δinteger64() ?? checkNumber(value, position), format);
    if (letter !== "d" || precision !== undefined || format.plus || format.isLeftAligned) return general;
    const padding = format.isZeroPadded ? "0" : " ";
    return (value, position) => {
      if (typeof value !== "number" || !(value >= 0 && value < 2 ** 31)) return general(value, position);
      const digits = String(value | 0);
      return digits.length < format.width ? digits.padStart(format.width, padding) : digits;
    };
  }
  if (/[aefgAEFG]/.test(letter)) return (value, position) => formatFloat(checkNumber(value, position), format);
  if (letter === "s") return isBare ? textOf : (value) => padWithSpaces(textOf(value).slice(0, precision), format);
  if (letter === "c") {
    return (value, position) => padWithSpaces(String.fromCharCode(checkInteger(value, position) & 0xff), format);
  }
  return letter === "q" ? quote : letter === "p" ? pointerTo : undefined;
}

const compileFormat = cached((source): Format => {
  const texts: string[] = [];
  const conversions: Conversion[] = [];
  let text = "";
  let from = 0;
  for (const match of source.matchAll(SPECIFICATION)) {
    const [whole, flags, width, precision, letter] = match;
    text += source.slice(from, match.index);
    from = match.index + whole.length;
    if (flags === undefined) {
      text += "%";
      continue;
    }
    const specification: Specification = {
      letter,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      isLeftAligned: flags.includes("-"),
      isZeroPadded: flags.includes("0"),
      isAlternate: flags.includes("#"),
      isSpaced: flags.includes(" "),
      plus: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
    };
    const conversion = conversionFor(specification, whole.length === 2);
    if (!conversion) return { texts: [...texts, text], conversions, invalid: whole };
    texts.push(text);
    conversions.push(conversion);
    text = "";
  }
  return { texts: [...texts, text + source.slice(from)], conversions, invalid: undefined };
});

export function format(source: Value, ...values: Value[]): string {
  const { texts, conversions, invalid } = compileFormat(checkString(source, 1));
  let result = texts[0];
  for (let at = 0; at < conversions.length; at++) {
    checkGiven(values.length + 1, at + 2);
    result += conversions[at](values[at], at + 2) + texts[at + 1];
  }
  if (invalid !== undefined) throw libraryError(`invalid option '${invalid}' to 'format'`);
  return result;
}
