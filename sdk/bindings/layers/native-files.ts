// The file functions of C and PhysFS, which libraries such as nativefs call through `ffi.C` to leave LÖVE's folders.
// They reach the same imagined disk as `io`.
import {
  diskEntryType,
  diskFolderParts,
  isWorkingDirectory,
  makeDiskFolder,
  readDiskFile,
  removeDiskFile,
} from "../../love/filesystem/disk.js";
import { filesystemState } from "../../love/filesystem/state.js";
import { cleanPath } from "../../love/filesystem/tree.js";
import { readZip } from "../../love/filesystem/zip.js";
import { libraryError } from "../../lua/errors/raise.js";
import { locate } from "../../lua/ffi/access.js";
import { addNativeFunctions, number, place } from "../../lua/ffi/libc.js";
import { bytesAt, newBlock, NOWHERE, placeAt, stringLength, type Block } from "../../lua/ffi/memory.js";
import { VOID_POINTER } from "../../lua/ffi/types.js";
import { flushFiles, openStream, type Stream } from "../../lua/library/io/stream.js";
import { bytesFromString, stringFromBytes } from "../../lua/text.js";
import type { LuaFunction, Value } from "../../lua/value.js";
import { diskFiles } from "../disk.js";
import { fromText, toText } from "../support/scalars.js";
import type { NATIVE_FILE_FUNCTIONS } from "./native-file-names.js";

interface OpenFile {
  readonly stream: Stream;
  hasReadPastEnd: boolean;
}

/** By the block that the `FILE *` points to. */
const openFiles = new Map<Block, OpenFile>();

function isNull(pointer: Value): boolean {
  return place(pointer).Δblock === NOWHERE;
}

function stringAt(pointer: Value): string {
  return stringFromBytes(bytesAt(place(pointer), stringLength(place(pointer))));
}

function pathAt(pointer: Value): string {
  return toText(stringAt(pointer));
}

function fileAt(pointer: Value): OpenFile {
  const file = openFiles.get(place(pointer).Δblock);
  if (!file) throw libraryError("attempt to use a FILE that is not open");
  return file;
}

function status(hasSucceeded: boolean): number {
  return hasSucceeded ? 0 : -1;
}

function fopen(path: Value, mode: Value): Value {
  const stream = openStream(diskFiles, stringAt(path), stringAt(mode));
  if (typeof stream === "string") return undefined;
  const handle = newBlock(8);
  openFiles.set(handle, { stream, hasReadPastEnd: false });
  return locate(VOID_POINTER, placeAt(handle));
}

function fclose(handle: Value): number {
  const { stream } = fileAt(handle);
  openFiles.delete(place(handle).Δblock);
  return status(!stream.close());
}

function fread(buffer: Value, size: Value, count: Value, handle: Value): number {
  const file = fileAt(handle);
  const { stream } = file;
  const wanted = number(size) * number(count);
  if (stream.readError || wanted === 0) return 0;
  const bytes = bytesFromString(stream.content.slice(stream.position, stream.position + wanted));
  const target = bytesAt(place(buffer), bytes.length);
  target.set(bytes.subarray(0, target.length));
  stream.position += bytes.length;
  file.hasReadPastEnd = bytes.length < wanted;
  return Math.floor(bytes.length / number(size));
}

function fwrite(buffer: Value, size: Value, count: Value, handle: Value): number {
  const { stream } = fileAt(handle);
  if (stream.writeError || number(size) === 0) return 0;
  stream.write(stringFromBytes(bytesAt(place(buffer), number(size) * number(count))));
  return number(count);
}

function fseek(handle: Value, offset: Value, whence: Value): number {
  const file = fileAt(handle);
  const position = [0, file.stream.position, file.stream.content.length][number(whence)] + number(offset);
  if (!(position >= 0)) return -1;
  file.stream.position = position;
  file.hasReadPastEnd = false;
  return 0;
}

function getcwd(buffer: Value, size: Value): Value {
  const path = `${fromText(filesystemState().source.realPath)}\0`;
  if (isNull(buffer)) return locate(VOID_POINTER, place(path));
  if (number(size) < path.length) return undefined;
  bytesAt(place(buffer), path.length).set(bytesFromString(path));
  return buffer;
}

function remover(type: "file" | "directory"): LuaFunction {
  return (path) => status(diskEntryType(pathAt(path)) === type && removeDiskFile(pathAt(path)));
}

function mount(path: Value, mountPoint: Value, append: Value): number {
  const state = filesystemState();
  const realPath = pathAt(path);
  if (state.mounts.some((mounted) => mounted.realPath === realPath)) return 1;
  const point = isNull(mountPoint) ? "" : cleanPath(pathAt(mountPoint));
  const archive = readDiskFile(realPath);
  const tree = archive && readZip(archive);
  if (point === undefined || (!tree && diskEntryType(realPath) !== "directory")) return 0;
  const mounts = (tree ? [{ tree, root: "" }] : diskFolderParts(realPath)).map((part) => ({
    ...part,
    realPath,
    point,
  }));
  state.mounts.splice(number(append) ? state.mounts.length : 0, 0, ...mounts);
  return 1;
}

function unmount(path: Value): number {
  const { mounts } = filesystemState();
  const others = mounts.filter(({ realPath }) => realPath !== pathAt(path));
  return Number(mounts.splice(0, mounts.length, ...others).length > others.length);
}

function getMountPoint(path: Value): Value {
  const found = filesystemState().mounts.find(({ realPath }) => realPath === pathAt(path));
  return found && locate(VOID_POINTER, place(`${fromText(found.point)}/`));
}

export function nativeFiles(): void {
  addNativeFunctions({
    fopen,
    fclose,
    fread,
    fwrite,
    fflush: (handle) => (isNull(handle) ? (flushFiles(), 0) : status(!fileAt(handle).stream.flush())),
    fseek,
    ftell: (handle) => fileAt(handle).stream.position,
    feof: (handle) => Number(fileAt(handle).hasReadPastEnd),
    // Writes are stored at the end of the frame, whatever the buffering.
    setvbuf: () => 0,
    getcwd,
    chdir: (path) => status(isWorkingDirectory(pathAt(path))),
    mkdir: (path) => status(makeDiskFolder(pathAt(path))),
    rmdir: remover("directory"),
    unlink: remover("file"),
    PHYSFS_mount: mount,
    PHYSFS_unmount: unmount,
    PHYSFS_getMountPoint: getMountPoint,
  } satisfies Record<(typeof NATIVE_FILE_FUNCTIONS)[number], LuaFunction>);
}
