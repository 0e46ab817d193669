// LuaSocket's encodings. Each takes what the last call left over and the next chunk; without a chunk, it finishes.
import { checkNumber, checkString, optionalNumber, optionalString } from "../../lua/arguments.js";
import { tableOf, type LuaFunction, type Results, type Table, type Value } from "../../lua/value.js";
import { chooser, cycle } from "./ltn12.js";

const LINE_LENGTH = 76;
const CRLF = "\r\n";

type Coder = (text: string, isLast: boolean, extra: Value) => [output: string, leftOver: string];

function inChunks(code: Coder): LuaFunction {
  return (first, second, extra) => {
    if (first === undefined) return [undefined, undefined];
    const isLast = second === undefined;
    const [output, leftOver] = code(checkString(first, 1) + optionalString(second, 2, ""), isLast, extra);
    return isLast ? [output || undefined, undefined] : [output, leftOver];
  };
}

const toBase64: Coder = (text, isLast) => {
  const end = isLast ? text.length : text.length - (text.length % 3);
  return [btoa(text.slice(0, end)), text.slice(end)];
};

const fromBase64: Coder = (text) => {
  const digits = text.replace(/[^A-Za-z0-9+/=]/g, "");
  const end = digits.length - (digits.length % 4);
  // Padding may come in the middle, and badly formed.
  const decodeGroup = (group: string): string => {
    const size = group[2] === "=" ? 1 : group[3] === "=" ? 2 : 3;
    return atob(group.replaceAll("=", "A")).slice(0, size);
  };
  return [digits.slice(0, end).replace(/..../g, decodeGroup), digits.slice(end)];
};

function quote(text: string): string {
  return text.replace(/./gs, (byte) => `=${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`);
}

const toQuoted: Coder = (text, isLast, marker) => {
  // Whether a space or a return stays as it is depends on the bytes after it.
  const undecided = /(?:[ \t](?!\r\n).?|\r)$/s.exec(text.slice(-2))?.[0] ?? "";
  const lineEnd = optionalString(marker, 3, CRLF);
  const decided = text.slice(0, text.length - undecided.length);
  const output = decided.replace(/\r\n|[ \t](?=\r\n)|[^ \t!-<>-~]/g, (it) => (it === CRLF ? lineEnd : quote(it)));
  if (!isLast) return [output, undecided];
  return [undecided === "" ? output : `${output}${undecided.replace(/[^!-<>-~]/g, quote)}=${CRLF}`, ""];
};

const fromQuoted: Coder = (text) => {
  let leftOver = "";
  const output = text.replace(/=..|=.?$|\r\n|\r$|[^\t -~]/gs, (token, at: number) => {
    if (token === CRLF) return token;
    if (token[0] !== "=" && token !== "\r") return "";
    if (token.length < 3) return at + token.length === text.length ? ((leftOver = token), "") : "";
    if (token === `=${CRLF}`) return "";
    return /^=[\da-f]{2}$/i.test(token) ? String.fromCharCode(parseInt(token.slice(1), 16)) : token;
  });
  return [output, leftOver];
};

/** `roomFor` is how much of a line a byte needs, and `lineBreak` is what a line that is too long ends with. */
function wrapper(lineBreak: string, roomFor: (byte: string) => number): LuaFunction {
  return (room, chunk, lineLength) => {
    let left = checkNumber(room, 1);
    const length = optionalNumber(lineLength, 3, LINE_LENGTH);
    if (chunk === undefined) return [left < length ? lineBreak : undefined, length];
    const output = checkString(chunk, 2).replace(/./gs, (byte) => {
      if (byte === "\r") return "";
      if (byte === "\n") return ((left = length), CRLF);
      const isFull = left < roomFor(byte);
      left = (isFull ? length : left) - 1;
      return isFull ? lineBreak + byte : byte;
    });
    return [output, left];
  };
}

function eol(context: Value, chunk: Value, marker: Value): Results {
  if (chunk === undefined) return [undefined, 0];
  const lineEnd = optionalString(marker, 3, CRLF);
  let previous = checkNumber(context, 1);
  const output = checkString(chunk, 2).replace(/./gs, (byte) => {
    const [last, code] = [previous, byte.charCodeAt(0)];
    const isLineEnd = byte === "\r" || byte === "\n";
    previous = isLineEnd && last === 0 ? code : 0;
    return isLineEnd ? (last === 0 || last === code ? lineEnd : "") : byte;
  });
  return [output, previous];
}

/** Doubles a dot that begins a line. The state counts the bytes of CRLF just seen. */
function dot(context: Value, chunk: Value): Results {
  if (chunk === undefined) return [undefined, 2];
  const before = CRLF.slice(0, checkNumber(context, 1));
  const text = (before + checkString(chunk, 2)).replaceAll(`${CRLF}.`, `${CRLF}..`);
  return [text.slice(before.length), text.endsWith(CRLF) ? 2 : Number(text.endsWith("\r"))];
}

export function openMime(): Table {
  const [b64, unb64, qp, unqp] = [toBase64, fromBase64, toQuoted, fromQuoted].map(inChunks);
  const wrp = wrapper(CRLF, () => 1);
  const qpwrp = wrapper(`=${CRLF}`, (byte) => (byte === "=" ? 4 : 2));
  const wrapText: LuaFunction = (length = LINE_LENGTH) => cycle(wrp, length, length);
  const encodet = tableOf({
    base64: () => cycle(b64, ""),
    "quoted-printable": (mode) => cycle(qp, "", mode === "binary" ? "=0D=0A" : CRLF),
  });
  const decodet = tableOf({ base64: () => cycle(unb64, ""), "quoted-printable": () => cycle(unqp, "") });
  const wrapt = tableOf({
    text: wrapText,
    base64: wrapText,
    default: wrapText,
    "quoted-printable": () => cycle(qpwrp, LINE_LENGTH, LINE_LENGTH),
  });
  return tableOf({
    _VERSION: "MIME 1.0.3",
    ...{ b64, unb64, qp, unqp, wrp, qpwrp, eol, dot, encodet, decodet, wrapt },
    encode: chooser(encodet),
    decode: chooser(decodet),
    wrap: chooser(wrapt),
    normalize: (marker) => cycle(eol, 0, marker),
    stuff: () => cycle(dot, 2),
  });
}
