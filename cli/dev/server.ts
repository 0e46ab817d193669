import type http from "node:http";
import { text } from "node:stream/consumers";
import { printable } from "../problem.js";
import type { Files } from "../project/files.js";
import { listen, sendFile, type Server } from "../serve/server.js";
import { UserError } from "../user-error.js";
import { CONSOLE_PATH, EVENTS_PATH, type BuildEvent } from "./client.js";

const USUAL_PORT = 8000;
const PORTS_TO_TRY = 20;
const MAX_CONSOLE_BYTES = 64 * 2 ** 20;

async function printConsole(request: http.IncomingMessage): Promise<void> {
  if (!(Number(request.headers["content-length"]) <= MAX_CONSOLE_BYTES)) throw new RangeError("Too much output");
  for (const [level, line] of JSON.parse(await text(request)) as [string, string][]) {
    (level === "error" ? process.stderr : process.stdout).write(`${printable(line)}\n`);
  }
}

/** Serves the latest build, and tells open pages about the next. */
export class DevServer {
  private files: Files = new Map();
  private event = "";
  private readonly pages = new Set<http.ServerResponse>();

  /** The game is served under `folder`, since a game with no identity keeps its saves by its address. */
  constructor(private readonly folder: string) {}

  /** Without `files`, the page stays as it is. */
  publish(event: BuildEvent, files: Files = this.files): void {
    this.files = files;
    this.event = `retry: 500\ndata: ${JSON.stringify(event)}\n\n`;
    for (const page of this.pages) page.write(this.event);
  }

  /** Without `port`, it takes the first free one from 8000, so that saves are found again next time. */
  async start(port: number | undefined): Promise<Server> {
    for (let attempt = 0; ; attempt++) {
      try {
        const server = await listen(port ?? USUAL_PORT + attempt, (...request) => this.answer(...request));
        return { ...server, url: `${server.url}${this.folder}/` };
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
        if (port === undefined && attempt < PORTS_TO_TRY) continue;
        throw new UserError(`Port ${port ?? USUAL_PORT} is in use. Choose another with --port.`);
      }
    }
  }

  private answer(name: string, request: http.IncomingMessage, response: http.ServerResponse): void {
    if (name.startsWith(`${this.folder}/`)) {
      sendFile(this.files, name.slice(this.folder.length + 1), response);
    } else if (name === EVENTS_PATH) {
      response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" }).write(this.event);
      this.pages.add(response.on("close", () => this.pages.delete(response)));
    } else if (name === CONSOLE_PATH && request.method === "POST") {
      printConsole(request).then(
        () => response.writeHead(204).end(),
        () => response.writeHead(400).end(),
      );
    } else if (name === "index.html" || name === this.folder) {
      response.writeHead(302, { location: `/${this.folder}/` }).end();
    } else {
      response.writeHead(404).end("Not found");
    }
  }
}
