import http from "node:http";
import type { AddressInfo } from "node:net";
import { play } from "../support/play.js";

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

let server: http.Server;
let answerSlow: (() => void) | undefined;

beforeAll(async () => {
  server = http.createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    if (request.url !== "/private") {
      for (const name of ["origin", "headers", "methods"]) response.setHeader(`access-control-allow-${name}`, "*");
      response.setHeader("access-control-expose-headers", "*");
    }
    if (request.method === "OPTIONS") response.end();
    else if (request.url === "/bytes") response.setHeader("X-Kind", "binary").end(EVERY_BYTE);
    else if (request.url === "/moved") response.writeHead(302, { location: "/echo" }).end();
    else if (request.url === "/slow") answerSlow = () => response.end("at last");
    else if (request.url === "/release") response.end(String(answerSlow?.() !== undefined));
    else if (request.url === "/absent") response.writeHead(404).end("nothing");
    else response.end(`${request.method} ${request.headers["x-token"]} ${body.toString("hex")}`);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
});
afterAll(() => {
  server.closeAllConnections();
  server.close();
});

test("socket.http reaches a server, from the game and from a thread", async () => {
  const game = await play({
    "fetch.lua": `
      local address, results = ...
      results:push((require("socket.http").request(address)))`,
    "main.lua": `
      local http, ltn12 = require("socket.http"), require("ltn12")
      local base = "http://127.0.0.1:${(server.address() as AddressInfo).port}"
      local body, code, headers, status = http.request(base .. "/bytes")
      print(#body, body:byte(1), body:byte(129), body:byte(256), code, headers["x-kind"], status)
      print((http.request(base .. "/echo", "a=\\255")))
      print((http.request(base .. "/moved")))
      print(select(2, http.request(base .. "/absent")) + 0)
      print(http.request(base .. "/private"))
      print(http.request("nonsense"))
      local sink, chunks = ltn12.sink.table()
      local source = ltn12.source.string("hi")
      local done = http.request({ url = base, method = "PUT", headers = { ["X-Token"] = 7 }, source = source, sink = sink })
      print(done, table.concat(chunks))

      local results, fetcher = love.thread.newChannel(), love.thread.newThread("fetch.lua")
      fetcher:start(base .. "/echo", results)
      print(results:demand())
      fetcher:wait()

      -- The server answers the thread only when the game, still running, asks it to.
      fetcher:start(base .. "/slow", results)
      local isReleased = false
      function love.update()
        isReleased = isReleased or http.request(base .. "/release") == "true"
        if results:peek() then
          print(results:pop())
          love.event.quit()
        end
      end`,
  });
  expect(await game.waitForEnd()).toBe("quit");
  expect(game.lines).toEqual([
    "256\t0\t128\t255\t200\tbinary\tHTTP/1.1 200 OK",
    "POST undefined 613dff",
    "GET undefined ",
    "404",
    "nil\tconnection refused",
    "nil\tinvalid host ''",
    "1\tPUT 7 6869",
    "GET undefined ",
    "at last",
  ]);
});
