import * as audio from "../../love/audio/index.js";
import { LoveError } from "../../love/core/error.js";
import type { FileSource } from "../../love/filesystem/source.js";
import { LuaError } from "../../lua/errors/raise.js";
import { checkSource, checkSourceType } from "../generated/checks/audio.js";
import { checkData, isData } from "../generated/checks/core.js";
import { checkFile, isFile } from "../generated/checks/filesystem.js";
import { checkDecoder, checkSoundData, isDecoder, isSoundData } from "../generated/checks/sound.js";
import {
  argumentTypeError,
  checkFields,
  checkInteger,
  checkList,
  checkRest,
  checkTable,
  checkText,
  classOf,
  contentOf,
  fieldsToLua,
  fromText,
  isStringLike,
  isTable,
  libraryError,
  maybeInteger,
  none,
  proxyOf,
  type Results,
  toLua,
  toText,
  type Value,
} from "../support/index.js";

/** The SDK checks every key and value, since which are allowed depends on the type. */
function readSettings<Settings>(value: Value, position: number): Settings {
  return checkFields(value, position, (item) => (typeof item === "string" ? toText(item) : item)) as Settings;
}

function writeSettings(settings: object, into: Value): Value {
  return fieldsToLua({ ...settings }, toLua, isTable(into) ? checkTable(into, 0) : undefined);
}

function checkSoundFile(value: Value): FileSource {
  if (isStringLike(value)) return checkText(value, 1);
  if (isFile(value)) return checkFile(value, 1);
  if (isData(value)) return checkData(value, 1);
  throw argumentTypeError(1, "Decoder or SoundData", value, classOf(value)?.typeName);
}

export function newSource(from: Value, type: Value): Results {
  if (isSoundData(from)) return proxyOf(audio.newSource(checkSoundData(from, 1)));
  if (isDecoder(from)) return proxyOf(audio.newSource(checkDecoder(from, 1)));
  const sourceType = checkSourceType(type, 2);
  const file = checkSoundFile(from);
  try {
    return proxyOf(audio.newSource(file, sourceType));
  } catch (error) {
    // LÖVE opens the file through another function, whose errors know no line of the game.
    throw error instanceof LoveError && sourceType !== "queue" ? new LuaError(fromText(error.message)) : error;
  }
}

export function pause(...sources: Value[]): Results {
  if (sources.length === 0) return toLua(audio.pause());
  audio.pause(isTable(sources[0]) ? checkList(sources[0], 1, checkSource) : checkRest(sources, 0, checkSource));
  return none;
}

export function setEffect(name: Value, settings: Value): Results {
  const isRemoval = settings === undefined || settings === false;
  return audio.setEffect(checkText(name, 1), !isRemoval && readSettings<audio.EffectSettings>(settings, 2));
}

export function getEffect(name: Value, into: Value): Results {
  const settings = audio.getEffect(checkText(name, 1));
  return settings ? writeSettings(settings, into) : none;
}

export function Source_setFilter(self: Value, settings: Value): Results {
  return checkSource(self, 1).setFilter(
    settings === undefined ? undefined : readSettings<audio.FilterSettings>(settings, 2),
  );
}

export function Source_getFilter(self: Value, into: Value): Results {
  const settings = checkSource(self, 1).getFilter();
  return settings ? writeSettings(settings, into) : none;
}

export function Source_setEffect(self: Value, name: Value, filter: Value = true): Results {
  return checkSource(self, 1).setEffect(
    checkText(name, 2),
    typeof filter === "boolean" ? filter : readSettings<audio.FilterSettings>(filter, 3),
  );
}

export function Source_getEffect(self: Value, name: Value, into: Value): Results {
  const [isSent, filter] = checkSource(self, 1).getEffect(checkText(name, 2));
  return filter ? [isSent, writeSettings(filter, into)] : isSent;
}

export function Source_queue(self: Value, data: Value, ...rest: Value[]): Results {
  const source = checkSource(self, 1);
  if (isSoundData(data)) {
    const sound = checkSoundData(data, 2);
    if (rest.length !== 2) return source.queue(sound, rest.length === 1 ? maybeInteger(rest[0], 3) : undefined);
    return source.queue(sound, checkInteger(rest[0], 3), checkInteger(rest[1], 4));
  }
  const bytes = contentOf(data);
  if (!(bytes instanceof Uint8Array))
    throw argumentTypeError(2, "SoundData or lightuserdata", data, classOf(data)?.typeName);
  const [offset, length, sampleRate, bitDepth, channels] = [0, 1, 2, 3, 4].map((i) => checkInteger(rest[i], i + 3));
  if (offset < 0 || length < 0 || offset + length > bytes.length) throw libraryError("Data region out of bounds.");
  return source.playback.enqueue({ sampleRate, bitDepth, channels }, bytes.subarray(offset, offset + length));
}
