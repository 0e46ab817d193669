import fs from "node:fs";
import { buildGame, open, serve } from "../support/play.js";
import { ask, openReporter, openTab, reporterFiles } from "../support/reporter.js";

async function reload(game) {
  await game.page.reload();
  await game.waitForLine("ready");
}

test("saves survive a reload, a second tab and a new build, and two games do not mix", async () => {
  const built = await reporterFiles();
  const files = new Map([...built, ...[...built].map(([name, bytes]) => [`other/${name}`, bytes])]);
  const url = await serve(files);
  const game = await openReporter({}, url);
  await ask(game, "write", "a", "unnamed");
  await ask(game, "write", "gone", "soon");
  await ask(game, "remove", "gone");
  await ask(game, "identity", "hero");
  await ask(game, "write", "a", "named");
  await reload(game);
  expect(await ask(game, "read", "a")).toBe("unnamed");
  expect(await ask(game, "read", "gone")).toBe("nil");

  const second = await openTab(game, url.replace("index.html", "index.html?again"));
  await ask(second, "write", "b", "second tab");
  await ask(game, "write", "c", "first tab");
  while ((await ask(game, "read", "b")) !== "second tab") await game.page.waitForTimeout(20);
  await second.page.goto(url.replace("index.html", "other/index.html"));
  await second.waitForLine("ready");
  expect(await ask(second, "read", "a")).toBe("nil");

  const main = `local read = love.filesystem.read
    print((read("a")), (read("b")), (read("c")), love.filesystem.setIdentity("hero"), (read("a")))`;
  for (const [name, bytes] of await buildGame({ "main.lua": main })) files.set(name, bytes);
  await game.page.reload();
  await game.waitForLine("unnamed\tsecond tab\tfirst tab\tnil\tnamed");
});

test("a tab closed straight after a write keeps it, and a file still being written stays old", async () => {
  const url = await serve(await reporterFiles());
  const game = await openReporter({}, url);
  await ask(game, "write", "slow", "old");
  await ask(game, "saveonquit");
  // A transaction that never ends keeps every later write from the database.
  await game.page.evaluate(
    () =>
      new Promise((resolve) => {
        indexedDB.open("lovec-saves").onsuccess = ({ target }) => {
          const store = target.result.transaction("files", "readwrite").objectStore("files");
          const spin = () => (store.count().onsuccess = spin);
          resolve(void spin());
        };
      }),
  );
  await ask(game, "begin", "slow");
  await ask(game, "write", "last", "just in time");
  await game.page.close();

  const next = await openTab(game, url);
  expect(await ask(next, "read", "last")).toBe("just in time");
  expect(await ask(next, "read", "quit.txt")).toBe("at quit");
  expect(await ask(next, "read", "slow")).toBe("old");
  await next.page.waitForFunction(() => localStorage.length === 0);
});

test("where storage is blocked, the game plays on and the player is told", async () => {
  const prepare = (page) =>
    page.addInitScript(() => {
      const get = () => {
        throw new DOMException("Denied", "SecurityError");
      };
      for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(window, name, { get });
    });
  const game = await openReporter({ prepare });
  expect(await game.page.getByRole("alert").count()).toBe(0);
  expect(await ask(game, "write", "a", "in memory")).toBe("true");
  expect(await game.page.getByRole("alert").textContent()).toContain("blocks storage");
  expect(await ask(game, "read", "a")).toBe("in memory");
  expect(game.errors).toEqual([]);
});

test("where storage is full, the player is told, and the old file stays", async () => {
  const url = await serve(await reporterFiles());
  const prepare = async (page) => {
    const browser = await page.context().newCDPSession(page);
    await browser.send("Storage.overrideQuotaForOrigin", { origin: new URL(url).origin, quotaSize: 1_000_000 });
  };
  const game = await openReporter({ prepare }, url);
  await ask(game, "write", "a", "old");
  await ask(game, "fill", "a", "8000000");
  expect(await game.page.getByRole("alert").textContent()).toContain("is full");
  await ask(game, "write", "b", "small");
  await reload(game);
  expect(await ask(game, "read", "a")).toBe("old");
  expect(await ask(game, "read", "b")).toBe("small");
});

test("saves in format 1 open whole", async () => {
  const fixture = JSON.parse(fs.readFileSync("fixtures/saves/version-1.json", "utf8"));
  const url = await serve(
    new Map([...(await reporterFiles()), ["blank.html", Buffer.from(`<link rel="icon" href="data:,">`)]]),
  );
  const game = await open(url.replace("index", "blank"));
  await game.page.evaluate(async ({ database, localStorage: items }) => {
    for (const [key, rows] of Object.entries(items)) localStorage.setItem(key, JSON.stringify(rows));
    const request = indexedDB.open(database.name, database.version);
    request.onupgradeneeded = () => {
      const store = request.result.createObjectStore(database.store, { keyPath: database.keyPath });
      for (const record of database.records)
        store.put({ ...record, bytes: record.bytes && new Uint8Array(record.bytes) });
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
  }, fixture);
  await game.page.goto(url);
  await game.waitForLine("ready");

  expect(await ask(game, "list", "/")).toBe("conf.lua,main.lua,plain.txt");
  expect(await ask(game, "read", "plain.txt")).toBe("page");
  await ask(game, "identity", "hero");
  expect(await ask(game, "list", "slots")).toBe("empty,é.sav");
  const contents = [];
  for (const path of ["slots/é.sav", "older", "newer", "io.txt"]) contents.push(await ask(game, "read", path));
  expect(contents).toEqual(["é", "journal", "db", "io"]);
});
