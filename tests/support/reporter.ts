// Drives fixtures/reporter, a game that prints its events and obeys commands.
import type { Frame, Page } from "playwright-core";
import type { Files } from "../../cli/project/files.js";
import { buildGame, Game, open, serve, type PageOptions } from "./play.js";

let built: Promise<Files> | undefined;

export function reporterFiles(): Promise<Files> {
  return (built ??= buildGame("fixtures/reporter"));
}

/** The game is 320 by 240, so by default it is drawn twice the size, 80 pixels from the left. */
export async function openReporter(options: PageOptions = {}, url?: string): Promise<Game> {
  const context = { viewport: { width: 800, height: 480 }, ...options.context };
  const game = await open(url ?? (await serve(await reporterFiles())), { ...options, context });
  await game.waitForLine("ready");
  return game;
}

/** Opens another tab, with the same storage. */
export async function openTab(beside: Game, url: string): Promise<Game> {
  const game = new Game(await beside.page.context().newPage());
  await game.page.goto(url);
  await game.waitForLine("ready");
  return game;
}

export async function send(target: Page | Frame, ...words: string[]): Promise<void> {
  await target.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, words.join("\t"));
}

/** Runs a command, and gives its results. */
export async function ask(game: Game, name: string, ...args: string[]): Promise<string> {
  await send(game.page, name, ...args);
  return (await game.waitForLine(new RegExp(`^${name}:`))).slice(name.length + 2);
}

export async function expectLines(game: Game, ...lines: (string | RegExp)[]): Promise<void> {
  for (const line of lines) await game.waitForLine(line);
}
