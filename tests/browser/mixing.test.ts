import { play } from "../support/play.js";

test("a Lua game requires TypeScript, which imports Lua", async () => {
  const game = await play("fixtures/mixed");
  await game.waitForEnd();
  expect(game.errors).toEqual([]);
  expect(game.lines).toEqual([
    "bät\t4\t8\tkey,key ring",
    "bät (3 letters, power 5)\trat\t2",
    'visited 3 [{"name":"bat","power":1},{"name":"ogre","power":4}]',
    "2\togre\t3\ttrue",
    "2+4+6",
    "7\tnil\t12",
    "6\tMixed",
    "false\tfrom TypeScript",
    "main.lua:19: from Lua",
    "main.lua:20: attempt to index field 'missing' (a nil value)",
  ]);
});

test("a TypeScript game imports Lua, which requires Lua and TypeScript before and after the start", async () => {
  const game = await play({
    "main.ts": `
      import { event, run } from "lovec/sdk";
      import rules from "./rules.lua";
      console.log(rules.limit);
      run({ load: () => { console.log(rules.describe("ö")); event.quit(); } });`,
    "rules.lua": `
      local limits = require("data.limits")
      return {
        limit = limits.most,
        describe = function(name) return require("shout")(name) .. love.graphics.getWidth() end,
      }`,
    "data/limits.lua": "return { most = 3 }",
    "shout.ts": "export default (text: string) => text.toUpperCase();",
  });
  await game.waitForEnd();
  expect(game.errors).toEqual([]);
  expect(game.lines).toEqual(["3", "Ö800"]);
});
