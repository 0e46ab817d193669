// The metatable that all cdata share.
import { argumentTypeError, libraryError } from "../errors/raise.js";
import { formatNumber } from "../number.js";
import { one, type Results, type Value } from "../value.js";
import { operate, OPERATOR_EVENTS } from "./arithmetic.js";
import { callFunction } from "./call.js";
import { CData, CDATA_METATABLE, Located, TypeObject } from "./cdata.js";
import { describeBare } from "./convert.js";
import { create } from "./create.js";
import { describe } from "./describe.js";
import { readKey, writeKey } from "./indexing.js";
import { callNow, suspendable, typeMetamethod, valueMetamethod, type TailCall } from "./metamethods.js";
import { withoutReference } from "./types.js";

export function checkCData(value: Value, position: number): CData {
  if (value instanceof CData) return value;
  throw argumentTypeError(position, "cdata", value);
}

function call(object: CData, args: Value[], tailCall: TailCall): Results {
  if (object instanceof TypeObject) {
    const constructor = typeMetamethod(object.Δdescribed, "__new");
    return constructor === undefined ? create(object.Δdescribed, args) : tailCall(constructor, object, ...args);
  }
  const { referent } = object.Δctype;
  if (referent.shape.kind === "function") return callFunction(object as Located, referent.shape, args);
  const method = valueMetamethod(object, "__call");
  if (method === undefined) throw libraryError(`'${describe(referent)}' is not callable`);
  return tailCall(method, object, ...args);
}

function complexText(object: CData): string {
  const [real, imaginary] = [0, 1].map((part) => formatNumber(one(readKey(object, part, callNow)) as number));
  return `${real}${imaginary.startsWith("-") ? "" : "+"}${imaginary}${/[a-z]$/.test(imaginary) ? "I" : "i"}`;
}

function toText(object: CData, tailCall: TailCall): Results {
  if (object instanceof TypeObject) return `ctype<${describe(object.Δdescribed)}>`;
  const { shape } = withoutReference(object.Δctype);
  if (shape.kind === "complex") return complexText(object);
  if (shape.kind === "integer" && shape.size === 8) return `${object.Δnumeric()}${shape.isUnsigned ? "ULL" : "LL"}`;
  const method = valueMetamethod(object, "__tostring");
  if (method !== undefined) return tailCall(method, object);
  return `cdata<${describe(object.Δctype)}>: ${shape.kind === "enum" ? Number(object.Δnumeric()) | 0 : object.Δaddress()}`;
}

function iterate(name: string, object: CData, tailCall: TailCall): Results {
  const method = valueMetamethod(object, name);
  if (method === undefined) throw libraryError(`'${describeBare(object.Δctype.referent)}' has no '${name}' metamethod`);
  return tailCall(method, object);
}

/** Must run before any cdata is made. */
export function fillMetatable(): void {
  if (CDATA_METATABLE.__metatable !== undefined) return;
  for (const event of OPERATOR_EVENTS) {
    CDATA_METATABLE[event] = suspendable((tailCall) => (left, right) => operate(event, left, right, tailCall));
  }
  Object.assign(CDATA_METATABLE, {
    __index: suspendable((tailCall) => (object, key) => readKey(checkCData(object, 1), key, tailCall)),
    __newindex: suspendable(
      (tailCall) => (object, key, value) => writeKey(checkCData(object, 1), key, value, tailCall),
    ),
    __call: suspendable(
      (tailCall) =>
        (object, ...args) =>
          call(checkCData(object, 1), args, tailCall),
    ),
    __tostring: suspendable((tailCall) => (object) => toText(checkCData(object, 1), tailCall)),
    __pairs: suspendable((tailCall) => (object) => iterate("__pairs", checkCData(object, 1), tailCall)),
    __ipairs: suspendable((tailCall) => (object) => iterate("__ipairs", checkCData(object, 1), tailCall)),
    __metatable: "ffi",
  });
}
