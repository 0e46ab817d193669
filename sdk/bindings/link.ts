// Chooses the bindings that a game's bundle carries. The CLI runs this in Node, so it imports nothing of the SDK.
import { manifest } from "./generated/manifest.js";
import { DEPRECATED } from "./layers/deprecated-names.js";
import { NATIVE_FILE_FUNCTIONS } from "./layers/native-file-names.js";

export interface Manifest {
  /** For each function of each module, the types whose objects it can hand to Lua. */
  modules: Record<string, Record<string, string[]>>;
  types: Record<string, { module: string; parent?: string; methods: string[]; handsOut: string[] }>;
}

export interface Usage {
  /** Whether the game may reach `love.<module>.<name>`. */
  mayUse(module: string, name: string): boolean;
  /** Whether a word occurs in the game's code, as a name or inside a string. */
  mentions(word: string): boolean;
  /** The version of LÖVE that the game was written for. */
  version?: string;
}

/** What the default `love.run` calls. */
const ALWAYS: Record<string, string[] | undefined> = {
  event: ["pump", "poll"],
  timer: ["step", "sleep"],
  graphics: ["isActive", "origin", "clear", "getBackgroundColor", "present"],
};

/** Objects that arrive in events. */
const EVENT_TYPES = ["Joystick", "DroppedFile"];

interface LayerChoice {
  file: string;
  name: string;
  isNeeded(usage: Usage): boolean;
  /** The functions that it calls through their modules' tables. */
  calls?: Record<string, string[]>;
}

const OLD_API_CALLS = {
  audio: ["play", "pause", "stop"],
  mouse: ["isCursorSupported"],
  window: ["isOpen"],
  // prettier-ignore
  graphics: ["getColor", "setColor", "points", "stencil", "setStencilTest", "getSystemLimits", "getImageFormats"],
};

/** 9 or 10 for a version before 11.0. The oldest API that there is a layer for stands in for older ones. */
function oldMinorVersion({ version = "" }: Usage): number | undefined {
  const minor = /^0\.(\d+)/.exec(version)?.[1];
  // 11.0 was called 0.11.0 until its release.
  return minor === undefined || Number(minor) > 10 ? undefined : Math.max(9, Number(minor));
}

function mayUseDeprecated(usage: Usage): boolean {
  return !oldMinorVersion(usage) && Object.keys(DEPRECATED).some((name) => usage.mentions(name.replace(/.*[.:]/, "")));
}

function library(file: string, name: string, ...words: string[]): LayerChoice {
  return { file, name, isNeeded: (usage) => words.some((word) => usage.mentions(word)) };
}

const LAYERS: LayerChoice[] = [
  { file: "thread/layer", name: "threads", isNeeded: (usage) => usage.mentions("newThread") },
  library("layers/ffi", "ffi", "ffi", "getFFIPointer"),
  {
    file: "layers/native-files",
    name: "nativeFiles",
    isNeeded: (usage) => usage.mentions("ffi") && NATIVE_FILE_FUNCTIONS.some((name) => usage.mentions(name)),
  },
  library("layers/string-buffer", "stringBuffer", "buffer"),
  library("network/layer", "luaSocket", "socket", "ltn12", "mime"),
  library("network/enet", "enet", "enet"),
  { file: "legacy/love-0.9", name: "love09", isNeeded: (it) => oldMinorVersion(it) === 9, calls: OLD_API_CALLS },
  { file: "legacy/love-0.10", name: "love010", isNeeded: (it) => oldMinorVersion(it) === 10, calls: OLD_API_CALLS },
  { file: "layers/deprecation", name: "deprecation", isNeeded: mayUseDeprecated },
  { file: "layers/deprecation-banner", name: "deprecationBanner", isNeeded: mayUseDeprecated },
];

/** The name of every function of every module. */
export function loveFunctions(): Record<string, string[]> {
  const names = Object.entries(manifest.modules).map(([module, functions]) => [module, Object.keys(functions)]);
  const byModule = Object.fromEntries(names) as Record<string, string[]>;
  // It needs the calling state, so the boot adds it.
  byModule.filesystem?.push("load");
  return byModule;
}

/** The types, with their ancestors and whatever their methods hand out. */
function withRelatives(types: string[]): string[] {
  const found = new Set(types.filter((name) => name in manifest.types));
  for (const name of found) {
    const { parent, handsOut } = manifest.types[name];
    for (const relative of parent ? [parent, ...handsOut] : handsOut) found.add(relative);
  }
  return [...found];
}

/** The text of a module whose default export is the `Bindings` for a game. `folder` is the import path of this folder. */
export function linkBindings(usage: Usage, folder: string): string {
  const imports = new Map<string, string>();
  const use = (file: string, name: string): string => {
    if (!imports.has(file)) imports.set(file, file.replace(/\W/g, "_"));
    return `${imports.get(file)}.${name}`;
  };
  const chosen = LAYERS.filter(({ isNeeded }) => isNeeded(usage));
  const isWanted = (module: string, name: string): boolean =>
    [ALWAYS, ...chosen.map(({ calls }) => calls)].some((calls) => calls?.[module]?.includes(name)) ||
    usage.mayUse(module, name);
  const handedOut = [...EVENT_TYPES, ...(oldMinorVersion(usage) ? ["ImageData"] : [])];
  const modules = Object.entries(manifest.modules).map(([module, functions]) => {
    const names = Object.keys(functions).filter((name) => isWanted(module, name));
    handedOut.push(...names.flatMap((name) => functions[name]));
    return `    ${module}: { ${names.map((name) => `${name}: ${use(`generated/${module}`, name)}`).join(", ")} },`;
  });
  const types = withRelatives(handedOut).map((name) => use(`generated/${manifest.types[name].module}`, name));
  const layers = chosen.map(({ file, name }) => use(file, name));
  return [
    ...[...imports].map(([file, name]) => `import * as ${name} from ${JSON.stringify(`${folder}/${file}.js`)};`),
    "export default {",
    `  modules: {\n${modules.join("\n")}\n  },`,
    `  types: [${types.join(", ")}],`,
    `  layers: [${layers.join(", ")}],`,
    "};",
    "",
  ].join("\n");
}
