// Every form of Shader.send, over arguments that may be JavaScript's values or another language's.
import { Data } from "../../core/data.js";
import { invalidEnum, LoveError } from "../../core/error.js";
import type { LoveObject } from "../../core/object.js";
import { channelToLinear } from "../../math/color.js";
import { Transform } from "../../math/transform.js";
import { surface } from "../../window/surface.js";
import { clampPart } from "../color.js";
import { Texture } from "../texture.js";
import type { Uniform } from "./uniform.js";

/** How one language's values are read. */
export interface ValueReader {
  isList(value: unknown): boolean;
  /** `index` counts from 0. */
  item(list: unknown, index: number): unknown;
  toNumber(value: unknown): number | undefined;
  toObject(value: unknown): LoveObject | undefined;
  /** Raises the error for the argument at `position`, from 0 at the first value, which holds or is `value`. */
  reject(position: number, expected: string, value: unknown): never;
}

const SCALAR_BYTES = 4;

function readNumber(reader: ValueReader, value: unknown, position: number): number {
  return typeof value === "number" ? value : (reader.toNumber(value) ?? reader.reject(position, "number", value));
}

function readList(reader: ValueReader, value: unknown, position: number): unknown {
  return reader.isList(value) ? value : reader.reject(position, "table", value);
}

function isColumnMajor(layout: string): boolean {
  if (layout !== "row" && layout !== "column") throw invalidEnum("matrix layout", layout, ["row", "column"]);
  return layout === "column";
}

function stageVector({ info, staged }: Uniform, element: number, value: unknown, reader: ValueReader): void {
  const { scalar, size } = info.type;
  if (size > 1) readList(reader, value, element);
  for (let i = 0; i < size; i++) {
    const part = size > 1 ? reader.item(value, i) : value;
    if (scalar !== "bool") staged[element * size + i] = readNumber(reader, part, element);
    else if (typeof part === "boolean") staged[element * size + i] = part ? 1 : 0;
    else reader.reject(element, "boolean", part);
  }
}

function stageMatrix(
  { info, staged }: Uniform,
  element: number,
  value: unknown,
  reader: ValueReader,
  layout?: string,
): void {
  const { rows, columns, size } = info.type;
  const object = reader.toObject(value);
  const byColumn = layout !== undefined && isColumnMajor(layout);
  if (size === 16 && object instanceof Transform) return staged.set(object.matrix, element * size);
  const position = layout === undefined ? element : element + 1;
  const isNested = reader.isList(reader.item(readList(reader, value, position), 0));
  const lineLength = byColumn ? rows : columns;
  for (let line = 0; line * lineLength < size; line++) {
    const list = isNested ? readList(reader, reader.item(value, line), position) : value;
    for (let i = 0; i < lineLength; i++) {
      const part = reader.item(list, isNested ? i : line * lineLength + i);
      staged[element * size + (byColumn ? line * rows + i : i * rows + line)] = readNumber(reader, part, position);
    }
  }
}

/** How many bytes to copy from a Data of `available` bytes. */
function sizeToCopy({ info, staged }: Uniform, available: number, offset: number, size: number | undefined): number {
  const stride = info.type.size * SCALAR_BYTES;
  if (offset < 0) throw new LoveError("Offset cannot be negative.");
  if (!(offset < available)) throw new LoveError("Offset must be less than the size of the Data.");
  if (size === undefined) {
    if (available - offset < stride) throw new LoveError("Size to copy must be greater than 0.");
    return Math.min(Math.floor((available - offset) / stride) * stride, staged.byteLength);
  }
  if (size <= 0) throw new LoveError("Size must be greater than 0.");
  if (size > available - offset) throw new LoveError("Size and offset must fit within the Data's bounds.");
  if (size % stride !== 0)
    throw new LoveError(`Size (${size}) must be a multiple of the uniform's size in bytes (${stride}).`);
  if (size > staged.byteLength) throw new LoveError("Size must not be greater than the uniform's total size in bytes.");
  return size;
}

/** Stages (data, offset, size), where a matrix's layout may come before or after the Data. Returns how many scalars. */
function stageData(uniform: Uniform, { bytes }: Data, args: readonly unknown[], reader: ValueReader): number {
  if (uniform.sampler)
    throw new LoveError("Uniform sampler values (textures) cannot be sent to Shaders via Data objects.");
  const { rows, columns, size } = uniform.info.type;
  const layout = columns === 1 ? undefined : typeof args[0] === "string" ? args[0] : args[1];
  const hasLayout = typeof layout === "string";
  const transposes = columns > 1 && !(hasLayout && isColumnMajor(layout));
  const optional = (at: number): number | undefined =>
    args[at] === undefined ? undefined : Math.trunc(readNumber(reader, args[at], at));
  const offset = optional(hasLayout ? 2 : 1) ?? 0;
  const length = sizeToCopy(uniform, bytes.length, offset, optional(hasLayout ? 3 : 2)) / SCALAR_BYTES;

  const source = new DataView(bytes.buffer, bytes.byteOffset + offset);
  const words = new Int32Array(uniform.staged.buffer);
  for (let at = 0; at < length; at++) {
    const within = at % size;
    const to = transposes ? at - within + (within % columns) * rows + Math.floor(within / columns) : at;
    words[to] = source.getInt32(at * SCALAR_BYTES, true);
  }
  return length;
}

function sendTextures(uniform: Uniform, args: readonly unknown[], reader: ValueReader, isDrawing: boolean): void {
  for (let i = 0; i < Math.min(Math.max(args.length, 1), uniform.info.count); i++) {
    const texture = reader.toObject(args[i]);
    if (!(texture instanceof Texture)) reader.reject(i, "Texture", args[i]);
    texture.checkAlive();
    if (texture.getTextureType() !== uniform.sampler!.type) {
      throw new LoveError(`bad argument #${i + 2} to 'send' (invalid texture type for uniform)`);
    }
    uniform.setTexture(i, texture, isDrawing);
  }
}

function convertColors({ info, staged }: Uniform, length: number, clamps: boolean): void {
  for (let at = 0; at < length; at++) {
    if (clamps) staged[at] = clampPart(staged[at]);
    if (surface.gammaCorrect && at % info.type.size < 3) staged[at] = channelToLinear(staged[at]);
  }
}

/** `args` is what follows the uniform's name, and `isDrawing` whether the batch may hold draws that use the old value. */
export function sendTo(
  uniform: Uniform,
  args: readonly unknown[],
  reader: ValueReader,
  asColor: boolean,
  isDrawing: boolean,
): void {
  const { type, count } = uniform.info;
  if (asColor && (type.scalar !== "float" || type.rows < 3 || type.columns > 1)) {
    throw new LoveError("sendColor can only be used on vec3 or vec4 uniforms.");
  }
  const layout = type.columns > 1 && typeof args[0] === "string" ? args[0] : undefined;
  const first = layout === undefined ? 0 : 1;
  const object = reader.toObject(args[first]);
  let length: number;
  if (object instanceof Data) {
    length = stageData(uniform, object, args, reader);
  } else if (uniform.sampler) {
    return sendTextures(uniform, args, reader, isDrawing);
  } else {
    const given = Math.min(Math.max(args.length - first, 1), count);
    for (let i = 0; i < given; i++) {
      if (type.columns > 1) stageMatrix(uniform, i, args[first + i], reader, layout);
      else stageVector(uniform, i, args[i], reader);
    }
    length = given * type.size;
  }
  if (asColor) convertColors(uniform, length, !(object instanceof Data));
  uniform.commit(length, isDrawing);
}
