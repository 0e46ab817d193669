import { findEntry } from "../../love/filesystem/search-path.js";
import { isFile } from "../../love/filesystem/tree.js";
import { none, Table, type Value } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { onOpen } from "../boot/world.js";
import { fromBytes, toText } from "../support/index.js";
import { alias, functionsOf, onType, patchArguments } from "../patch.js";

const SEVERAL_TARGETS_ENTRY = /\bvoid\s+effects\s*\(/;

/** A shader that writes to several Canvases began at `effects`, with the arguments that `effect` has. */
function withCurrentEntry(source: Value): Value {
  if (typeof source !== "string") return source;
  const entry = source.includes("\n") ? undefined : findEntry(toText(source));
  const code = isFile(entry) ? fromBytes(entry.read()) : source;
  if (!SEVERAL_TARGETS_ENTRY.test(code)) return source;
  return `${code}
#ifdef PIXEL
uniform Image MainTex;
void effect() { effects(VaryingColor, MainTex, VaryingTexCoord.xy, love_PixelCoord); }
#endif`;
}

function isMatrix(value: Value): boolean {
  return value instanceof Table && (value.Δarray[0] instanceof Table || value.Δarray.length > 4);
}

function patchShader(methods: Table): void {
  // Matrices were given a column at a time.
  patchArguments(methods, "send", (self, name, ...rest) => [
    self,
    name,
    ...(isMatrix(rest[0]) ? ["column"] : []),
    ...rest,
  ]);
  alias(methods, { sendInt: "send", sendFloat: "send", sendBoolean: "send", sendMatrix: "send", sendTexture: "send" });
  const { hasUniform } = functionsOf(methods);
  // Games use this to test whether a variable exists. The true type is not known here.
  methods.getExternVariable = (self: Value, name: Value) => (hasUniform(self, name) ? ["unknown", 1, 1] : none);
}

export function useOldShaders(world: World): void {
  onOpen(world, "graphics", (graphics) =>
    patchArguments(graphics, "newShader", (...code) => code.map(withCurrentEntry)),
  );
  onType(world, "Shader", patchShader);
}
