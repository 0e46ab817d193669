// C declarations, their layouts, and values that pass through them.
import type { Dice } from "../dice.js";
import { attempt, quoted, SHOW } from "../lua-text.js";

const INTEGERS = [
  "char",
  "unsigned char",
  "short",
  "unsigned short int",
  "int",
  "unsigned",
  "int8_t",
  "uint16_t",
  "uint32_t",
];
// Without unsigned 64-bit types: C leaves open what a negative double becomes in one, and builds of LuaJIT differ.
const SCALARS = [...INTEGERS, "long", "long long", "int64_t", "float", "double", "bool"];
const VALUES = "0 1 -1 2.5 -2.5 127 255 256 65537 -40000 2^31 2^32+5 1e10 true 5LL -1LL -1ULL 0x123456789ULL";
const NOISE = "; , { } ( ) [ ] * : = struct int 3 x typedef const";

function constant(dice: Dice, depth: number): string {
  const inner = (): string => constant(dice, depth - 1);
  if (depth === 0)
    return dice.word("0 1 2 3 7 010 0x1f 5u 'a' '\\n' 0x80000000 sizeof(long) sizeof(short[3]) __alignof__(double)");
  return dice.weighted([
    [5, () => `${inner()} ${dice.word("+ - * / % << >> & | ^ < >= == != && ||")} ${inner()}`],
    [1, () => `${dice.word("- ~ ! (int) (unsigned)")}(${inner()})`],
    [1, () => `(${inner()} ? ${inner()} : ${inner()})`],
    [1, inner],
  ]);
}

function attribute(dice: Dice, choices = "packed aligned(2) aligned(8) aligned(16)"): string {
  return dice.chance(0.1) ? ` __attribute__((${dice.word(choices)}))` : "";
}

function declarator(dice: Dice, name: string): string {
  const length = (): number => dice.between(1, 3);
  return dice.pick([
    `*${name}`,
    `${name}[${length()}]`,
    `${name}[${length()}][${length()}]`,
    `*const ${name}[2]`,
    `(*${name})[2]`,
    `(*${name})(int, ...)`,
    name,
  ]);
}

class Struct {
  /** The fields that hold a number or a boolean. */
  readonly scalars: string[] = [];
  readonly names: string[] = [];
  readonly text: string;

  constructor(
    private readonly dice: Dice,
    private readonly known: string[],
  ) {
    this.text = this.body(1);
  }

  private body(depth: number): string {
    const { dice } = this;
    return `${dice.word("struct struct struct union")} { ${dice.some(1, 5, () => this.field(depth)).join(" ")} }${attribute(dice, "packed aligned(16)")}`;
  }

  private field(depth: number): string {
    const { dice } = this;
    const named = (isScalar: boolean): string => {
      const name = `f${this.names.length}`;
      this.names.push(name);
      if (isScalar) this.scalars.push(name);
      return name;
    };
    return dice.weighted([
      [5, () => `${dice.pick([...INTEGERS, "long", "bool"])} ${named(true)}${attribute(dice)};`],
      // In a union a float may be read as any NaN, which LuaJIT can take for another value.
      [1, () => `${dice.word("float double")} ${named(false)}${attribute(dice)};`],
      [3, () => `${dice.pick(INTEGERS)} ${named(true)} : ${dice.between(1, 8)};`],
      [0.5, () => `${dice.pick(INTEGERS)} : ${dice.between(0, 5)};`],
      [
        3,
        () =>
          `${dice.pick(["", "const "])}${dice.pick([...SCALARS, ...this.known])} ${declarator(dice, named(false))};`,
      ],
      [depth, () => `${this.body(depth - 1)};`],
    ]);
  }
}

function structTrial(dice: Dice, name: string, known: string[]): string[] {
  const { text, names, scalars } = new Struct(dice, known);
  const pragma = dice.chance(0.15) ? `#pragma pack(${dice.word("1 2 4")})\n` : "";
  const fields = scalars.map((field) => `object.${field}`).join(", ");
  const stores = scalars.map((field) => `object.${field} = ${dice.word(VALUES)}`).join(" ");
  return [
    attempt(`ffi.cdef(${quoted(`${pragma}typedef ${text} ${name};`)})`),
    attempt(
      `ffi.sizeof("${name}"), ffi.alignof("${name}"), ffi.typeof(${quoted(`${dice.pick(SCALARS)} ${declarator(dice, "")}`)})`,
    ),
    ...names.map((field) => attempt(`ffi.offsetof("${name}", "${field}")`)),
    `show(pcall(function() local object = ffi.new("${name}") ${stores} show(${fields}) show(ffi.string(object, ffi.sizeof(object)):byte(1, 24)) end))`,
  ];
}

function valueTrial(dice: Dice): string {
  const [type, value] = [dice.pick(SCALARS), (): string => dice.word(VALUES)];
  const wide = (): string => dice.word("0LL 1LL -1LL 7ULL 0x7fffffffffffffffLL 0x8000000000000000ULL 3 -2LL 2.5 64");
  const initializers = dice.some(0, 4, value).join(", ");
  return dice.pick([
    `tonumber(ffi.cast("${type}", ${value()})), ffi.new("${type}[1]", ${value()})[0]`,
    `elements(ffi.new("${type}[3]", {${initializers}}))`,
    `elements(ffi.new("${type}[?]", ${["3", initializers].filter(Boolean).join(", ")}))`,
    `(${wide()}) ${dice.word("+ - * / % ^ < <= == ..")} (${dice.word("0LL 2LL -3LL 5ULL")})`,
    `bit.${dice.word("band bor bxor lshift rshift arshift rol ror bnot bswap tobit tohex")}(${wide()}, ${wide()})`,
    `ffi.istype("${type}", ffi.new("${dice.pick(SCALARS)}")), ffi.new("${dice.pick(["", "const "])}${type} *", ffi.new("${dice.pick(["", "const "])}${dice.pick(SCALARS)}[2]"))`,
    `ffi.cast("${type} *", 64) + ${dice.between(-2, 5)} - ffi.cast("${dice.pick([type, "char"])} *", 32)`,
    `string.format("%d %x", ${wide()}, ${wide()})`,
  ]);
}

/** Only whether it is accepted counts: LuaJIT's words for a fault depend on how far it had read. */
function damagedTrial(dice: Dice, name: string): string {
  const words = `typedef struct { int a ; char * b [ 2 ] , c ; short d : 3 ; } ${name} ;`.split(" ");
  words.splice(dice.between(0, words.length - 1), dice.between(0, 1), ...dice.some(0, 1, () => dice.word(NOISE)));
  return `show(${quoted(words.join(" "))}, (pcall(ffi.cdef, ${quoted(words.join(" "))})))`;
}

const HELPERS = 'local ffi = require("ffi")\nlocal function elements(array) return array[0], array[1], array[2] end\n';

export function declarationProgram(dice: Dice): string {
  const known: string[] = [];
  const lines = dice.some(8, 8, (at) => {
    const trial = structTrial(dice, `type${at}`, known);
    known.push(`type${at}`);
    const enumeration = attempt(
      `ffi.cdef(${quoted(`enum { E${at} = ${constant(dice, 2)}, F${at} };`)}), ffi.C.E${at}, ffi.C.F${at}`,
    );
    return [
      ...trial,
      enumeration,
      damagedTrial(dice, `damaged${at}`),
      ...dice.some(5, 5, () => attempt(valueTrial(dice))),
    ];
  });
  return SHOW + HELPERS + lines.flat().join("\n");
}
