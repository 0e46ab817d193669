// love.graphics as 0.9 had it, over 0.10's.
import { all, isTruthy, listOf, none, one, Table, type LuaFunction, type Value } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { onOpen } from "../boot/world.js";
import { checkCanvas } from "../generated/checks/graphics.js";
import { clear as clearToUnitColor } from "../generated/graphics.js";
import { checkInteger, checkString, classOf, field } from "../support/index.js";
import { toUnit } from "./colors.js";
import { alias, functionsOf, onType, patch, patchArguments, patchResults, renamed } from "../patch.js";

const BLEND_MODES = { additive: "add", subtractive: "subtract", multiplicative: "multiply" };
const OLD_BLEND_MODES = { add: "additive", subtract: "subtractive", multiply: "multiplicative" };
const COMPRESSION_FEATURES: Value[] = ["dxt", "bc5"];

/** Batches and meshes with colours of their own, which the current colour did not tint. Nor did it tint particles. */
const selfColored = new WeakSet<object>();

function setSelfColored(drawable: Value, isColored: boolean): void {
  if (isColored) selfColored.add(drawable as object);
  else selfColored.delete(drawable as object);
}

function hasColor(vertex: Value): boolean {
  return vertex instanceof Table && vertex.Δarray.slice(4, 8).some((part) => part !== undefined && part !== 255);
}

function rounded(value: Value): Value {
  return typeof value === "number" ? Math.floor(value + 0.5) : value;
}

function patchDrawing(graphics: Table): void {
  const { getColor, setColor, getBackgroundColor, points } = functionsOf(graphics);
  patch(graphics, "draw", (draw) => (...args) => {
    if (!selfColored.has(args[0] as object) && classOf(args[0])?.typeName !== "ParticleSystem") return draw(...args);
    const color = all(getColor());
    setColor(255, 255, 255, 255);
    draw(...args);
    return setColor(...color);
  });
  patchArguments(graphics, "clear", () => [...all(getBackgroundColor())]);
  patchArguments(graphics, ["print", "printf"], (text, x, y, ...rest) => [text, rounded(x), rounded(y), ...rest]);
  patchArguments(graphics, "setBlendMode", (mode) => {
    return mode === "premultiplied" ? ["alpha", mode] : [renamed(BLEND_MODES, mode)];
  });
  patchResults(graphics, "getBlendMode", (mode, alpha) => {
    return mode === "alpha" && alpha === "premultiplied" ? alpha : renamed(OLD_BLEND_MODES, mode);
  });
  let pointStyle: Value = "smooth";
  graphics.point = (x: Value, y: Value) => points(x, y);
  graphics.setPointStyle = (style: Value) => ((pointStyle = style), none);
  graphics.getPointStyle = () => pointStyle;
}

function addStencils(graphics: Table): void {
  const { stencil, setStencilTest } = functionsOf(graphics);
  const setter =
    (comparison: string): LuaFunction =>
    (draw) => {
      if (!isTruthy(draw)) return setStencilTest();
      setStencilTest();
      stencil(draw);
      return setStencilTest(comparison, 1);
    };
  graphics.setStencil = setter("equal");
  graphics.setInvertedStencil = setter("notequal");
}

function addCapabilities(graphics: Table): void {
  const { getSystemLimits } = functionsOf(graphics);
  const limit = (name: string): Value => field(one(getSystemLimits()), name.replace("fsaa", "msaa"));
  graphics.getSystemLimit = (name: Value) => limit(checkString(name, 1));
  graphics.getMaxImageSize = () => limit("texturesize");
  graphics.getMaxPointSize = () => limit("pointsize");
  graphics.isSupported = (...features: Value[]) => !features.some((feature) => COMPRESSION_FEATURES.includes(feature));
}

function patchConstructors(graphics: Table): void {
  // The separator between an image font's glyphs counted as spacing.
  patchArguments(graphics, "newImageFont", (image, glyphs) => [image, glyphs, 1]);
  patch(graphics, "newMesh", (newMesh) => (vertices, texture, mode) => {
    const mesh = one(newMesh(vertices, mode ?? "fan"));
    if (texture !== undefined) (field(mesh, "setTexture") as LuaFunction)(mesh, texture);
    setSelfColored(mesh, vertices instanceof Table && vertices.Δarray.some(hasColor));
    return mesh;
  });
}

function aliasTexture(methods: Table): void {
  alias(methods, { setImage: "setTexture", getImage: "getTexture" });
}

function patchMesh(methods: Table): void {
  const { getVertex, getVertexCount, setAttributeEnabled } = functionsOf(methods);
  methods.getVertices = (self: Value) => {
    const length = getVertexCount(self) as number;
    return listOf(Array.from({ length }, (_, at) => listOf([...all(getVertex(self, at + 1))])));
  };
  methods.setVertexColors = (self: Value, isEnabled: Value) => {
    setSelfColored(self, isTruthy(isEnabled));
    return setAttributeEnabled(self, "VertexColor", isTruthy(isEnabled));
  };
  methods.hasVertexColors = (self: Value) => selfColored.has(self as object);
}

function patchSpriteBatch(methods: Table): void {
  methods.bind = methods.unbind = () => none;
  // Sprites were numbered from 0.
  patchResults(methods, "add", (id) => (id as number) - 1);
  patchArguments(methods, "set", (self, id, ...rest) => [self, checkInteger(id, 2) + 1, ...rest]);
  patchArguments(methods, "setColor", (self, ...color) => (setSelfColored(self, color.length > 0), [self, ...color]));
}

function patchCanvas(methods: Table): void {
  const { newImageData } = functionsOf(methods);
  alias(methods, { getImageData: "newImageData", getFSAA: "getMSAA", getType: "getFormat" });
  methods.getPixel = (self: Value, x: Value, y: Value) => {
    const pixel = one(newImageData(self, x, y, 1, 1));
    return (field(pixel, "getPixel") as LuaFunction)(pixel, 0, 0);
  };
  methods.clear = (self: Value, ...color: Value[]) => {
    checkCanvas(self, 1).renderTo(() => clearToUnitColor(...color.map(toUnit)));
    return none;
  };
}

function patchImage(methods: Table): void {
  const { getMipmapCount } = functionsOf(methods);
  // This made the mipmaps, which must now be asked for with the Image.
  patch(
    methods,
    "setMipmapFilter",
    (set) =>
      (self, ...rest) =>
        getMipmapCount(self) === 1 ? none : set(self, ...rest),
  );
}

function patchFont(methods: Table): void {
  patchResults(methods, "getWrap", (width, lines) => [width, (lines as Table).Δarray.length]);
}

export function useGraphicsOf09(world: World): void {
  for (const change of [patchDrawing, addStencils, addCapabilities, patchConstructors])
    onOpen(world, "graphics", change);
  for (const type of ["Mesh", "SpriteBatch", "ParticleSystem"]) onType(world, type, aliasTexture);
  onType(world, "Mesh", patchMesh);
  onType(world, "SpriteBatch", patchSpriteBatch);
  onType(world, "Canvas", patchCanvas);
  onType(world, "Image", patchImage);
  onType(world, "Font", patchFont);
}
