import { compress as compressData, decompress as decompressData } from "../../love/data/index.js";
import { channelToGamma, channelToLinear } from "../../love/math/color.js";
import { checkByteSource } from "./data/byte-source.js";
import { checkCompressedData, checkCompressedDataFormat, isCompressedData } from "../generated/checks/data.js";
import { checkBezierCurve, checkMatrixLayout, checkTransform } from "../generated/checks/math.js";
import {
  checkInteger,
  checkNumber,
  checkTable,
  fromBytes,
  isTable,
  item,
  maybeInteger,
  maybeNumber,
  none,
  proxyOf,
  type Results,
  type Value,
} from "../support/index.js";

const elements = /* @__PURE__ */ new Float64Array(16);

export function Transform_setMatrix(self: Value, ...args: Value[]): Results {
  const transform = checkTransform(self, 1);
  const first = typeof args[0] === "string" ? 1 : 0;
  const layout = first === 1 ? checkMatrixLayout(args[0], 2) : "row";
  const table = args[first];
  const isNested = isTable(table) && isTable(item(table, 1));
  for (let i = 0; i < 16; i++) {
    if (isNested)
      elements[i] = checkNumber(item(checkTable(item(table, (i >> 2) + 1), first + 2), (i % 4) + 1), first + 2);
    else if (isTable(table)) elements[i] = checkNumber(item(table, i + 1), first + 2);
    else elements[i] = checkNumber(args[first + i], first + i + 2);
  }
  transform.setElements(layout, elements);
  return self;
}

export function Transform___mul(left: Value, right: Value): Results {
  return proxyOf(checkTransform(left, 1).clone().apply(checkTransform(right, 2)));
}

/** Positive indices count from 1. The others count back from the end, as they do in the SDK. */
function controlPointIndex(value: Value, position: number): number {
  const index = checkInteger(value, position);
  return index > 0 ? index - 1 : index;
}

export function BezierCurve_getControlPoint(self: Value, index: Value): Results {
  return checkBezierCurve(self, 1).getControlPoint(controlPointIndex(index, 2));
}

export function BezierCurve_setControlPoint(self: Value, index: Value, x: Value, y: Value): Results {
  checkBezierCurve(self, 1).setControlPoint(controlPointIndex(index, 2), checkNumber(x, 3), checkNumber(y, 4));
  return none;
}

export function BezierCurve_insertControlPoint(self: Value, x: Value, y: Value, index: Value): Results {
  checkBezierCurve(self, 1).insertControlPoint(checkNumber(x, 2), checkNumber(y, 3), controlPointIndex(index ?? -1, 4));
  return none;
}

export function BezierCurve_removeControlPoint(self: Value, index: Value): Results {
  checkBezierCurve(self, 1).removeControlPoint(controlPointIndex(index, 2));
  return none;
}

/** Always four results: a part that is not given comes back as nil, and alpha as it went in. */
function convertParts(convert: (part: number) => number, red: Value, green: Value, blue: Value, alpha: Value): Results {
  const parts = isTable(red) ? [item(red, 1), item(red, 2), item(red, 3), item(red, 4)] : [red, green, blue, alpha];
  for (let i = 0; i < 3; i++) {
    const part = maybeNumber(parts[i], i + 1);
    if (part !== undefined) parts[i] = convert(part);
  }
  return parts;
}

export function gammaToLinear(red: Value, green: Value, blue: Value, alpha: Value): Results {
  return convertParts(channelToLinear, red, green, blue, alpha);
}

export function linearToGamma(red: Value, green: Value, blue: Value, alpha: Value): Results {
  return convertParts(channelToGamma, red, green, blue, alpha);
}

/**
 * The older form of love.data.compress.
 * @luaTypes CompressedData
 */
export function compress(source: Value, format: Value, level: Value): Results {
  return proxyOf(
    compressData(
      "data",
      checkCompressedDataFormat(format ?? "lz4", 2),
      checkByteSource(source, 1),
      maybeInteger(level, 3),
    ),
  );
}

/** The older form of love.data.decompress. */
export function decompress(source: Value, format: Value): Results {
  if (isCompressedData(source)) return fromBytes(decompressData("string", checkCompressedData(source, 1)));
  return fromBytes(decompressData("string", checkCompressedDataFormat(format, 2), checkByteSource(source, 1)));
}
