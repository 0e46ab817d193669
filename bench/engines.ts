// Runs a benchmark program in desktop LÖVE, love.js or lovec.
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { packageRoot } from "../cli/package.js";
import { listen, sendFile } from "../cli/serve/server.js";
import { launchChromium } from "../tests/support/chromium.js";
import { scratchFolder } from "../tests/support/scratch.js";

export const ENGINES = ["desktop", "love.js", "lovec"] as const;
export type Engine = (typeof ENGINES)[number];

export interface Run {
  lines: string[];
  /** In a browser: what was downloaded, and the time from the request to the first printed line. */
  start?: { gzippedBytes: number; milliseconds: number };
}

/** Looks into a page while it plays. */
export interface Watcher {
  prepare(page: Page): Promise<void>;
  onLine(line: string): void;
}

const LAST_LINE = "BENCH done";
const PATIENCE_SECONDS = 900;
const LOVE_JS = "love.js@11.4.1";
const LOVE_JS_FOLDER = path.join(packageRoot, "node_modules/.cache/love.js");

function runDesktop(program: string): Promise<Run> {
  const home = scratchFolder({}, "home");
  const env = { ...process.env, HOME: home, XDG_DATA_HOME: home, ALSOFT_DRIVERS: "null" };
  const command = ["-a", "timeout", String(PATIENCE_SECONDS), "stdbuf", "-oL", "love", program];
  const child = spawn("xvfb-run", command, { env, stdio: ["ignore", "pipe", "ignore"], detached: true });
  const lines: string[] = [];
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", () => reject(new Error(`LÖVE ended early:\n${lines.join("\n")}`)));
    readline.createInterface({ input: child.stdout }).on("line", (line) => {
      if (line !== LAST_LINE) return void lines.push(line);
      resolve({ lines });
      process.kill(-(child.pid as number));
    });
  });
}

function build(engine: Engine, program: string): string {
  const out = path.join(scratchFolder(), "dist");
  const loveJs = path.join(LOVE_JS_FOLDER, "node_modules/love.js/index.js");
  if (engine === "love.js" && !fs.existsSync(loveJs)) {
    execFileSync("npm", ["install", "--prefix", LOVE_JS_FOLDER, "--ignore-scripts", LOVE_JS], { stdio: "inherit" });
  }
  const command =
    engine === "lovec"
      ? [path.join(packageRoot, "cli/lovec.js"), "build", program, "--out", out]
      : [loveJs, "-c", "-t", "game", "-m", String(512 * 2 ** 20), program, out];
  execFileSync(process.execPath, command, { stdio: ["ignore", "ignore", "inherit"] });
  return out;
}

async function runInBrowser(folder: string, watcher?: Watcher): Promise<Run> {
  const served = new Map<string, Uint8Array>();
  const server = await listen(0, (name, _request, response) => {
    const file = path.join(folder, name);
    if (fs.statSync(file, { throwIfNoEntry: false })?.isFile()) served.set(name, fs.readFileSync(file));
    sendFile(served, name, response);
  });
  const browser = await launchChromium(["--autoplay-policy=no-user-gesture-required", "--mute-audio"]);
  try {
    const page = await browser.newPage();
    await watcher?.prepare(page);
    // The GPU process starts once for a browser, not for a game.
    await page.evaluate("void document.createElement('canvas').getContext('webgl2')");
    const lines: string[] = [];
    const requested = performance.now();
    let milliseconds = 0;
    page.on("console", (message) => {
      if (message.type() !== "log") return;
      milliseconds ||= performance.now() - requested;
      lines.push(message.text());
      watcher?.onLine(message.text());
    });
    const timeout = PATIENCE_SECONDS * 1000;
    const ended = page.waitForEvent("console", { predicate: (message) => message.text() === LAST_LINE, timeout });
    await Promise.all([ended, page.goto(server.url, { waitUntil: "commit" })]);
    const gzippedBytes = [...served.values()].reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
    return { lines, start: { gzippedBytes, milliseconds } };
  } finally {
    await browser.close();
    await server.close();
  }
}

/** `name` is a folder of `bench/programs`. */
export function runProgram(engine: Engine, name: string, watcher?: Watcher): Promise<Run> {
  const program = path.join(packageRoot, "bench/programs", name);
  return engine === "desktop" ? runDesktop(program) : runInBrowser(build(engine, program), watcher);
}
