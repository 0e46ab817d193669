/**
 * Whether a shape is an outline or filled in.
 * @luaEnum draw mode
 */
export type DrawMode = "line" | "fill";

/**
 * How an arc's ends meet: not at all, by a straight line, or through the centre.
 * @luaEnum arc mode
 */
export type ArcType = "open" | "closed" | "pie";

/**
 * How what is drawn mixes with what is there. "multiply", "lighten" and "darken" need premultiplied alpha.
 * @luaEnum blend mode
 */
export type BlendMode =
  "alpha" | "add" | "subtract" | "multiply" | "lighten" | "darken" | "screen" | "replace" | "none";

/**
 * Whether blending multiplies colours by their alpha, or takes them as already multiplied, as a Canvas's are.
 * @luaEnum blend alpha mode
 */
export type BlendAlphaMode = "alphamultiply" | "premultiplied";

/**
 * Whether lines have hard or soft edges.
 * @luaEnum line style
 */
export type LineStyle = "rough" | "smooth";

/**
 * The shape of a line's corners: left open, pointed, or cut flat.
 * @luaEnum line join
 */
export type LineJoin = "none" | "miter" | "bevel";

/**
 * What `push` saves: every setting, or the transform alone.
 * @luaEnum graphics stack type
 */
export type StackType = "all" | "transform";

/**
 * A test between two stencil or depth values.
 * @luaEnum compare mode
 */
export type CompareMode = "less" | "lequal" | "equal" | "gequal" | "greater" | "notequal" | "always" | "never";

/**
 * What drawing does to the stencil value of each pixel that it touches.
 * @luaEnum stencil draw action
 */
export type StencilAction = "replace" | "increment" | "decrement" | "incrementwrap" | "decrementwrap" | "invert";

/**
 * Which triangles of a Mesh are left out.
 * @luaEnum cull mode
 */
export type CullMode = "none" | "back" | "front";

/**
 * The order of a triangle's vertices: clockwise or counter-clockwise.
 * @luaEnum vertex winding
 */
export type VertexWinding = "cw" | "ccw";

/**
 * How a texture is read between its pixels. "none" is for mipmap filters alone.
 * @luaEnum filter mode
 */
export type FilterMode = "none" | "linear" | "nearest";

/**
 * What a texture shows beyond its edges.
 * @luaEnum wrap mode
 */
export type WrapMode = "clamp" | "clampzero" | "repeat" | "mirroredrepeat";

/**
 * The layout of a texture: flat, a solid block, a stack of layers, or the six faces of a cube.
 * @luaEnum texture type
 */
export type TextureType = "2d" | "volume" | "array" | "cube";

/**
 * Whether a Canvas has mipmaps, and whether they follow its contents by themselves.
 * @luaEnum Canvas mipmap mode
 */
export type MipmapMode = "none" | "manual" | "auto";

/**
 * How often vertices are expected to change: every frame, now and then, or never.
 * @luaEnum usage hint
 */
export type BufferUsage = "stream" | "dynamic" | "static";

/**
 * How a Mesh's vertices join up.
 * @luaEnum mesh draw mode
 */
export type MeshDrawMode = "triangles" | "strip" | "fan" | "points";

/**
 * How each component of a vertex attribute is stored. "byte" and "unorm16" hold values from 0 to 1.
 * @luaEnum Mesh vertex data type name
 */
export type AttributeDataType = "byte" | "unorm16" | "float";

/**
 * Whether an attached attribute advances with each vertex or with each instance.
 * @luaEnum vertex attribute step
 */
export type VertexAttributeStep = "pervertex" | "perinstance";

/**
 * The size of each entry of a vertex map held in a Data.
 * @luaEnum index data type
 */
export type IndexDataType = "uint16" | "uint32";
