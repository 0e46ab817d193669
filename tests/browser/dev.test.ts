import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { lovec, startDev } from "../support/command.js";
import { open } from "../support/play.js";
import { scratchFolder } from "../support/scratch.js";

let stop = () => {};
afterEach(() => stop());

function statusOf(url: string, target: string, headers = {}, body?: string): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    const options = { path: target, headers, method: body ? "POST" : "GET" };
    http
      .request(url, options, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end(body);
  });
}

test.each([
  ["main.lua", ["--lua"], 'print("edited")', "if then"],
  ["main.ts", [], 'console.log("edited");', "if ("],
])("a new project's %s can be edited, broken and mended", async (main, flags, addition, mistake) => {
  const folder = path.join(scratchFolder(), `it's "mine"`);
  lovec(["new", folder, ...flags]);
  const file = path.join(folder, main);
  const source = fs.readFileSync(file, "utf8");
  const dev = await startDev(folder);
  stop = dev.stop;
  const game = await open(dev.url);
  await game.waitForStart();
  expect(await game.page.title()).toBe(`it's "mine"`);

  fs.writeFileSync(file, source + mistake);
  await dev.waitFor(new RegExp(`${main}:\\d+:\\d+: error`));
  await game.page.getByText(mistake).waitFor();

  // As editors save: by renaming a new file over the old one.
  fs.writeFileSync(`${file}~`, source + addition);
  fs.renameSync(`${file}~`, file);
  await dev.waitFor(/^edited$/m);
  expect(await game.page.getByText(mistake).count()).toBe(0);
  expect(game.errors).toEqual([]);
});

test("each Lua file has its lines and its source map, and an edit downloads no other again", async () => {
  const main = 'print(pcall(require, "broken"))\nprint(pcall(require("lib")))';
  const folder = scratchFolder({
    "main.lua": main,
    "broken.lua": "end",
    "lib.lua": "return function(t)\nreturn t.x end",
  });
  const dev = await startDev(folder);
  stop = dev.stop;
  const game = await open(dev.url);
  await game.waitForLine(/Syntax error: broken\.lua:1:/);
  await game.waitForLine("false\tlib.lua:2: attempt to index local 't' (a nil value)");
  const scripts = () => game.page.evaluate(() => [...document.scripts].map(({ src }) => src));
  const before = await scripts();

  fs.appendFileSync(path.join(folder, "main.lua"), "\nprint(love.math.noise(0))");
  await game.waitForLine("0.5");
  const changed = (await scripts()).filter((address) => !before.includes(address));
  expect(changed).toHaveLength(1);
  const [, map] = /sourceMappingURL=(.*)/.exec(await (await fetch(changed[0])).text())!;
  expect(await (await fetch(new URL(map, changed[0]))).json()).toMatchObject({ sources: ["main.lua"] });
});

test("the server gives out the build alone, and only to this computer's own pages", async () => {
  const parent = scratchFolder({ "secret.txt": "", "game/main.lua": "", "game/.env": "" });
  const dev = await startDev(path.join(parent, "game"));
  stop = dev.stop;

  expect(await statusOf(dev.url, "/game/")).toBe(200);
  for (const target of ["/game/.env", "/game/../secret.txt", "/game/%2e%2e/secret.txt", "/game/%"]) {
    expect(await statusOf(dev.url, target)).toBe(404);
  }
  expect(await statusOf(dev.url, "/game/", { host: "localhost.example.test" })).toBe(403);
  expect(await statusOf(dev.url, "/lovec-console", { origin: "http://example.test" }, "[]")).toBe(403);
  expect(await statusOf(dev.url, "/lovec-console", {}, "not JSON")).toBe(400);
  expect(lovec(["dev", path.join(parent, "game"), "--port", new URL(dev.url).port]).stderr).toMatch(/is in use/);
});
