// `collectgarbage` and `newproxy`.
import { checkOption, optionalInteger } from "../arguments.js";
import { argumentError } from "../errors/raise.js";
import { finalizeCollected, setFinalizer } from "../finalizers.js";
import { getMetatable } from "../metatable.js";
import type { Host } from "../state.js";
import { forgetWeakSnapshots } from "../table/next.js";
import { isTruthy, Table, Userdata, type LuaFunction, type Value } from "../value.js";

const OPTIONS = ["stop", "restart", "collect", "count", "step", "setpause", "setstepmul", "isrunning"] as const;
const DEFAULT_TUNING = 200;

const proxyMetatables = new WeakSet<Table>();

/** `__gc` gets a new proxy with the same metatable. */
function finalizerFor(metatable: Table): () => void {
  return () => {
    if (typeof metatable.__gc === "function") metatable.__gc(new Userdata(undefined, metatable));
  };
}

export function newproxy(model: Value): Userdata {
  if (!isTruthy(model)) return new Userdata(undefined);
  const metatable = model === true ? new Table() : getMetatable(model);
  if (!metatable || (model !== true && !proxyMetatables.has(metatable))) {
    throw argumentError(1, "boolean or proxy expected");
  }
  proxyMetatables.add(metatable);
  const proxy = new Userdata(undefined, metatable);
  setFinalizer(proxy, finalizerFor(metatable));
  return proxy;
}

function collect(host: Host): void {
  if (!host.collectGarbage) return;
  forgetWeakSnapshots();
  host.collectGarbage();
  finalizeCollected();
}

export function kilobytesInUse(host: Host): number {
  const { memory } = performance as { memory?: { usedJSHeapSize: number } };
  return (host.heapSize?.() ?? memory?.usedJSHeapSize ?? 0) / 1024;
}

export function makeCollectGarbage(host: Host): LuaFunction {
  const tuning = { setpause: DEFAULT_TUNING, setstepmul: DEFAULT_TUNING };
  let isRunning = true;
  return (option = "collect", amount) => {
    const name = checkOption(option, 1, OPTIONS);
    const setting = optionalInteger(amount, 2, 0);
    switch (name) {
      case "count":
        return kilobytesInUse(host);
      case "isrunning":
        return isRunning;
      case "setpause":
      case "setstepmul": {
        const previous = tuning[name];
        tuning[name] = setting;
        return previous;
      }
      case "stop":
      case "restart":
        isRunning = name === "restart";
        return 0;
      default:
        collect(host);
        // A step always ends a cycle, so a loop that waits for that ends too.
        return name === "step" ? true : 0;
    }
  };
}
