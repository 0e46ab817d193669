// `socket.url`, which works by the generic syntax of RFC 2396 and so is more lenient than a browser's `URL`.
import { checkString, checkTable, optionalString } from "../../lua/arguments.js";
import { fieldNames } from "../../lua/table/fields.js";
import { isTruthy, listOf, Table, tableOf, type Results, type Value } from "../../lua/value.js";

// prettier-ignore
const PARTS = [
  "scheme", "authority", "path", "params", "query", "fragment", "userinfo", "host", "port", "user", "password",
] as const;

type Url = Partial<Record<(typeof PARTS)[number], string>>;

const URL_FORM = /^(?:([a-z\d][a-z\d+.-]*):)?(?:\/\/([^/#]*))?([^?;#]*)(?:;([^?#]*))?(?:\?([^#]*))?(?:#(.*))?$/is;
const AUTHORITY_FORM = /^(?:([^@]*)@)?(.*?)(?::([^:\]]*))?$/s;

function percentEncode(byte: string): string {
  return `%${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

function unescape(value: Value): string {
  return checkString(value, 1).replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

export function parseUrl(text: string): Url {
  const [, scheme, authority, path, params, query, fragment] = URL_FORM.exec(text) ?? [];
  const url: Url = { scheme, authority, path: path || undefined, params, query, fragment };
  if (authority === undefined) return url;
  const [, userinfo, host, port] = AUTHORITY_FORM.exec(authority) ?? [];
  const [, user, password] = userinfo === undefined ? [] : (/^(.*?)(?::([^:]*))?$/s.exec(userinfo) ?? []);
  return { ...url, userinfo, host: host.replace(/^\[(.+)\]$/s, "$1") || undefined, port, user, password };
}

export function readUrl(table: Table): Url {
  const present = PARTS.filter((name) => isTruthy(table[name] as Value));
  return Object.fromEntries(present.map((name) => [name, checkString(table[name] as Value, 1)]));
}

function around(before: string, part: string | undefined, after: string = ""): string {
  return part === undefined ? "" : before + part + after;
}

export function buildUrl(url: Url): string {
  let { authority } = url;
  if (url.host !== undefined) {
    const userinfo = url.user === undefined ? url.userinfo : url.user + around(":", url.password);
    authority =
      around("", userinfo, "@") + (url.host.includes(":") ? `[${url.host}]` : url.host) + around(":", url.port);
  }
  const path = buildPath(parsePath(url.path));
  const tail = around(";", url.params) + around("?", url.query) + around("#", url.fragment);
  return around("", url.scheme, ":") + around("//", authority) + path + tail;
}

function parse(text: Value, defaults: Value): Results {
  if (!isTruthy(text) || text === "") return [undefined, "invalid url"];
  const parsed = new Table();
  if (defaults instanceof Table) for (const name of fieldNames(defaults)) parsed[name] = defaults[name];
  for (const [name, part] of Object.entries(parseUrl(checkString(text, 1))))
    if (part !== undefined) parsed[name] = part;
  return parsed;
}

function parsePath(value: Value): Table {
  const path = optionalString(value, 1, "");
  const segments = listOf(path.split("/").filter(Boolean).map(unescape));
  if (path.startsWith("/")) segments.is_absolute = 1;
  if (path.endsWith("/")) segments.is_directory = 1;
  return segments;
}

function buildPath(value: Value, isUnsafe?: Value): string {
  const segments = checkTable(value, 1);
  const names = segments.Δarray.map((segment) => checkString(segment, 1));
  const written = isTruthy(isUnsafe) ? names : names.map((it) => it.replace(/[^\w.!~*'():@&=+$,-]/g, percentEncode));
  const [start, end] = [segments.is_absolute, names.length > 0 && segments.is_directory] as Value[];
  return (isTruthy(start) ? "/" : "") + written.join("/") + (isTruthy(end) ? "/" : "");
}

function resolvePath(base: string, relative: string): string {
  if (relative.startsWith("/")) return relative;
  const names: string[] = [];
  const given = (base.replace(/[^/]*$/, "") + relative).split("/");
  for (const name of given) {
    const canGoUp = names.length > 0 && !["", ".."].includes(names[names.length - 1]);
    if (name === ".." && canGoUp) names.pop();
    else if (name !== ".") names.push(name);
  }
  const isFolder = /^\.\.?$/.test(given[given.length - 1]) && names.at(-1) !== "..";
  return names.join("/") + (isFolder ? "/" : "");
}

function absolute(baseValue: Value, relativeValue: Value): Results {
  const baseText = baseValue instanceof Table ? buildUrl(readUrl(baseValue)) : optionalString(baseValue, 1, "");
  const relativeText = optionalString(relativeValue, 2, "");
  if (baseText === "") return relativeValue;
  if (relativeText === "") return baseText;
  const [base, url] = [parseUrl(baseText), parseUrl(relativeText)];
  if (url.scheme !== undefined) return relativeText;
  url.scheme = base.scheme;
  if (url.authority === undefined) {
    url.authority = base.authority;
    if (url.path === undefined && url.params === undefined) url.query ??= base.query;
    if (url.path === undefined) url.params ??= base.params;
    url.path = url.path === undefined ? base.path : resolvePath(base.path ?? "", url.path);
  }
  return buildUrl(url);
}

export function openUrl(): Table {
  return tableOf({
    _VERSION: "URL 1.0.3",
    absolute,
    build: (url) => buildUrl(readUrl(checkTable(url, 1))),
    build_path: buildPath,
    escape: (text) => checkString(text, 1).replace(/\W/g, percentEncode),
    parse,
    parse_path: parsePath,
    unescape,
  });
}
