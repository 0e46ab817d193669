import { checkData, isData } from "../../generated/checks/core.js";
import { checkBytes, type Value } from "../../support/index.js";

/** The bytes of a Data, or of a string. */
export function checkByteSource(value: Value, position: number): Uint8Array {
  return isData(value) ? checkData(value, position).bytes : checkBytes(value, position);
}
