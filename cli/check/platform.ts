import { NATIVE_FILE_FUNCTIONS } from "../../sdk/bindings/layers/native-file-names.js";
import { isEmulated } from "../../sdk/lua/ffi/libc.js";
import type { Finding, Rule } from "./finding.js";

const UNLESS_WEB = 'Skip it when love.system.getOS() is "Web".';

const UNAVAILABLE: [path: RegExp, code: Finding["code"], why: string, remedy: string][] = [
  [/^(os\.execute|io\.popen)$/, "command", "A page cannot run commands", UNLESS_WEB],
  [/^(ffi\.load|package\.loadlib)$/, "native", "A page cannot load native libraries", UNLESS_WEB],
  [/^ffi\.C\.\w+$/, "native", "A page cannot call native code", UNLESS_WEB],
  [
    /^(socket\.(tcp[46]?|udp[46]?|connect[46]?|bind|dns\.\w+|(http|ftp|smtp)\.(request|get|put|send))|enet\.host_create)$/,
    "socket",
    "A page cannot open raw sockets",
    `${UNLESS_WEB} A TypeScript module of the game can use fetch or WebSocket.`,
  ],
];

function hasStandIn(symbol: string): boolean {
  return isEmulated(symbol) || NATIVE_FILE_FUNCTIONS.some((name) => name === symbol);
}

/** Calls that need more of the system than a browser gives. */
export const platformRule: Rule = ({ files }) => {
  return ({ path }) => {
    const found = UNAVAILABLE.find(([pattern]) => pattern.test(path));
    if (!found || hasStandIn(path.replace("ffi.C.", "")) || files.findModule(path.split(".")[0])) return undefined;
    const [, code, why, remedy] = found;
    return { code, message: `${why}, so ${path} fails.`, remedy };
  };
};
