// One HTTP exchange, in byte strings. Lua's call returns the response, so outside a thread the page waits for it.
import { currentTask, wakeThreads } from "../../love/thread/scheduler.js";
import { Wait } from "../../love/thread/wait.js";
import { bytesFromString } from "../../lua/text.js";
import type { Steps } from "../../lua/value.js";
import { toText } from "../support/scalars.js";
import { waitFor } from "../thread/waiting.js";

export interface HttpRequest {
  url: string;
  method: string;
  headers: [name: string, value: string][];
  body?: string;
  /** In seconds. Only a request from a thread can have one. */
  timeout: number;
}

export interface HttpResponse {
  code: number;
  reason: string;
  headers: Record<string, string>;
  body: string;
}

/** A response, or LuaSocket's words for why there is none. */
export type Outcome = HttpResponse | string;

/** A page is not told why a request failed: the network, the host's name, or a server that forbids other sites. */
const FAILED = "connection refused";
/** Browsers set these themselves, and complain if asked to. */
const FORBIDDEN_HEADER = /^(content-length|host|connection|te|user-agent|transfer-encoding|accept-encoding)$/i;

function send({ url, method, headers, body }: HttpRequest, exchange: XMLHttpRequest, isAsync: boolean): void {
  exchange.open(method, toText(url), isAsync);
  // A request that blocks cannot ask for bytes. In this character set, the low byte of each character is one.
  exchange.overrideMimeType("text/plain; charset=x-user-defined");
  for (const [name, value] of headers) if (!FORBIDDEN_HEADER.test(name)) exchange.setRequestHeader(name, value);
  exchange.send(body === undefined ? null : (bytesFromString(body) as Uint8Array<ArrayBuffer>));
}

function outcomeOf(exchange: XMLHttpRequest): Outcome {
  if (exchange.status === 0) return FAILED;
  const lines = [...exchange.getAllResponseHeaders().matchAll(/^([^:\n]+): (.*)$/gm)];
  return {
    code: exchange.status,
    reason: exchange.statusText,
    headers: Object.fromEntries(lines.map(([, name, value]) => [name, value])),
    body: exchange.responseText.replace(/[^\0-\x7f]/g, (byte) => String.fromCharCode(byte.charCodeAt(0) & 0xff)),
  };
}

function transferAtOnce(request: HttpRequest): Outcome {
  const exchange = new XMLHttpRequest();
  try {
    send(request, exchange, false);
  } catch {
    return FAILED;
  }
  return outcomeOf(exchange);
}

export function* transfer(request: HttpRequest): Steps<Outcome> {
  // If the game comes to wait for the thread, the request is made again at once, so it must be safe to repeat.
  if (!currentTask() || !/^(GET|HEAD)$/i.test(request.method)) return transferAtOnce(request);
  const exchange = new XMLHttpRequest();
  let outcome: Outcome | undefined;
  const wait = new Wait(() => outcome !== undefined);
  wait.force = () => {
    exchange.abort();
    outcome = transferAtOnce(request);
  };
  exchange.ontimeout = () => (outcome = "timeout");
  exchange.onload = exchange.onerror = () => (outcome = outcomeOf(exchange));
  exchange.onloadend = wakeThreads;
  exchange.timeout = Math.max(0, request.timeout * 1000);
  try {
    send(request, exchange, true);
  } catch {
    return FAILED;
  }
  while (outcome === undefined) yield* waitFor(wait);
  return outcome;
}
