// The `socket` module: its clock, its helpers for errors, and what it says of the network.
import { clock } from "../../love/timer/clock.js";
import { sleep } from "../../love/thread/wait.js";
import { checkInteger, checkNumber, checkString, optionalNumber } from "../../lua/arguments.js";
import { callable, callSteps, fromTwin } from "../../lua/call.js";
import { LuaError } from "../../lua/errors/raise.js";
import {
  isTruthy,
  listOf,
  none,
  pack,
  Table,
  tableOf,
  type LuaFunction,
  type Results,
  type Value,
} from "../../lua/value.js";
import { waitingFunction } from "../thread/waiting.js";
import { BLOCK_SIZE, chooser } from "./ltn12.js";
import { addressFor, connectTo, isOwnAddress, listenAt, newTcp, newUdp, NO_SUCH_HOST } from "./sockets.js";

/** The errors that `try` raised, which `protect` turns back into results. */
const tried = new WeakSet<object>();

function newTry(finalize: Value): LuaFunction {
  return (...results) => {
    if (isTruthy(results[0])) return pack(results);
    if (isTruthy(finalize)) callable(finalize)();
    const wrapped = listOf([results[1]]);
    tried.add(wrapped);
    throw new LuaError(wrapped);
  };
}

function protect(run: Value): LuaFunction {
  return fromTwin(function* (...args) {
    try {
      return yield* callSteps(run, ...args);
    } catch (thrown) {
      if (!(thrown instanceof LuaError && thrown.value instanceof Table && tried.has(thrown.value))) throw thrown;
      return [undefined, thrown.value.Δarray[0]];
    }
  });
}

function lookUp(host: Value, answer: (address: string, details: Table) => Results): Results {
  const name = checkString(host, 1);
  const address = addressFor(name);
  if (address === undefined) return [undefined, NO_SUCH_HOST];
  return answer(address, tableOf({ name, alias: new Table(), ip: listOf([address]) }));
}

function openDns(): Table {
  return tableOf({
    gethostname: () => "localhost",
    toip: (host) => lookUp(host, (address, details) => [address, details]),
    tohostname: (host) =>
      lookUp(host, (address, details) => (isOwnAddress(address) ? ["localhost", details] : [undefined, NO_SUCH_HOST])),
    getaddrinfo: (host) => lookUp(host, (addr) => listOf([tableOf({ family: "inet", addr })])),
    getnameinfo: (host) => lookUp(host, (address) => listOf([isOwnAddress(address) ? "localhost" : address])),
  });
}

export function openSocket(): Table {
  return tableOf({
    _VERSION: "LuaSocket 3.0-rc1",
    BLOCKSIZE: BLOCK_SIZE,
    // Sleeps count, though they return at once.
    gettime: () => (performance.timeOrigin + performance.now()) / 1000 + clock().lead,
    sleep: waitingFunction(
      (seconds) => sleep(checkNumber(seconds, 1)),
      () => none,
    ),
    select: waitingFunction(
      (_readers, _writers, timeout) => sleep(optionalNumber(timeout, 3, 0)),
      () => [new Table(), new Table(), "timeout"],
    ),
    skip: (count, ...values) => pack(values.slice(checkInteger(count, 1))),
    try: newTry(undefined),
    newtry: newTry,
    protect,
    choose: chooser,
    dns: openDns(),
    ...{ tcp: newTcp, tcp4: newTcp, tcp6: newTcp, udp: newUdp, udp4: newUdp, udp6: newUdp },
    ...{ bind: listenAt, connect: connectTo, connect4: connectTo, connect6: connectTo },
  });
}
