import { open, play, serve } from "../support/play.js";
import { ask, expectLines, openReporter, reporterFiles, send } from "../support/reporter.js";

const GREEN = [0, 255, 0, 255];
const leftPixel = async (game) => {
  const { data, width } = await game.screenshot();
  return [...data.subarray((10 * width + 10) * 4, (10 * width + 10) * 4 + 4)];
};

test("the loading screen shows progress, and a failed download can be tried again", async () => {
  const game = await open(await serve(await reporterFiles()), {
    // The first download brings half of its bytes, and breaks when the test says so.
    prepare: (page) =>
      page.addInitScript(() => {
        // However slow the machine is, the page seems to have only just opened.
        const realNow = performance.now.bind(performance);
        performance.now = () => (window.breakDownload ? realNow() : 0);
        const realFetch = fetch;
        window.fetch = async (...args) => {
          window.fetch = realFetch;
          const bytes = new Uint8Array(await (await realFetch(...args)).arrayBuffer());
          const start = (stream) => {
            stream.enqueue(bytes.subarray(0, bytes.length >> 1));
            window.breakDownload = () => stream.error(new Error("cable cut"));
          };
          return new Response(new ReadableStream({ start }));
        };
      }),
  });
  await game.page.waitForFunction(() => Math.abs(document.querySelector("progress")?.value - 0.5) < 0.01);
  await game.page.getByRole("progressbar").waitFor({ state: "visible" });
  await game.page.evaluate(() => window.breakDownload());
  expect(await game.page.getByRole("alert").textContent()).toMatch(/Could not download .*cable cut/);
  expect(game.errors.splice(0)).toHaveLength(1);
  await game.page.getByRole("button", { name: "Retry" }).click();
  await game.waitForLine("ready");
});

test("a game that keeps centring a hidden pointer reads how far the mouse moves", async () => {
  const game = await play({
    "conf.lua": "function love.conf(t) t.window.width, t.window.height = 1280, 720 end",
    "main.lua": `love.mouse.setVisible(false)
      function love.update()
        local x, y = love.mouse.getPosition()
        love.mouse.setPosition(640, 360)
        if x ~= 640 or y ~= 360 then print(x - 640 .. " " .. y - 360) end
      end`,
  });
  await game.waitForLine("-640 -360");
  await game.page.mouse.move(100, 100);
  for (let step = 1; step <= 4; step++) {
    await game.page.mouse.move(100 + step * 10, 100 - step);
    await game.waitForLine("10 -1");
  }
  await game.page.mouse.down();
  await game.page.waitForFunction(() => document.pointerLockElement);
});

test("the picture fits the window, is sharp on a dense screen, and the mouse matches it", async () => {
  const game = await openReporter({ context: { deviceScaleFactor: 2 } });
  const canvas = game.page.locator("canvas");
  expect(await canvas.boundingBox()).toEqual({ x: 80, y: 0, width: 640, height: 480 });
  expect(await canvas.evaluate((element) => element.style.imageRendering)).toBe("pixelated");
  await game.page.mouse.click(280, 100, { button: "right" });
  await game.page.mouse.wheel(0, 200);
  await expectLines(
    game,
    "mousefocus true",
    "mousepressed 100 50 2 false 1",
    "mousereleased 100 50 2 false 1",
    /^wheelmoved 0 -[12]$/,
  );
  await game.page.mouse.move(10, 100);
  await expectLines(game, "mousemoved 0 50 -100 0 false", "mousefocus false");

  await ask(game, "mode", "highdpi");
  expect(await ask(game, "size")).toBe("320 640 2");
  await game.page.setViewportSize({ width: 160, height: 400 });
  await game.page.waitForFunction(() => document.querySelector("canvas").clientWidth === 160);
  await game.page.mouse.click(40, 200);
  await game.waitForLine("mousepressed 80 120 1 false 1");
  expect(game.lines.filter((line) => line.startsWith("resize"))).toEqual([]);

  await ask(game, "mode", "resizable");
  await game.waitForLine("resize 160 400");
  await game.page.setViewportSize({ width: 500, height: 300 });
  await game.waitForLine("resize 500 300");
});

test("fullscreen, pointer lock and sound start at the next gesture", async () => {
  const main = `
    love.window.setMode(320, 240)
    love.window.setFullscreen(true)
    love.mouse.setRelativeMode(true)
    local tone = love.audio.newSource(love.sound.newSoundData(44100))
    tone:setLooping(true)
    tone:play()
    function love.resize(width, height) print("resize", width, height, love.window.getFullscreen()) end`;
  const prepare = (page) =>
    page.addInitScript(() => {
      window.AudioContext = class extends AudioContext {
        constructor(...args) {
          super(...args);
          window.sound = this;
        }
      };
      const state = () => `${!!document.fullscreenElement} ${!!document.pointerLockElement} ${window.sound?.state}`;
      setInterval(() => console.log(state()), 50);
    });
  const game = await play({ "main.lua": main }, { prepare, context: { viewport: { width: 640, height: 360 } } });
  await expectLines(game, "resize\t640\t360\ttrue\tdesktop", "false false suspended");
  await game.page.mouse.click(100, 100);
  await game.waitForLine("true true running");
  await game.page.evaluate(() => document.exitFullscreen());
  await game.waitForLine("resize\t320\t240\tfalse\tdesktop");
});

test("a hidden tab tells the game, and does not come back with a huge dt", async () => {
  const game = await openReporter({
    // Headless tabs are never hidden, so this does what hiding does: frames stop, and an hour goes by.
    prepare: (page) =>
      page.addInitScript(() => {
        const [now, request] = [performance.now.bind(performance), requestAnimationFrame];
        const held = [];
        let [isHidden, passed] = [false, 0];
        performance.now = () => now() + passed;
        window.requestAnimationFrame = (frame) => (isHidden ? -held.push(frame) : request(frame));
        Object.defineProperty(document, "hidden", { get: () => isHidden });
        window.setHidden = (hidden) => {
          isHidden = hidden;
          if (!hidden) passed += 3_600_000;
          document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
          if (!hidden) held.splice(0).forEach(request);
        };
      }),
  });
  await game.page.keyboard.down("a");
  await game.page.evaluate(() => window.setHidden(true));
  await expectLines(game, "keyreleased a a", "focus false", "visible false");
  await game.page.evaluate(() => window.setHidden(false));
  await expectLines(game, "focus true", "visible true");
  expect(Number(await ask(game, "longest"))).toBeLessThan(60);
});

test("the game survives a lost WebGL context", async () => {
  const game = await openReporter();
  await ask(game, "size");
  expect(await leftPixel(game)).toEqual(GREEN);
  await game.page.evaluate(async () => {
    const canvas = document.querySelector("canvas");
    const loss = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    // The game runs a few frames with no context.
    const restore = loss.restoreContext.bind(loss);
    loss.restoreContext = () => undefined;
    loss.loseContext();
    for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => {
      canvas.addEventListener("webglcontextrestored", resolve);
      restore();
    });
  });
  await ask(game, "size");
  expect(await leftPixel(game)).toEqual(GREEN);
  expect(game.errors).toEqual([]);
});

test("a game restarts, ends, plays again, and shows an error that can be copied", async () => {
  const game = await openReporter({ context: { permissions: ["clipboard-read", "clipboard-write"] } });
  await ask(game, "write", "kept", "yes");
  await ask(game, "quit", "restart");
  await game.waitForLine("ready");
  expect(await ask(game, "read", "kept")).toBe("yes");
  expect(await leftPixel(game)).toEqual(GREEN);
  await ask(game, "quit");
  await game.page.getByRole("button", { name: "Play again" }).click();
  await game.waitForLine("ready");

  await send(game.page, "fail", "<b>broken</b>");
  expect(await game.waitForEnd()).toBe("error");
  await game.page.getByRole("button", { name: "Copy" }).click();
  await game.page.getByRole("button", { name: "Copied" }).waitFor();
  const shown = await game.page.locator("pre").textContent();
  expect(shown).toMatch(/main\.lua:\d+: <b>broken<\/b>[^]*main\.lua:\d+/);
  expect(await game.page.evaluate(() => navigator.clipboard.readText())).toBe(shown);
});
