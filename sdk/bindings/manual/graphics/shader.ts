import { LoveObject } from "../../../love/core/object.js";
import type { ValueReader } from "../../../love/graphics/shader/send.js";
import { parseNumber } from "../../../lua/number.js";
import { checkShader } from "../../generated/checks/graphics.js";
import {
  argumentTypeError,
  checkText,
  classOf,
  contentOf,
  isTable,
  item,
  none,
  objectError,
  type Results,
  type Value,
} from "../../support/index.js";

/** Where the first value is among the arguments, after the shader and the name. */
const FIRST_VALUE = 3;

const LUA_VALUES: ValueReader = {
  isList: (value) => isTable(value as Value),
  item: (list, index) => item(list as Value, index + 1),
  toNumber: (value) => (typeof value === "string" ? parseNumber(value) : undefined),
  toObject(value) {
    const content = contentOf(value as Value);
    return content instanceof LoveObject ? content : undefined;
  },
  reject(position, expected, value) {
    const type = classOf(value as Value);
    const isReleased = type && !LUA_VALUES.toObject(value);
    if (isReleased) throw objectError(value as Value, FIRST_VALUE + position, type);
    throw argumentTypeError(
      FIRST_VALUE + position,
      expected,
      value as Value,
      expected === "Texture" ? type?.typeName : undefined,
    );
  },
};

export function Shader_send(self: Value, name: Value, ...values: Value[]): Results {
  checkShader(self, 1).sendArguments(checkText(name, 2), values, LUA_VALUES, false);
  return none;
}

export function Shader_sendColor(self: Value, name: Value, ...values: Value[]): Results {
  checkShader(self, 1).sendArguments(checkText(name, 2), values, LUA_VALUES, true);
  return none;
}
