import * as sounds from "../../love/sound/index.js";
import { checkData, isData } from "../generated/checks/core.js";
import { checkFile, isFile } from "../generated/checks/filesystem.js";
import { checkDecoder, checkSoundData, isDecoder } from "../generated/checks/sound.js";
import {
  checkFileName,
  checkInteger,
  isNumeric,
  maybeInteger,
  proxyOf,
  libraryError,
  none,
  type Results,
  type Value,
} from "../support/index.js";

/** A string that spells a number is a count of samples, and not a file's name. */
export function newSoundData(from: Value, rate: Value, bitDepth: Value, channels: Value): Results {
  if (isNumeric(from)) {
    return proxyOf(
      sounds.newSoundData(
        checkInteger(from, 1),
        maybeInteger(rate, 2),
        maybeInteger(bitDepth, 3),
        maybeInteger(channels, 4),
      ),
    );
  }
  if (isDecoder(from)) return proxyOf(sounds.newSoundData(checkDecoder(from, 1)));
  return proxyOf(
    sounds.newSoundData(isFile(from) ? checkFile(from, 1) : isData(from) ? checkData(from, 1) : checkFileName(from, 1)),
  );
}

/** LÖVE writes these two methods in Lua, so they word their errors differently and take no strings for numbers. */
function strictNumber(value: Value, position: number, method: string): number {
  if (typeof value === "number") return value;
  throw libraryError(`bad argument #${position} to SoundData:${method} (expected number)`);
}

export function SoundData_getSample(self: Value, position: Value, channel: Value): Results {
  const at = strictNumber(position, 1, "getSample");
  return checkSoundData(self, 1).getSample(
    at,
    channel === undefined ? undefined : strictNumber(channel, 2, "getSample") - 1,
  );
}

export function SoundData_setSample(self: Value, position: Value, second: Value, third: Value): Results {
  const sound = checkSoundData(self, 1);
  const at = strictNumber(position, 1, "setSample");
  const channelOrSample = strictNumber(second, 2, "setSample");
  if (third === undefined) sound.setSample(at, channelOrSample);
  else sound.setSample(at, channelOrSample - 1, strictNumber(third, 2, "setSample"));
  return none;
}
