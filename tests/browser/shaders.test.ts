import { play } from "../support/play.js";

test("a shader keeps its uniforms over a lost context, and one made meanwhile works", async () => {
  const game = await play({
    "main.lua": `
      local g = love.graphics
      local CODE = [[
        extern number red = 0.2; extern number green; extern Image blue;
        vec4 effect(vec4 c, Image t, vec2 uv, vec2 s) { return vec4(red, green, Texel(blue, uv).b, 1); }]]
      local pixels = love.image.newImageData(1, 1)
      pixels:setPixel(0, 0, 0, 0, 0.6, 1)
      local early, late = g.newShader(CODE)
      early:send("green", 0.4)
      early:send("blue", g.newImage(pixels))

      local function colorOf(shader)
        local canvas = g.newCanvas(1, 1)
        g.setShader(shader)
        canvas:renderTo(function() g.rectangle("fill", 0, 0, 1, 1) end)
        g.setShader()
        return table.concat({ love.math.colorToBytes(canvas:newImageData():getPixel(0, 0)) }, " ")
      end
      print("before " .. colorOf(early))

      function love.keypressed(key)
        if key == "n" then
          late = g.newShader(CODE)
          late:send("green", 0.8)
          print("made")
        else
          print("after " .. colorOf(early) .. ", " .. colorOf(late))
        end
      end`,
  });
  expect(await game.waitForLine(/^before/)).toBe("before 51 102 153 255");
  const switchContext = (event) =>
    game.page.evaluate(async (event) => {
      const canvas = document.querySelector("canvas");
      window.loser ??= canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
      const happened = new Promise((resolve) => canvas.addEventListener(event, () => setTimeout(resolve)));
      // Pixi would ask for the context back at once.
      window.loser.restoreContext = () => {};
      if (event === "webglcontextlost") window.loser.loseContext();
      else Object.getPrototypeOf(window.loser).restoreContext.call(window.loser);
      await happened;
    }, event);

  await switchContext("webglcontextlost");
  await game.page.keyboard.press("n");
  await game.waitForLine("made");
  await switchContext("webglcontextrestored");
  await game.page.keyboard.press("r");
  expect(await game.waitForLine(/^after/)).toBe("after 51 102 153 255, 51 204 255 255");
});

test("what only the driver refuses is reported at the user's line, and leaves the game running", async () => {
  const game = await play({
    "main.lua": `
      print(select(2, pcall(love.graphics.newShader, [[
        vec4 effect(vec4 c, Image t, vec2 uv, vec2 s) {
          return textureOffset(t, uv, ivec2(s));
        }]])):gsub("\\n", " "), nil)
      love.event.quit()`,
  });
  expect(await game.waitForEnd()).toBe("quit");
  expect(game.lines[0]).toMatch(/^Cannot compile pixel shader code: Line 2: ERROR: 'textureOffset'/);
});
