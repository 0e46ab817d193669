// `lovec/sdk`: each of LÖVE's modules as a namespace, then every class and type by its own name.
/** Plays sounds and music. */
export * as audio from "./love/audio/index.js";
/** Compresses, encodes, hashes and packs bytes. */
export * as data from "./love/data/index.js";
/** The queue of events, and quitting. */
export * as event from "./love/event/index.js";
/** The game's files and its saves. */
export * as filesystem from "./love/filesystem/index.js";
/** Turns fonts into glyph pictures. Drawing text is in `graphics`. */
export * as font from "./love/font/index.js";
/** Draws shapes, pictures and text. */
export * as graphics from "./love/graphics/index.js";
/** Pictures as pixels in memory. */
export * as image from "./love/image/index.js";
/** Gamepads and joysticks. */
export * as joystick from "./love/joystick/index.js";
/** Keys and text input. */
export * as keyboard from "./love/keyboard/index.js";
/** Random numbers, noise, transforms, curves and polygons. */
export * as math from "./love/math/index.js";
/** The pointer, its buttons and its shape. */
export * as mouse from "./love/mouse/index.js";
/** Rigid bodies in two dimensions. */
export * as physics from "./love/physics/index.js";
/** Sounds as samples in memory. */
export * as sound from "./love/sound/index.js";
/** The clipboard, links and facts about the device. */
export * as system from "./love/system/index.js";
/** Work that is spread over frames, and channels to talk to it. */
export * as thread from "./love/thread/index.js";
/** Time and the frame rate. */
export * as timer from "./love/timer/index.js";
/** Fingers on a touch screen. */
export * as touch from "./love/touch/index.js";
/** Decodes Ogg Theora. Drawing video is in `graphics`. */
export * as video from "./love/video/index.js";
/** The window's size, title and settings. */
export * as window from "./love/window/index.js";

export type { Callbacks, Frame } from "./host/callbacks.js";
export type { WindowConfig } from "./host/config.js";
export type { Assets } from "./host/options.js";
export { loadDecoders } from "./host/parts.js";
export { run, type Game, type RunningGame } from "./host/run.js";
export { Data } from "./love/core/data.js";
export { LoveError } from "./love/core/error.js";
export { LoveObject } from "./love/core/object.js";
export type { Color, Flag, Index, Integer, Multiple } from "./love/core/types.js";

export {
  type ChorusSettings,
  type CompressorSettings,
  type DistanceModel,
  type DistortionSettings,
  type EchoSettings,
  type EffectSettings,
  type EqualizerSettings,
  type FilterSettings,
  type FilterType,
  RecordingDevice,
  type ReverbSettings,
  type RingModulatorSettings,
  Source,
  type SourceType,
  type TimeUnit,
} from "./love/audio/index.js";
export {
  ByteData,
  type ByteSource,
  CompressedData,
  type CompressedDataFormat,
  type ContainerType,
  DataView,
  type EncodeFormat,
  type HashFunction,
} from "./love/data/index.js";
export type { Message } from "./love/event/index.js";
export {
  type BufferMode,
  DroppedFile,
  File,
  type FileContents,
  FileData,
  type FileInfo,
  type FileMode,
  type FileSource,
  type FileType,
} from "./love/filesystem/index.js";
export { type BMFontPages, GlyphData, type GlyphFormat, type HintingMode, Rasterizer } from "./love/font/index.js";
export {
  type AlignMode,
  type ArcType,
  type AreaSpreadDistribution,
  type AttributeDataType,
  type BlendAlphaMode,
  type BlendMode,
  type BufferUsage,
  Canvas,
  type CanvasSettings,
  type CanvasSetup,
  type CanvasTarget,
  type ColoredPoint,
  type ColoredText,
  type CompareMode,
  type CullMode,
  type DrawMode,
  Drawable,
  type FilterMode,
  Font,
  type FormatSupport,
  type GraphicsFeatures,
  type GraphicsStats,
  Image,
  type ImageSettings,
  type ImageSource,
  type ImageSources,
  type IndexDataType,
  type LineJoin,
  type LineStyle,
  Mesh,
  type MeshDrawMode,
  type MipmapMode,
  type ParticleInsertMode,
  ParticleSystem,
  type Placement,
  Quad,
  Shader,
  SpriteBatch,
  type StackType,
  type StandardVertex,
  type StencilAction,
  type SystemLimits,
  Text,
  Texture,
  type TextureType,
  type UniformValue,
  type Vertex,
  type VertexAttribute,
  type VertexAttributeStep,
  type VertexWinding,
  Video,
  type VideoSettings,
  type WrapMode,
} from "./love/graphics/index.js";
export {
  type CompressedFormat,
  CompressedImageData,
  type DepthStencilFormat,
  ImageData,
  type ImageDataFormat,
  type ImageFormat,
  type PixelFormat,
  type PixelFunction,
} from "./love/image/index.js";
export {
  type GamepadAxis,
  type GamepadButton,
  type GamepadInput,
  Joystick,
  type JoystickHat,
  type JoystickInputType,
} from "./love/joystick/index.js";
export type { CommonKeyName, KeyConstant, Scancode } from "./love/keyboard/index.js";
export {
  BezierCurve,
  type ConvertedColor,
  type MatrixElements,
  type MatrixLayout,
  RandomGenerator,
  Transform,
  type Triangle,
} from "./love/math/index.js";
export { Cursor, type CursorType, type SystemCursorType } from "./love/mouse/index.js";
export {
  Body,
  type BodyType,
  ChainShape,
  CircleShape,
  Contact,
  type ContactCallback,
  type ContactFilter,
  DistanceJoint,
  EdgeShape,
  Fixture,
  FrictionJoint,
  GearJoint,
  Joint,
  type JointType,
  MotorJoint,
  MouseJoint,
  PolygonShape,
  type PostSolveCallback,
  PrismaticJoint,
  PulleyJoint,
  type QueryCallback,
  type RayCastCallback,
  RevoluteJoint,
  RopeJoint,
  Shape,
  type ShapeType,
  WeldJoint,
  WheelJoint,
  World,
} from "./love/physics/index.js";
export { Decoder, SoundData } from "./love/sound/index.js";
export type { PowerState } from "./love/system/index.js";
export { Channel, Thread, type ThreadBody, type Waiting } from "./love/thread/index.js";
export type { TouchId } from "./love/touch/index.js";
export { Stream, VideoStream } from "./love/video/index.js";
export type {
  DisplayOrientation,
  FullscreenMode,
  FullscreenType,
  MessageBoxButtons,
  MessageBoxType,
  WindowFlags,
  WindowSettings,
} from "./love/window/index.js";
