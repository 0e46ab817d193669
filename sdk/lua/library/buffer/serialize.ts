// LuaJIT's serialization format. A value is a tag and what follows it; a string's tag holds its length.
import { libraryError } from "../../errors/raise.js";
import { getMetatable, setTableMetatable } from "../../metatable.js";
import { nextEntry } from "../../table/next.js";
import { rawGet, rawSet } from "../../table/raw.js";
import { bytesFromString, stringFromBytes } from "../../text.js";
import { all, Table, typeName, type Value } from "../../value.js";

/** Keys and metatables that both sides know, and so are written as their positions. */
export interface Dictionaries {
  keys: readonly Value[];
  metatables: readonly Value[];
}

const [NIL, FALSE, TRUE, INTEGER, NUMBER, TABLE, KNOWN_METATABLE, KNOWN_KEY, STRING] = [0, 1, 2, 6, 7, 8, 14, 15, 32];
/** Added to `TABLE`. */
const [HAS_HASH, LIST_FROM_0, LIST_FROM_1] = [1, 2, 4];
const [LEAST_TWO_BYTE, LEAST_FIVE_BYTE] = [0xe0, 0x1fe0];
const DEEPEST = 100;

function count(value: number): string {
  if (value < LEAST_TWO_BYTE) return String.fromCharCode(value);
  const rest = value - LEAST_TWO_BYTE;
  if (value < LEAST_FIVE_BYTE) return String.fromCharCode(LEAST_TWO_BYTE | (rest >> 8), rest & 0xff);
  return `\xff${stringFromBytes(new Uint8Array(Uint32Array.of(value).buffer))}`;
}

function encodeTable(table: Table, known: Dictionaries, depth: number): string {
  if (depth >= DEEPEST) throw libraryError("too deep to serialize");
  const list = Array.from(table.Δarray, (item) => encode(item, known, depth + 1));
  const pairs: string[] = [];
  for (let entry = all(nextEntry(table, undefined)); entry[0] !== undefined; entry = all(nextEntry(table, entry[0]))) {
    const [key, value] = entry;
    if (Number.isInteger(key) && (key as number) >= 1 && (key as number) <= list.length) continue;
    const position = known.keys.indexOf(key);
    const written = position < 0 || key === false ? encode(key, known, depth + 1) : count(KNOWN_KEY) + count(position);
    pairs.push(written + encode(value, known, depth + 1));
  }
  const metatable = getMetatable(table);
  const position = metatable ? known.metatables.indexOf(metatable) : -1;
  const [hasList, hasHash] = [list.length > 0, pairs.length > 0];
  return (
    (position < 0 ? "" : count(KNOWN_METATABLE) + count(position)) +
    count(TABLE + (hasList ? LIST_FROM_1 : 0) + (hasHash ? HAS_HASH : 0)) +
    (hasList ? count(list.length + 1) : "") +
    (hasHash ? count(pairs.length) : "") +
    list.join("") +
    pairs.join("")
  );
}

export function encode(value: Value, known: Dictionaries, depth: number = 0): string {
  if (typeof value === "string") return count(STRING + value.length) + value;
  if (typeof value === "number") return count(NUMBER) + stringFromBytes(new Uint8Array(Float64Array.of(value).buffer));
  if (value === undefined || typeof value === "boolean") return count(value === undefined ? NIL : value ? TRUE : FALSE);
  if (value instanceof Table) return encodeTable(value, known, depth);
  throw libraryError(`cannot serialize '${typeName(value)}'`);
}

export class Decoder {
  /** How many bytes have been read. */
  position = 0;

  constructor(
    private readonly text: string,
    private readonly known: Dictionaries,
  ) {}

  private take(length: number): string {
    if (this.position + length > this.text.length) throw libraryError("unexpected end of buffer");
    return this.text.slice(this.position, (this.position += length));
  }

  private view(length: number): DataView {
    return new DataView(bytesFromString(this.take(length)).buffer);
  }

  private count(): number {
    const first = this.take(1).charCodeAt(0);
    if (first < LEAST_TWO_BYTE) return first;
    if (first === 0xff) return this.view(4).getUint32(0, true);
    return ((first & 0x1f) << 8) + this.take(1).charCodeAt(0) + LEAST_TWO_BYTE;
  }

  private lookUp(dictionary: readonly Value[]): Value {
    const position = this.count();
    if (!dictionary[position]) throw libraryError(`cannot deserialize dictionary index ${position + 1}`);
    return dictionary[position];
  }

  private table(form: number, depth: number): Table {
    const table = new Table();
    const listEnd = form & (LIST_FROM_0 | LIST_FROM_1) ? this.count() : 0;
    const pairCount = form & HAS_HASH ? this.count() : 0;
    for (let key = form & LIST_FROM_1 ? 1 : 0; key < listEnd; key++) rawSet(table, key, this.value(depth + 1));
    for (let pair = 0; pair < pairCount; pair++) {
      const key = this.value(depth + 1);
      if (rawGet(table, key) !== undefined) throw libraryError("duplicate table key");
      rawSet(table, key, this.value(depth + 1));
    }
    return table;
  }

  value(depth: number = 0): Value {
    if (depth > DEEPEST) throw libraryError("too deep to serialize");
    const tag = this.count();
    if (tag >= STRING) return this.take(tag - STRING);
    if (tag <= TRUE) return tag === NIL ? undefined : tag === TRUE;
    if (tag === INTEGER) return this.view(4).getInt32(0, true);
    if (tag === NUMBER) return this.view(8).getFloat64(0, true);
    if (tag >= TABLE && tag < KNOWN_METATABLE) return this.table(tag - TABLE, depth);
    if (tag === KNOWN_KEY) return this.lookUp(this.known.keys);
    if (tag === KNOWN_METATABLE) {
      const [metatable, table] = [this.lookUp(this.known.metatables), this.value(depth + 1)];
      if (metatable instanceof Table && table instanceof Table) return (setTableMetatable(table, metatable), table);
    }
    throw libraryError(`cannot deserialize tag 0x${tag.toString(16).padStart(2, "0")}`);
  }
}
