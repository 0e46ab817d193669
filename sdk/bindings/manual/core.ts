import { ffiPointer, lightPointer } from "../../lua/pointer.js";
import { checkData } from "../generated/checks/core.js";
import type { Results, Value } from "../support/index.js";

export function Data_getPointer(self: Value): Results {
  return lightPointer(checkData(self, 1).bytes);
}

export function Data_getFFIPointer(self: Value): Results {
  return ffiPointer(checkData(self, 1).bytes);
}
