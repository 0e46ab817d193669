// Times `lovec dev` from saving main.lua until the edited game has presented a frame: npm run bench:reload -- GAME
import fs from "node:fs";
import path from "node:path";
import { launchChromium } from "../tests/support/chromium.js";
import { startDev } from "../tests/support/command.js";
import { scratchFolder } from "../tests/support/scratch.js";

const EDITS = 9;

/** It shares the first line, and prints once the first frame is presented. */
function marker(edit: number): string {
  return `do local present = love.graphics.present function love.graphics.present() present() love.graphics.present = present print("edit ${edit}") end end `;
}

const folder = scratchFolder();
fs.cpSync(process.argv[2] ?? "fixtures/fireflies", folder, { recursive: true });
const main = path.join(folder, "main.lua");
const source = fs.readFileSync(main, "latin1");
const [dev, browser] = await Promise.all([startDev(folder), launchChromium()]);
try {
  const page = await browser.newPage();
  await page.goto(dev.url);
  const times: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    await page.waitForTimeout(1000);
    const shown = page.waitForEvent("console", (message) => message.text() === `edit ${edit}`);
    const started = performance.now();
    fs.writeFileSync(main, marker(edit) + source, "latin1");
    const built = await dev.waitFor(/Built in \d+ ms/);
    await shown;
    times.push(Math.round(performance.now() - started));
    console.log(`${built}, on screen after ${times.at(-1)} ms`);
  }
  console.log(`median ${times.sort((a, b) => a - b)[EDITS >> 1]} ms`);
} finally {
  dev.stop();
  await browser.close();
}
