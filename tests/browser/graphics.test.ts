// What only a browser does to love.graphics: lost contexts, garbage collection, tasks and dense screens.
import type { Page } from "playwright-core";
import { countColors, pixelAt } from "../support/pictures.js";
import { play } from "../support/play.js";

interface Watched {
  calls: string[];
  live: number;
  mostLive: number;
}

/** Records each WebGL call, and counts the objects that have been made and not deleted. */
function watchWebGl(page: Page) {
  return page.addInitScript(() => {
    const watched = Object.assign(window, { calls: [] as string[], live: 0, mostLive: 0 });
    const methods = WebGL2RenderingContext.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;
    for (const [name, { value: original }] of Object.entries(Object.getOwnPropertyDescriptors(methods))) {
      if (typeof original !== "function" || name === "constructor") continue;
      methods[name] = function (...args) {
        watched.calls.push(name);
        if (/^(create|fenceSync)/.test(name)) watched.mostLive = Math.max(watched.mostLive, ++watched.live);
        if (name.startsWith("delete") && args[0]) watched.live--;
        return original.apply(this, args);
      };
    }
  });
}

const watched = (page: Page) =>
  page.evaluate(() => {
    const { calls, live, mostLive } = window as unknown as Watched;
    return { calls, live, mostLive };
  });

const SMALL_WINDOW = "function love.conf(t) t.window.width, t.window.height = 200, 100 end";
const NEXT_FRAMES = `
  local wait
  function love.keypressed() wait = 3 end
  function love.update()
    wait = wait and wait - 1
    if wait == 0 then print("drawn") end
  end`;

test("a game draws the same after its context is lost, with what it made meanwhile", async () => {
  const game = await play(
    {
      "conf.lua": SMALL_WINDOW,
      "main.lua": `${NEXT_FRAMES}
      local g = love.graphics
      local function square(size, red)
        local data = love.image.newImageData(size, size)
        data:mapPixel(function(x, y) return red, x / size, y / size, 1 end)
        return data
      end
      local image, canvas = g.newImage(square(16, 1), { mipmaps = true }), g.newCanvas(40, 40, { format = "rgba16f", msaa = 4 })
      image:replacePixels(square(8, 0), 1, 1, 4, 4)
      image:setWrap("repeat")
      local batch, mesh = g.newSpriteBatch(image), g.newMesh({ { 0, 0 }, { 30, 0 }, { 0, 30 } })
      batch:add(g.newQuad(0, 0, 32, 32, image), 0, 50)
      mesh:setVertexMap(3, 2, 1)
      local shader = g.newShader("uniform vec4 tint; vec4 effect(vec4 c, Image t, vec2 uv, vec2 p) { return tint; }")
      shader:send("tint", { 0, 1, 0, 1 })
      local backdrop = g.newCanvas(20, 20)
      backdrop:renderTo(function() g.draw(image, 2, 2) end)
      function love.draw()
        g.draw(backdrop, 170, 30)
        g.setCanvas({ canvas, stencil = true })
        g.clear(0, 0, 1, 1)
        g.stencil(function() g.circle("fill", 20, 20, 15) end)
        g.setStencilTest("equal", 1) g.rectangle("fill", 0, 0, 40, 20) g.setStencilTest()
        g.setCanvas()
        g.draw(image, 0, 0, 0, 2) g.draw(batch) g.draw(canvas, 50, 0) g.print("Still here", 100, 70)
        g.setBlendMode("add") g.draw(image, 60, 10) g.setBlendMode("alpha")
        g.setShader(shader) g.draw(mesh, 100, 0) g.setShader()
        local fresh = g.newImage(square(8, 0.5))
        g.draw(fresh, 150, 0) fresh:release()
      end`,
    },
    { prepare: watchWebGl },
  );
  const nextFrame = async () => {
    await game.page.keyboard.press("a");
    await game.waitForLine("drawn");
    return game.screenshot();
  };
  await game.waitForStart();
  // The backdrop is painted once, and is safe when it has been copied back.
  await game.page.waitForFunction(() => (window as unknown as Watched).calls.includes("getBufferSubData"));
  const before = await nextFrame();
  await game.page.evaluate(async () => {
    const canvas = document.querySelector("canvas")!;
    const extension = canvas.getContext("webgl2")!.getExtension("WEBGL_lose_context")!;
    const restore = extension.restoreContext.bind(extension);
    // The game plays on for a while without a context.
    extension.restoreContext = () => void setTimeout(restore, 200);
    extension.loseContext();
    await new Promise((resolve) => canvas.addEventListener("webglcontextrestored", resolve));
  });
  const after = await nextFrame();

  expect(game.errors).toEqual([]);
  expect(countColors(before)).toBeGreaterThan(100);
  expect(Buffer.from(after.data).equals(Buffer.from(before.data))).toBe(true);
});

test("WebGL objects go at release, and without it their count levels off", async () => {
  const game = await play(
    {
      "conf.lua": SMALL_WINDOW,
      "main.lua": `
        local g, pixels, frame = love.graphics, love.image.newImageData(256, 256), 0
        local function use()
          local image, canvas, mesh = g.newImage(pixels), g.newCanvas(256, 256), g.newMesh(3)
          local batch = g.newSpriteBatch(image)
          batch:add()
          mesh:setVertexMap(1, 2, 3)
          canvas:renderTo(function() g.draw(batch, 0, 0, 0, 0.01) g.draw(mesh) end)
          return { image, canvas, mesh, batch }
        end
        local step = 0
        function love.keypressed()
          for _, object in ipairs(use()) do object:release() end
          step = step + 1
          print("released")
        end
        function love.draw()
          if step < 3 or frame == 100 then return end
          for _ = 1, 10 do use() end
          frame = frame + 1
          if frame == 100 then print("dropped") end
        end`,
    },
    { prepare: watchWebGl },
  );
  const useAndRelease = async () => {
    await game.page.keyboard.press("a");
    await game.waitForLine("released");
    return (await watched(game.page)).live;
  };
  await game.waitForStart();
  const live = await useAndRelease();
  expect(await useAndRelease()).toBe(live);
  await useAndRelease();
  await game.waitForLine("dropped");

  // A thousand uses make six thousand objects.
  expect((await watched(game.page)).mostLive).toBeLessThan(3000);
});

test("a run of sprites is one draw call, and a frame repeats no state", async () => {
  const game = await play(
    {
      "conf.lua": SMALL_WINDOW,
      "main.lua": `${NEXT_FRAMES}
        local g = love.graphics
        local image = g.newImage(love.image.newImageData(2, 2))
        function love.draw()
          for i = 1, 1000 do
            g.push("all") g.translate(i % 200, 0) g.setColor(1, i / 1000, 1) g.setBlendMode("alpha") g.setShader()
            g.draw(image, 0, 10, i) g.pop()
          end
        end`,
    },
    { prepare: watchWebGl },
  );
  await game.waitForStart();
  await game.page.keyboard.press("a");
  await game.waitForLine("drawn");
  const { calls } = await watched(game.page);
  const end = calls.lastIndexOf("blitFramebuffer");

  expect(calls.slice(calls.lastIndexOf("blitFramebuffer", end - 1) + 1, end)).toEqual([
    "bindFramebuffer",
    "clearBufferfv",
    "clear",
    "bufferData",
    "drawElements",
    "bindFramebuffer",
  ]);
});

test("drawing builds up across tasks and mode changes, and shows only when presented", async () => {
  const game = await play({
    "conf.lua": SMALL_WINDOW,
    "main.lua": `
      local g = love.graphics
      local steps = {
        function() g.clear(0, 0, 1) g.present() g.clear(1, 0, 0) g.present() g.clear(0, 1, 0) end,
        function() g.rectangle("fill", 0, 0, 10, 10) g.flushBatch() end,
        g.present,
        function()
          love.window.setMode(100, 50, { msaa = 4 })
          g.clear(0, 0, 0) g.rectangle("fill", 0, 0, 10.5, 10) g.present()
        end,
      }
      function love.run()
        return function()
          love.event.pump()
          for name in love.event.poll() do
            if name == "keypressed" then table.remove(steps, 1)() print("done") end
          end
          love.timer.sleep(0.01)
        end
      end`,
  });
  const step = async () => {
    await game.page.keyboard.press("a");
    await game.waitForLine("done");
    // At its own size, a pixel of the game is a pixel of the screenshot.
    await game.page.locator("canvas").evaluate((canvas: HTMLCanvasElement) => {
      canvas.style.cssText = `position: fixed; left: 0; top: 0; width: ${canvas.width}px; height: ${canvas.height}px`;
    });
    return game.screenshot();
  };
  await game.waitForStart();

  expect(pixelAt(await step(), 5, 5)).toEqual([255, 0, 0]);
  expect(pixelAt(await step(), 5, 5)).toEqual([255, 0, 0]);
  const presented = await step();
  expect([pixelAt(presented, 5, 5), pixelAt(presented, 50, 5)]).toEqual([
    [255, 255, 255],
    [0, 255, 0],
  ]);
  const smoothed = await step();
  expect(smoothed.width).toBe(100);
  expect(Math.abs(pixelAt(smoothed, 10, 5)[0] - 128)).toBeLessThan(2);
});

test("on a dense screen, units cover several pixels", async () => {
  const game = await play(
    {
      "conf.lua": "function love.conf(t) t.window.width, t.window.height, t.window.highdpi = 200, 100, true end",
      "main.lua": `
        local g = love.graphics
        print(g.getDPIScale(), g.newCanvas(10, 5):getPixelDimensions())
        g.captureScreenshot(function(shot)
          local lit = 0
          shot:mapPixel(function(_, _, red) lit = lit + red return 0, 0, 0 end)
          print(lit, shot:getDimensions())
          love.event.quit()
        end)
        function love.draw()
          g.setPointSize(3) g.points(50.5, 50.5)
          g.setScissor(0, 0, 5, 5) g.rectangle("fill", 0, 0, 20, 20) g.setScissor()
        end`,
    },
    { context: { deviceScaleFactor: 2 } },
  );
  await game.waitForEnd();

  expect(game.lines).toEqual(["2\t20\t10", `${6 * 6 + 10 * 10}\t400\t200`]);
});
