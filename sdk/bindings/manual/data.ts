import { contain } from "../../love/data/container.js";
import { packArguments, unpack as unpackBytes } from "../../love/data/pack.js";
import { bytesFromString } from "../../lua/text.js";
import { checkContainerType } from "../generated/checks/data.js";
import {
  argumentError,
  checkBytes,
  checkNumber,
  checkText,
  maybeInteger,
  pack as results,
  type Results,
  toLua,
  type Value,
} from "../support/index.js";
import { checkByteSource } from "./data/byte-source.js";

/** @luaTypes ByteData */
export function pack(container: Value, format: Value, ...values: Value[]): Results {
  const type = checkContainerType(container, 1);
  const packed = packArguments(checkText(format, 2), {
    number: (at) => checkNumber(values[at], at + 3),
    bytes: (at) => checkBytes(values[at], at + 3),
  });
  return toLua(contain(type, packed));
}

// A loop that walks one long string would otherwise copy all of it for each call.
let lastString = "";
let lastBytes: Uint8Array | undefined;

function bytesToUnpack(source: Value): Uint8Array {
  if (typeof source !== "string") return checkByteSource(source, 2);
  if (source !== lastString || !lastBytes) lastBytes = bytesFromString(source);
  lastString = source;
  return lastBytes;
}

export function unpack(format: Value, source: Value, position: Value): Results {
  const text = checkText(format, 1);
  const bytes = bytesToUnpack(source);
  const start = maybeInteger(position, 3) ?? 1;
  if (start === 0) throw argumentError(3, "initial position out of string");
  const values = unpackBytes(text, bytes, start > 0 ? start - 1 : start);
  const next = values.pop() as number;
  return results([...values.map(toLua), next + 1]);
}
