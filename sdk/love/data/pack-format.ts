// The format strings of Lua 5.3's string.pack, with the sizes of a 64-bit little-endian desktop.
import { LoveError } from "../core/error.js";

export type FieldKind = "signed" | "unsigned" | "float" | "fixed" | "counted" | "terminated" | "padding";

export interface Field {
  readonly kind: FieldKind;
  /** In bytes. For a counted string, the size of its count. */
  readonly size: number;
  readonly alignment: number;
  readonly littleEndian: boolean;
}

const LARGEST_INTEGER_SIZE = 16;
const NATIVE_ALIGNMENT = 8;

const FIXED_OPTIONS: Partial<Record<string, readonly [FieldKind, number]>> = {
  b: ["signed", 1],
  B: ["unsigned", 1],
  h: ["signed", 2],
  H: ["unsigned", 2],
  l: ["signed", 8],
  L: ["unsigned", 8],
  j: ["signed", 8],
  J: ["unsigned", 8],
  T: ["unsigned", 8],
  f: ["float", 4],
  d: ["float", 8],
  n: ["float", 8],
  z: ["terminated", 0],
  x: ["padding", 1],
};

export function badArgument(position: number, caller: string, reason: string): LoveError {
  return new LoveError(`bad argument #${position} to '${caller}' (${reason})`);
}

function integerSize(digits: string, otherwise: number): number {
  const size = digits === "" ? otherwise : Number(digits);
  if (size >= 1 && size <= LARGEST_INTEGER_SIZE) return size;
  throw new LoveError(`integral size (${size}) out of limits [1,${LARGEST_INTEGER_SIZE}]`);
}

function readOption(option: string): readonly [FieldKind, number] {
  const digits = option.slice(1);
  switch (option[0]) {
    case "i":
      return ["signed", integerSize(digits, 4)];
    case "I":
      return ["unsigned", integerSize(digits, 4)];
    case "s":
      return ["counted", integerSize(digits, 8)];
    case "c":
      if (digits === "") throw new LoveError("missing size for format option 'c'");
      return ["fixed", Number(digits)];
  }
  const fixed = FIXED_OPTIONS[option];
  if (!fixed) throw new LoveError(`invalid format option '${option}'`);
  return fixed;
}

export function parseFormat(format: string, caller: string): Field[] {
  const fields: Field[] = [];
  const options = format.match(/[iIsc!]\d*|[^]/g) ?? [];
  let littleEndian = true;
  let greatestAlignment = 1;
  for (let at = 0; at < options.length; at++) {
    const option = options[at];
    if (option === " ") continue;
    if ("<>=".includes(option)) {
      littleEndian = option !== ">";
    } else if (option[0] === "!") {
      greatestAlignment = integerSize(option.slice(1), NATIVE_ALIGNMENT);
    } else {
      const onlyAligns = option === "X";
      if (onlyAligns && /^[cz X<>=!]/.test(options[++at] ?? " ")) {
        throw badArgument(1, caller, "invalid next option for option 'X'");
      }
      const [kind, size] = readOption(options[at]);
      const alignment = kind === "fixed" ? 1 : Math.max(Math.min(size, greatestAlignment), 1);
      if (alignment & (alignment - 1)) throw badArgument(1, caller, "format asks for alignment not power of 2");
      fields.push({ kind: onlyAligns ? "padding" : kind, size: onlyAligns ? 0 : size, alignment, littleEndian });
    }
  }
  return fields;
}

/** Where a field starts, if the one before it ends at `offset`. */
export function aligned(offset: number, field: Field): number {
  return Math.ceil(offset / field.alignment) * field.alignment;
}
