// `socket.http.request`, made by the browser.
import { index } from "../../lua/access.js";
import { checkString, checkTable, optionalNumber, optionalString } from "../../lua/arguments.js";
import { fromTwin } from "../../lua/call.js";
import { fieldNames } from "../../lua/table/fields.js";
import { all, isTruthy, Table, tableOf, type Steps, type Value } from "../../lua/value.js";
import { pumpAll, stringSource } from "./ltn12.js";
import { transfer, type HttpRequest, type HttpResponse } from "./transfer.js";
import { buildUrl, parseUrl, readUrl } from "./url.js";

const DEFAULT_TIMEOUT = 60;

function headersOf(value: Value): HttpRequest["headers"] {
  return value instanceof Table ? fieldNames(value).map((name) => [name, checkString(value[name] as Value, 1)]) : [];
}

/** The request that a table describes, or why it describes none. */
function readRequest(fields: Table, timeout: number): HttpRequest | string {
  if (!isTruthy(fields.url as Value) && fields.host === undefined) return "invalid url";
  const text = optionalString(fields.url as Value, 1, "");
  const given = readUrl(fields);
  const url = { ...parseUrl(text), ...given };
  if (url.host === undefined) return `invalid host '${url.authority ?? ""}'`;
  const headers = headersOf(fields.headers as Value);
  if (url.user !== undefined && url.password !== undefined) {
    headers.push(["authorization", `Basic ${btoa(`${url.user}:${url.password}`)}`]);
  }
  let body: string | undefined;
  if (isTruthy(fields.source as Value)) {
    body = "";
    const gather = (chunk: Value): number => ((body += optionalString(chunk, 1, "")), 1);
    const [isWhole, problem] = all(pumpAll(fields.source as Value, gather, fields.step as Value));
    if (!isWhole) return checkString(problem, 1);
  }
  // A browser refuses plain HTTP from a secure page, so HTTPS is the only chance there.
  const scheme = url.scheme === "https" || globalThis.location?.protocol === "https:" ? "https" : "http";
  const address = buildUrl({ ...url, scheme, user: undefined, userinfo: undefined, fragment: undefined });
  return { url: address, method: optionalString(fields.method as Value, 1, "GET"), headers, body, timeout };
}

function describe({ code, headers, reason }: HttpResponse): Value[] {
  return [code, tableOf(headers), `HTTP/1.1 ${code} ${reason}`];
}

function simpleForm(url: Value, body: Value): Table {
  if (!isTruthy(body)) return tableOf({ url });
  const headers = tableOf({ "content-type": "application/x-www-form-urlencoded" });
  return tableOf({ url, method: "POST", headers, source: stringSource(body) });
}

export function openHttp(): Table {
  const http = tableOf({ TIMEOUT: DEFAULT_TIMEOUT, USERAGENT: "LuaSocket 3.0-rc1" });
  http.request = fromTwin(function* (first, body): Steps {
    const fields = typeof first === "string" ? simpleForm(first, body) : checkTable(first, 1);
    const request = readRequest(fields, optionalNumber(index(http, "TIMEOUT"), 0, DEFAULT_TIMEOUT));
    const response = typeof request === "string" ? request : yield* transfer(request);
    if (typeof response === "string") return [undefined, response];
    if (typeof first === "string") return [response.body, ...describe(response)];
    const sink = (fields.sink as Value) ?? (() => 1);
    const [isWhole, problem] = all(pumpAll(stringSource(response.body), sink, fields.step as Value));
    return isWhole ? [1, ...describe(response)] : [undefined, problem];
  });
  return http;
}
