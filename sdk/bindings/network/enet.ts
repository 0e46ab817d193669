// ENet on a machine without a network: hosts of the same game reach each other, and any other connection times out.
import { onStop } from "../../love/core/lifecycle.js";
import { wakeThreads } from "../../love/thread/scheduler.js";
import { Wait, type Waiting } from "../../love/thread/wait.js";
import { clock } from "../../love/timer/clock.js";
import { checkInteger, checkString, optionalInteger } from "../../lua/arguments.js";
import { argumentError, libraryError } from "../../lua/errors/raise.js";
import { addressOf } from "../../lua/tostring.js";
import { none, tableOf, type Results, type Table, type Userdata, type Value } from "../../lua/value.js";
import type { World } from "../boot/game.js";
import { waitingFunction } from "../thread/waiting.js";
import { UserdataType } from "./objects.js";
import { addressFor, isOwnAddress } from "./sockets.js";

interface Host {
  address: string;
  port: number;
  peers: Peer[];
  events: Table[];
  sent: number;
  received: number;
}

class Peer {
  readonly handle: Userdata = peerType.make(this);
  state: "disconnected" | "connecting" | "connected" = "disconnected";
  address = "0.0.0.0";
  port = 0;
  remote: Peer | undefined;
  /** What a connection that is under way will hand over, and when it gives up. */
  attempt = { data: 0, deadline: 0 };

  constructor(readonly host: Host) {}

  notify(type: "connect" | "disconnect" | "receive", data: Value, channel?: number): void {
    this.host.events.push(tableOf({ type, peer: this.handle, data, channel }));
    wakeThreads();
  }
}

const CONNECTION_TIMEOUT = 30;
const DEFAULT_PEER_COUNT = 64;
const MOST_PEERS = 4095;
const FIRST_FREE_PORT = 49152;

const hosts = new Map<number, Host>();

function forgetHosts(): void {
  hosts.clear();
}

function parseAddress(value: Value): [address: string, port: number] {
  const [, name, port] = /^([^:]+):(.+)$/s.exec(checkString(value, 1)) ?? [];
  if (name === undefined) throw libraryError("Missing port in address");
  const address = addressFor(name);
  if (address === undefined) throw libraryError("Failed to resolve host name");
  return [address, parseInt(port) || 0];
}

function freePeerOf(host: Host | undefined): Peer | undefined {
  return host?.peers.find(({ state }) => state === "disconnected");
}

/** Goes on with the host's attempts to connect, whose other ends may not have existed before. */
function connectPeers(host: Host): void {
  for (const peer of host.peers.filter(({ state }) => state === "connecting")) {
    const remote = isOwnAddress(peer.address) ? freePeerOf(hosts.get(peer.port)) : undefined;
    if (remote) {
      Object.assign(remote, { state: "connected", remote: peer, address: "127.0.0.1", port: host.port });
      Object.assign(peer, { state: "connected", remote });
      remote.notify("connect", peer.attempt.data);
      peer.notify("connect", 0);
    } else if (clock().now() > peer.attempt.deadline) {
      peer.state = "disconnected";
      peer.notify("disconnect", 0);
    }
  }
}

function send({ host, remote }: Peer, data: Value, channel: Value): Results {
  const packet = checkString(data, 2);
  if (!remote) return -1;
  host.sent += packet.length;
  remote.host.received += packet.length;
  remote.notify("receive", packet, optionalInteger(channel, 3, 0));
  return 0;
}

function drop(peer: Peer, data?: Value): Results {
  peer.remote?.notify("disconnect", optionalInteger(data, 2, 0));
  for (const end of peer.remote ? [peer.remote, peer] : [peer])
    Object.assign(end, { state: "disconnected", remote: undefined });
  return none;
}

function disconnect(peer: Peer, data: Value): Results {
  if (peer.remote) peer.notify("disconnect", 0);
  return drop(peer, data);
}

const peerType: UserdataType<Peer> = new UserdataType<Peer>("enet_peer", ({ address, port }) => `${address}:${port}`, {
  send,
  disconnect,
  disconnect_later: disconnect,
  disconnect_now: drop,
  reset: (peer) => drop(peer),
  state: ({ state }) => state,
  index: (peer) => peer.host.peers.indexOf(peer) + 1,
  connect_id: (peer) => (peer.remote ? peer.host.port + peer.port : 0),
  receive: () => none,
  // Nothing is lost or late within one page, so these have nothing to measure or tune.
  ...{ round_trip_time: () => 1, last_round_trip_time: () => 1, ping: () => none, throttle_configure: () => none },
  ping_interval: (_peer, interval = 500) => interval,
  timeout: (_peer, limit = 32, least = 5000, most = 30000) => [limit, least, most],
});

const hostType = new UserdataType<Host>("enet_host", (host) => `userdata: ${addressOf(host)}`, {
  connect: (host, target, _channels, data) => {
    const [[address, port], peer] = [parseAddress(target), freePeerOf(host)];
    if (!peer) throw libraryError("Failed to create peer");
    const attempt = { data: optionalInteger(data, 4, 0), deadline: clock().now() + CONNECTION_TIMEOUT };
    return Object.assign(peer, { state: "connecting", address, port, attempt }).handle;
  },
  check_events: (host) => host.events.shift(),
  broadcast: (host, data, channel) => (host.peers.forEach((peer) => send(peer, data, channel)), none),
  flush: (host) => (connectPeers(host), none),
  destroy: (host) => {
    for (const peer of host.peers) drop(peer);
    if (hosts.get(host.port) === host) hosts.delete(host.port);
    return none;
  },
  get_peer: ({ peers }, position) => {
    const peer = peers[checkInteger(position, 2) - 1] as Peer | undefined;
    if (!peer) throw argumentError(2, "Invalid peer index");
    return peer.handle;
  },
  get_socket_address: ({ address, port }) => `${address}:${port}`,
  peer_count: ({ peers }) => peers.length,
  service_time: () => Math.floor(clock().now() * 1000),
  total_sent_data: ({ sent }) => sent,
  total_received_data: ({ received }) => received,
  ...{ bandwidth_limit: () => none, channel_limit: () => none, compress_with_range_coder: () => true },
});

function* service(self: Value, milliseconds: Value): Waiting<Value> {
  const host = hostType.contentOf(self);
  connectPeers(host);
  const wait = new Wait(() => host.events.length > 0, optionalInteger(milliseconds, 2, 0) / 1000);
  while (!wait.isOver()) yield wait;
  return host.events.shift();
}

hostType.methods.service = waitingFunction(service, (event) => event);

function createHost(bindTo: Value, peerCount: Value): Results {
  const [address, asked] = bindTo === undefined ? ["0.0.0.0", 0] : parseAddress(bindTo);
  const count = optionalInteger(peerCount, 2, DEFAULT_PEER_COUNT);
  let port = asked || FIRST_FREE_PORT;
  while (!asked && hosts.has(port)) port++;
  if (hosts.has(port) || !isOwnAddress(address) || count > MOST_PEERS) {
    return [undefined, "enet: failed to create host (already listening?)"];
  }
  const host: Host = { address, port, peers: [], events: [], sent: 0, received: 0 };
  host.peers = Array.from({ length: count }, () => new Peer(host));
  onStop(forgetHosts);
  hosts.set(port, host);
  return hostType.make(host);
}

export function enet({ state }: World): void {
  state.preload.enet = () => tableOf({ host_create: createHost, linked_version: () => "1.3.13" });
}
