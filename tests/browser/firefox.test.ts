// Playwright drives only its own build of Firefox, so an installed one is driven by Puppeteer.
import { setTimeout as sleep } from "node:timers/promises";
import { launch, type Browser } from "puppeteer-core";
import { findProgram } from "../support/chromium.js";
import { countColors, decodePng } from "../support/pictures.js";
import { buildGame, serve } from "../support/play.js";
import type { GameFiles } from "../support/scratch.js";

const executablePath = process.env.FIREFOX ?? findProgram(["firefox-esr", "firefox"]);
// On Linux, Firefox has WebGL only where there is a display.
const canRun = executablePath && (process.platform !== "linux" || process.env.DISPLAY);

(canRun ? describe : describe.skip)("in Firefox", () => {
  let browser: Browser;
  beforeAll(async () => {
    const extraPrefsFirefox = { "webgl.force-enabled": true, "network.dns.disabled": true };
    browser = await launch({ browser: "firefox", executablePath, extraPrefsFirefox, timeout: 100_000 });
  });
  afterAll(() => browser?.close());

  async function start(game: string | GameFiles) {
    const page = await browser.newPage();
    const printed: string[] = [];
    page.on("console", (message) => printed.push(message.text()));
    page.on("pageerror", (error) => printed.push(String(error)));
    await page.goto(await serve(await buildGame(game)));
    await page.waitForSelector("html[data-lovec]:not([data-lovec=loading])", { timeout: 90_000 });
    async function waitFor(text: string) {
      for (let tries = 0; tries < 1200 && !printed.join("\n").includes(text); tries++) await sleep(50);
      expect(printed.join("\n")).toContain(text);
    }
    return { page, waitFor };
  }

  test.each([
    ["fireflies", "ArrowRight", "Caught 1 of 13"],
    ["topple", " ", "New best: 1"],
  ] as const)("%s plays", async (name, key, line) => {
    const { page, waitFor } = await start(`fixtures/${name}`);
    await page.keyboard.down(key);
    await waitFor(line);
    expect(countColors(decodePng(await page.screenshot()))).toBeGreaterThan(200);
    await page.close();
  });

  test("an error has its Lua file, line and words", async () => {
    const { waitFor } = await start({ "main.lua": "local player\nprint(player.x)" });
    await waitFor("main.lua:2: attempt to index local 'player' (a nil value)");
  });
});
