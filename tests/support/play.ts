// Builds a game and plays it in Chromium. A test file shares one browser; each game has an origin and storage of its own.
import path from "node:path";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { compileGame, type CompileOptions } from "../../cli/build/compile.js";
import { buildSite, type SiteOptions } from "../../cli/build/site.js";
import { packageRoot } from "../../cli/package.js";
import type { Files } from "../../cli/project/files.js";
import { readProject } from "../../cli/project/project.js";
import { listen, sendFile } from "../../cli/serve/server.js";
import { launchChromium } from "./chromium.js";
import { decodePng, type Picture } from "./pictures.js";
import { scratchFolder, type GameFiles } from "./scratch.js";

const PATIENCE_MS = 90_000;

export type BuildOptions = CompileOptions & SiteOptions;

export interface PageOptions {
  /** Playwright's settings: the viewport, `deviceScaleFactor`, `hasTouch` and so on. */
  context?: BrowserContextOptions;
  /** Runs before the page is opened: the place for `addInitScript` and `route`. */
  prepare?(page: Page): Promise<unknown>;
}

let browser: Promise<Browser> | undefined;
const cleanups: (() => Promise<void>)[] = [];

afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});
afterAll(async () => (await browser)?.close());

/** A page with a game on it. It closes when the test ends. */
export class Game {
  /** What the game has printed, a line each. */
  readonly lines: string[] = [];
  /** Uncaught exceptions and `console.error`, which includes the error screen's text. */
  readonly errors: string[] = [];
  private linesSeen = 0;
  private hasThrown = false;

  constructor(readonly page: Page) {
    page.on("pageerror", (error) => {
      this.hasThrown = true;
      this.errors.push(error.stack ?? error.message);
    });
    page.on("console", (message) => {
      if (message.type() === "log") this.lines.push(...message.text().split("\n"));
      if (message.type() === "error") this.errors.push(message.text());
    });
  }

  /** Waits for a line that equals or matches `wanted`, after the last one waited for. An error in the game ends it. */
  async waitForLine(wanted: string | RegExp): Promise<string> {
    const errorsBefore = this.linesSeen === 0 ? 0 : this.errors.length;
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await this.page.waitForTimeout(10)) {
      while (this.linesSeen < this.lines.length) {
        const line = this.lines[this.linesSeen++];
        if (typeof wanted === "string" ? line === wanted : wanted.test(line)) return line;
      }
      const hasFailed = this.errors.length > errorsBefore && (await this.state()) === "error";
      if ((hasFailed || this.hasThrown) && this.linesSeen === this.lines.length) break;
    }
    throw new Error(`The game never printed ${wanted}.\n${this.report()}`);
  }

  /** Waits until the game has quit or shows the error screen, and says which. */
  async waitForEnd(): Promise<"quit" | "error"> {
    return (await this.waitForState(["quit", "error"])) as "quit" | "error";
  }

  /** Waits until the loading screen has gone. */
  async waitForStart(): Promise<void> {
    await this.waitForState(["running", "quit", "error"]);
  }

  /** The canvas as the player sees it. */
  async screenshot(): Promise<Picture> {
    return decodePng(await this.page.locator("canvas").first().screenshot());
  }

  private async state(): Promise<string | undefined> {
    return this.page.evaluate(() => document.documentElement.dataset.lovec).catch(() => "loading");
  }

  private async waitForState(wanted: string[]): Promise<string> {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await this.page.waitForTimeout(20)) {
      const state = await this.state();
      if (state !== undefined && wanted.includes(state)) return state;
      if (state === undefined && this.hasThrown) break;
    }
    throw new Error(`The game never reached ${wanted.join(" or ")}.\n${this.report()}`);
  }

  private report(): string {
    return [...this.lines.slice(-20).map((line) => line.slice(0, 200)), ...this.errors].join("\n");
  }
}

/** Builds in memory. `game` is a path from the project's root, or the files themselves. */
export async function buildGame(game: string | GameFiles, options: BuildOptions = {}): Promise<Files> {
  const location = typeof game === "string" ? path.resolve(packageRoot, game) : scratchFolder(game);
  return (await buildSite(compileGame(readProject(location), options), options)).files;
}

/** Serves files from a subfolder of a new origin until the test ends, and returns the page's address. */
export async function serve(files: Files): Promise<string> {
  const inSubfolder: () => Files = () => new Map([...files].map(([name, bytes]) => [`play/${name}`, bytes]));
  const server = await listen(0, (name, _request, response) => sendFile(inSubfolder(), name, response));
  cleanups.push(server.close);
  return `${server.url}play/index.html`;
}

export async function open(url: string, options: PageOptions = {}): Promise<Game> {
  browser ??= launchChromium();
  const settings = { viewport: { width: 1280, height: 720 }, timezoneId: "UTC", ...options.context };
  const context = await (await browser).newContext(settings);
  cleanups.push(() => context.close());
  const game = new Game(await context.newPage());
  await options.prepare?.(game.page);
  await game.page.goto(url, { waitUntil: "commit" });
  return game;
}

/** Builds, serves and opens a game. */
export async function play(game: string | GameFiles, options: PageOptions & BuildOptions = {}): Promise<Game> {
  return open(await serve(await buildGame(game, options)), options);
}
