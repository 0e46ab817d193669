import type { Table } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { requireModule } from "../boot/world.js";
import { openHttp } from "./http.js";
import { openLtn12 } from "./ltn12.js";
import { openMime } from "./mime.js";
import { openSocket } from "./socket.js";
import { openUrl } from "./url.js";

/** LuaSocket, which comes with LÖVE. */
export function luaSocket(world: World): void {
  const socket = (): Table => requireModule(world, "socket") as Table;
  Object.assign(world.state.preload, {
    socket: openSocket,
    "socket.core": socket,
    "socket.url": () => (socket().url = openUrl()),
    "socket.http": () => (requireModule(world, "socket.url"), (socket().http = openHttp())),
    ltn12: openLtn12,
    mime: openMime,
    "mime.core": () => requireModule(world, "mime"),
  });
}
