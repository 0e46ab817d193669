// A page has no sockets. These act as on a machine without a network, where nothing else listens either.
import { checkInteger, checkString, optionalNumber } from "../../lua/arguments.js";
import { argumentError } from "../../lua/errors/raise.js";
import { addressOf } from "../../lua/tostring.js";
import type { Results, Value } from "../../lua/value.js";
import { UserdataType } from "./objects.js";

interface Socket {
  kind: "tcp{master}" | "tcp{server}" | "udp{unconnected}" | "udp{connected}";
  timeout: number;
  own?: [address: string, port: number];
  peer?: [address: string, port: number];
  isClosed?: boolean;
}

export const NO_SUCH_HOST = "Temporary failure in name resolution";
const UNREACHABLE = "Network is unreachable";
const ANY_PORT = 49152;

/** The address that a host's name stands for without a name server. */
export function addressFor(host: string): string | undefined {
  if (host === "localhost") return "127.0.0.1";
  if (host === "*") return "0.0.0.0";
  return /^(\d+\.){3}\d+$|:/.test(host) ? host : undefined;
}

export function isOwnAddress(address: string | undefined): boolean {
  return /^(127\.|0\.0\.0\.0$|::1?$)/.test(address ?? "");
}

/** Why nothing can be sent to a host, if it is another machine. */
function problemWith(host: Value): string | undefined {
  const address = addressFor(checkString(host, 2));
  return address === undefined ? NO_SUCH_HOST : isOwnAddress(address) ? undefined : UNREACHABLE;
}

function endpoint(host: Value, port: Value): [string, number] {
  return [addressFor(checkString(host, 2)) ?? "", checkInteger(port, 3) || ANY_PORT];
}

function bind(socket: Socket, host: Value, port: Value): Results {
  const problem = problemWith(host);
  if (problem) return [undefined, problem === UNREACHABLE ? "Cannot assign requested address" : problem];
  socket.own = endpoint(host, port);
  return 1;
}

function connect(_socket: Socket, host: Value): Results {
  return [undefined, problemWith(host) ?? "connection refused"];
}

function nothingArrives({ isClosed }: Socket): Results {
  return [undefined, isClosed ? "closed" : "timeout"];
}

function needsConnection(): never {
  throw argumentError(1, "tcp{client} expected, got userdata");
}

function describe(socket: Socket): string {
  return `${socket.kind}: ${addressOf(socket)}`;
}

const SHARED = {
  close: (socket: Socket): Results => ((socket.isClosed = true), 1),
  dirty: (): Results => false,
  getfamily: (): Results => "inet4",
  getfd: (): Results => -1,
  getoption: (): Results => false,
  getpeername: ({ peer }: Socket): Results =>
    peer ? [...peer, "inet"] : [undefined, "Transport endpoint is not connected"],
  getsockname: ({ own }: Socket): Results =>
    own ? [own[0], String(own[1]), "inet"] : [undefined, "Bad file descriptor"],
  gettimeout: ({ timeout }: Socket): Results => [timeout, -1],
  setoption: (): Results => 1,
  setsockname: bind,
  settimeout: (socket: Socket, seconds: Value): Results => ((socket.timeout = optionalNumber(seconds, 2, -1)), 1),
};

const tcp = new UserdataType<Socket>("tcp{any}", describe, {
  ...SHARED,
  accept: nothingArrives,
  bind,
  connect,
  listen: (socket) => ((socket.kind = "tcp{server}"), 1),
  setpeername: connect,
  ...{ getstats: needsConnection, receive: needsConnection, send: needsConnection, shutdown: needsConnection },
});

const udp = new UserdataType<Socket>("udp{any}", describe, {
  ...SHARED,
  receive: nothingArrives,
  receivefrom: nothingArrives,
  // Games often ignore a failed `setpeername`, and would stop at the error that LuaSocket then raises here.
  send: ({ peer }, datagram) => (peer ? checkString(datagram, 2).length : [undefined, UNREACHABLE]),
  sendto: (_socket, datagram, host) => {
    const problem = problemWith(host);
    return problem ? [undefined, problem] : checkString(datagram, 2).length;
  },
  setpeername: (socket, host, port) => {
    const problem = problemWith(host);
    if (problem) return [undefined, problem];
    socket.peer = host === "*" ? undefined : endpoint(host, port);
    socket.kind = socket.peer ? "udp{connected}" : "udp{unconnected}";
    return 1;
  },
});

export function newTcp(): Results {
  return tcp.make({ kind: "tcp{master}", timeout: -1 });
}

export function newUdp(): Results {
  return udp.make({ kind: "udp{unconnected}", timeout: -1 });
}

export function connectTo(host: Value): Results {
  return connect({ kind: "tcp{master}", timeout: -1 }, host);
}

export function listenAt(host: Value, port: Value): Results {
  const socket: Socket = { kind: "tcp{server}", timeout: -1 };
  const bound = bind(socket, host, port);
  return bound === 1 ? tcp.make(socket) : bound;
}
