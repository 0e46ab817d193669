// The SDK as users meet it: from node_modules, under their own bundler and their own jest.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { buildSync } from "esbuild";
import { packageRoot } from "../../cli/package.js";
import { buildGame, open, serve } from "../support/play.js";
import { scratchFolder } from "../support/scratch.js";

const MOVER = `import { graphics, keyboard, run } from "lovec/sdk";

let x = 100;

run({
  window: { title: "Mover", width: 800, height: 600 },
  update(dt) {
    if (keyboard.isDown("right")) x += 120 * dt;
  },
  draw() {
    graphics.circle("fill", x, 300, 20);
  },
});
`;
const HEAD = `<!doctype html><link rel="icon" href="data:,">`;
const tool = (file) => path.join(packageRoot, "node_modules", file);

function project(files) {
  const folder = scratchFolder(files);
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(packageRoot, path.join(folder, "node_modules/lovec"), "junction");
  return folder;
}

function filesIn(folder) {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return new Map(names.map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(folder, name))]));
}

function withEsbuild(main, body = "") {
  const folder = project({
    "main.ts": main,
    "dist/index.html": `${HEAD}<body>${body}<script src="main.js"></script>`,
  });
  buildSync({ absWorkingDir: folder, entryPoints: ["main.ts"], bundle: true, outdir: "dist" });
  return filesIn(path.join(folder, "dist"));
}

function withVite(main) {
  const folder = project({
    "main.ts": main,
    "index.html": `${HEAD}<script type="module" src="./main.ts"></script>`,
  });
  execFileSync(process.execPath, [tool("vite/bin/vite.js"), "build", "--base=./", "--logLevel=error"], { cwd: folder });
  return filesIn(path.join(folder, "dist"));
}

async function leftEdge(game) {
  const { data, width } = await game.screenshot();
  return data.subarray(300 * width * 4, 301 * width * 4).findIndex((value, at) => at % 4 === 0 && value > 128) / 4;
}

describe.each([
  ["lovec build", (main) => buildGame({ "main.ts": main })],
  ["Vite", withVite],
  ["esbuild", withEsbuild],
])("built by %s", (name, build) => {
  test("a game moves under real keys, and carries no Lua runtime", async () => {
    const files = await build(MOVER);
    const game = await open(await serve(files), { context: { viewport: { width: 800, height: 600 } } });
    await game.waitForStart();
    await game.page.evaluate(() => new Promise(requestAnimationFrame));
    expect(await leftEdge(game)).toBe(80);
    await game.page.keyboard.down("ArrowRight");
    await game.page.waitForTimeout(200);
    expect(await leftEdge(game)).toBeGreaterThan(80);
    expect(await game.page.title()).toBe("Mover");
    expect(game.errors).toEqual([]);
    expect([...files.values()].some((bytes) => Buffer.from(bytes).includes("attempt to "))).toBe(false);
    if (name !== "lovec build") return;
    const download = [...files]
      .filter(([file]) => !file.endsWith(".map"))
      .map(([, bytes]) => zlib.gzipSync(bytes).length);
    expect(download.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(200 * 1024);
  });
});

describe("in a page of the user's", () => {
  const body = `<p style="height:90px;margin:0">Above</p><canvas style="border:5px solid"></canvas><input>`;
  let files;

  async function openPage(options) {
    files ??= withEsbuild(
      `import { filesystem, graphics, run } from "lovec/sdk"; Object.assign(window, { filesystem, graphics, run });`,
      body,
    );
    const game = await open(await serve(new Map([...files, ["a%20b%23.txt", Buffer.from("fetched")]])), options);
    await game.page.waitForFunction(() => window.run);
    return game;
  }

  test("a game loads its assets, uses the page's canvas, stops without a trace, and runs again", async () => {
    const game = await openPage({ context: { deviceScaleFactor: 2 } });
    const before = await game.page.content();
    for (const [assets, expected] of [
      ["list", "fetched"],
      ["bytes", "given"],
    ]) {
      const isReady = await game.page.evaluate((kind) => {
        window.game = run({
          canvas: document.querySelector("canvas"),
          window: { width: 300, height: 150, highdpi: true, title: "Guest" },
          assets: kind === "list" ? ["a b#.txt"] : { "a b#.txt": new TextEncoder().encode("given") },
          load: () => console.log(filesystem.read("a b#.txt")[0]),
          draw: () => graphics.print("drawn"),
          mousepressed: (x, y) => console.log(`click ${x} ${y}`),
          keypressed: (key) => console.log(`key ${key}`),
        });
        return window.game.ready;
      }, assets);
      expect(isReady).toBe(true);
      await game.waitForLine(expected);
      expect(await game.page.locator("canvas").boundingBox()).toMatchObject({ width: 310, height: 160 });
      await game.page.locator("input").pressSequentially("q");
      await game.page.locator("canvas").click({ position: { x: 30, y: 40 } });
      await game.page.keyboard.press("w");
      await game.waitForLine("click 30 40");
      await game.waitForLine("key w");
      await game.page.evaluate(() => window.game.stop());
    }
    expect(game.lines).not.toContain("key q");
    expect(await game.page.content()).toBe(before);
    expect(game.errors).toEqual([]);
  });

  test("mistakes get an error that says what to do", async () => {
    const game = await openPage();
    const alert = () => game.page.getByRole("alert").textContent();
    for (const call of [
      "graphics.newImage('hero.png')",
      "graphics.circle('fill', 1, 1, 1)",
      "filesystem.write('a', 'b')",
    ]) {
      await expect(game.page.evaluate(call)).rejects.toThrow("Call run({ ... }) first");
    }
    await game.page.evaluate(`window.game = run({ load: () => graphics.newImage("hero.png") })`);
    expect(await alert()).toMatch(/hero\.png.*list it in run\(\{ assets \}\)/);
    await expect(game.page.evaluate("run({})")).rejects.toThrow("Call its stop()");

    await game.page.evaluate(`game.stop(); window.game = run({ assets: ["hero.png"] })`);
    expect(await alert()).toMatch(/hero\.png \(the server answered 404\)/);
    expect(await game.page.evaluate("game.stop(); game.ready")).toBe(false);

    await game.page.evaluate("HTMLCanvasElement.prototype.getContext = () => null; run({})");
    expect(await alert()).toMatch(/needs WebGL 2\. Update the browser/);
  });
});

test("importing the SDK adds no globals, and an unused import leaves nothing in a bundle", () => {
  const folder = project({ "main.js": `import "lovec/sdk";` });
  const check = `const names = () => Reflect.ownKeys(globalThis).length + Reflect.ownKeys(Function.prototype).length;
    const before = names();
    await import("lovec/sdk");
    console.log(names() - before);`;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", check], { cwd: folder, encoding: "utf8" })).toBe(
    "0\n",
  );
  const { outputFiles } = buildSync({
    absWorkingDir: folder,
    entryPoints: ["main.js"],
    bundle: true,
    write: false,
    minify: true,
    format: "esm",
    logLevel: "error",
  });
  expect(outputFiles[0].text.trim()).toBe("");
});

test("logic runs under a plain CommonJS jest", () => {
  execFileSync(process.execPath, [tool("tsx/dist/cli.mjs"), "scripts/commonjs.ts"], { cwd: packageRoot });
  const logic = `const { data, filesystem, math, physics, Transform } = require("lovec/sdk");
    test("logic", () => {
      const world = physics.newWorld(0, 300);
      const ball = physics.newBody(world, 0, 0, "dynamic");
      physics.newFixture(ball, physics.newCircleShape(10));
      world.update(0.1);
      expect(ball.getY()).toBeCloseTo(3);
      expect(require("lovec/sdk/math").newTransform()).toBeInstanceOf(Transform);
      expect(math.newRandomGenerator(1).random()).toBe(math.newRandomGenerator(1).random());
      filesystem.write("a", data.decompress("data", data.compress("data", "zlib", "text")));
      expect(filesystem.read("a")).toEqual(["text", 4]);
    });`;
  const folder = project({ "package.json": "{}", "logic.test.js": logic });
  // A linked package lies outside node_modules, where jest would otherwise leave it alone.
  const { stderr } = spawnSync(process.execPath, [tool("jest/bin/jest.js"), "-i", "--transform={}"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stderr).toMatch(/Tests: +1 passed, 1 total/);
});
