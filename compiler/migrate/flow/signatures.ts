// What the engine's functions take and give. A type is a union such as "number|nil"; "[" starts a list's item type.

export interface Signature {
  takes: string[];
  takesRest?: string;
  gives: string[];
  givesRest?: string;
}

export interface Overloads {
  forms: Signature[];
  /** Whether its Lua binding is written by hand, and so may differ from these forms. */
  isManual?: boolean;
}

export interface Signatures {
  /** By "love.module.name" or "Type:name". */
  functions: Record<string, Overloads | undefined>;
  /** For each type, the type that it extends, or "". */
  parents: Record<string, string | undefined>;
}

export function ancestry({ parents }: Signatures, type: string): string[] {
  const types: string[] = [];
  for (let at: string | undefined = type; at; at = parents[at]) types.push(at);
  return types;
}

function giving(names: string, gives: string[], givesRest?: string): [string, Signature][] {
  const prefix = /^(?!love)\w+\./.exec(names)?.[0] ?? "";
  return names
    .slice(prefix.length)
    .split(" ")
    .map((name) => [prefix + name, { takes: [], gives, givesRest }]);
}

/** The standard functions that keep nothing that they are given. */
export const STANDARD: ReadonlyMap<string, Signature> = new Map([
  ...giving("math.abs acos asin atan atan2 ceil cos cosh deg exp floor fmod ldexp log log10", ["number"]),
  ...giving("math.max min pow rad random sin sinh sqrt tan tanh", ["number"]),
  ...giving("math.modf frexp", ["number", "number"]),
  ...giving("bit.band bor bxor bnot lshift rshift arshift rol ror tobit bswap", ["number"]),
  ...giving("string.char dump format lower rep reverse sub upper", ["string"]),
  ...giving("string.len", ["number"]),
  ...giving("string.byte", [], "number|nil"),
  ...giving("string.find", ["number|nil", "number|nil"], "string|number|nil"),
  ...giving("string.match", [], "string|number|nil"),
  ...giving("string.gmatch", ["iterator"]),
  ...giving("string.gsub", ["string", "number"]),
  ...giving("table.concat", ["string"]),
  ...giving("table.getn maxn", ["number"]),
  ...giving("os.clock time difftime", ["number"]),
  ...giving("os.date", ["string|record"]),
  ...giving("os.getenv", ["string|nil"]),
  ...giving("io.lines", ["iterator"]),
  ...giving("coroutine.status", ["string"]),
  // The engine's functions whose Lua forms the SDK's types do not give.
  ...giving("love.getVersion", ["number", "number", "number", "string"]),
  ...giving("love.filesystem.read File:read", ["string|nil", "number|string"]),
  ...giving("love.filesystem.lines File:lines", ["iterator"]),
  ...giving("love.window.showMessageBox", ["number|boolean"]),
  ...giving("love.window.setMode love.window.updateMode", ["boolean"]),
  ...giving("love.graphics.getScissor SpriteBatch:getColor", [], "number|nil"),
  ...giving("love.data.pack", ["string"]),
  ...giving("Shader:send Shader:sendColor Thread:start Thread:wait", []),
  ...giving("Channel:push", ["number"]),
  ...giving("Channel:pop Channel:peek Channel:demand", ["any"]),
  ...giving("utf8.char", ["string"]),
  ...giving("utf8.offset", ["number|nil"]),
  ...giving("utf8.len codepoint", [], "number|nil"),
  ...giving("debug.traceback", ["string"]),
  ...giving("type tostring", ["string"]),
  ...giving("tonumber", ["number|nil"]),
  ...giving("collectgarbage", ["number"]),
  ...giving("rawequal", ["boolean"]),
  ...giving("print error math.randomseed os.exit io.write", []),
]);

const [POINT, KEY] = ["number number", "string string boolean"];
const TOUCH = `Object ${POINT} ${POINT} number`;

/** What LÖVE passes to each callback. */
// prettier-ignore
export const CALLBACKS: ReadonlyMap<string, string> = new Map(Object.entries({
  load: "[string [string", update: "number", draw: "", quit: "", run: "", conf: "record", lowmemory: "",
  errorhandler: "string", errhand: "string", threaderror: "Thread string",
  keypressed: KEY, keyreleased: KEY, textinput: "string", textedited: `string ${POINT}`,
  mousemoved: `${POINT} ${POINT} boolean`, wheelmoved: POINT, resize: POINT, displayrotated: "number string",
  mousepressed: `${POINT} number boolean number`, mousereleased: `${POINT} number boolean number`,
  touchpressed: TOUCH, touchreleased: TOUCH, touchmoved: TOUCH,
  joystickpressed: "Joystick number", joystickreleased: "Joystick number", joystickaxis: `Joystick ${POINT}`,
  joystickhat: "Joystick number string", joystickadded: "Joystick", joystickremoved: "Joystick",
  gamepadpressed: "Joystick string", gamepadreleased: "Joystick string", gamepadaxis: "Joystick string number",
  focus: "boolean", mousefocus: "boolean", visible: "boolean", filedropped: "DroppedFile", directorydropped: "string",
}));

/** What the engine passes to a function that it is given. */
export const ENGINE_CALLS: ReadonlyMap<string, string[]> = new Map(
  Object.entries({
    "love.graphics.stencil": "",
    "love.graphics.captureScreenshot": "ImageData",
    "Canvas:renderTo": "",
    "ImageData:mapPixel": `${POINT} ${POINT} ${POINT}`,
    "World:setCallbacks": `Fixture Fixture Contact ${POINT} ${POINT}`,
    "World:setContactFilter": "Fixture Fixture",
    "World:queryBoundingBox": "Fixture",
    "World:rayCast": `Fixture ${POINT} ${POINT} number`,
  }).map(([path, types]) => [path, types.split(" ").filter(Boolean)]),
);

export const LIBRARIES: readonly string[] = "love math string table os io bit coroutine debug package jit".split(" ");

// prettier-ignore
export const BASE_FUNCTIONS: readonly string[] = [
  "assert", "collectgarbage", "dofile", "error", "getfenv", "getmetatable", "ipairs", "load", "loadfile", "loadstring",
  "module", "newproxy", "next", "pairs", "pcall", "print", "rawequal", "rawget", "rawset", "require", "select",
  "setfenv", "setmetatable", "tonumber", "tostring", "type", "unpack", "xpcall", "gcinfo",
];

export function isBuiltInGlobal(name: string): boolean {
  return LIBRARIES.includes(name) || BASE_FUNCTIONS.includes(name) || ["_G", "_VERSION", "arg"].includes(name);
}
