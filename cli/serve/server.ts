import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { HASHED_NAME } from "../build/hashed.js";
import { PAGE_FILE } from "../output/record.js";
import type { Files } from "../project/files.js";

const LOOPBACK = "127.0.0.1";
const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".map": "application/json",
  ".txt": "text/plain; charset=utf-8",
};

export type Handler = (name: string, request: http.IncomingMessage, response: http.ServerResponse) => void;

export interface Server {
  /** The address, ending in `/`. */
  url: string;
  close(): Promise<void>;
}

/** Another site can point a name of its own at the loopback address, or post here from a visitor's browser. */
function isFromHere({ headers: { host, origin } }: http.IncomingMessage): boolean {
  return /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(host ?? "") && (!origin || origin === `http://${host}`);
}

/** Answers from memory, so no path can lead to the disk. */
export function sendFile(files: Files, name: string, response: http.ServerResponse): void {
  const bytes = files.get(name);
  if (!bytes) return void response.writeHead(404).end("Not found");
  response.writeHead(200, {
    "content-type": CONTENT_TYPES[path.extname(name)] ?? "application/octet-stream",
    "content-length": bytes.length,
    "cache-control": HASHED_NAME.test(name) ? "max-age=3600, immutable" : "no-store",
  });
  response.end(bytes);
}

/** Serves on the loopback address. Port 0 takes a free one. */
export async function listen(port: number, handle: Handler): Promise<Server> {
  const server = http.createServer((request, response) => {
    if (!isFromHere(request)) return void response.writeHead(403).end("This server answers only localhost.");
    const name = (request.url ?? "/").replace(/^\/|\?.*/g, "").replace(/(?<=^|\/)$/, PAGE_FILE);
    handle(name, request, response);
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(port, LOOPBACK, resolve));
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
