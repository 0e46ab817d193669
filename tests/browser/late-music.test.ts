import { buildGame, open, serve } from "../support/play.js";

const RATE = 11025;
const SECONDS = 40;

/** A square wave, in 8 bits. */
function song() {
  const samples = Buffer.alloc(RATE * SECONDS).map((_, i) => (i & 16 ? 200 : 56));
  const header = Buffer.alloc(44);
  header.write("RIFF....WAVEfmt ");
  [samples.length + 36, 0, 0, 16, 0x10001, RATE, RATE, 0x80001, 0, samples.length].forEach((value, i) => {
    if (value) header.writeUInt32LE(value, 4 + i * 4);
  });
  header.write("data", 36);
  return Buffer.concat([header, samples]);
}

/** Lets the test tell when a buffer that is not silent has been played. */
function listen() {
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (...args) {
    window.wasHeard ||= this.buffer.getChannelData(0).some((sample) => sample > 0.1);
    start.apply(this, args);
  };
}

test("a game starts before its music is there, and is heard once a failed download has been tried again", async () => {
  const files = await buildGame({
    "song.wav": song(),
    "main.lua": `local song = love.audio.newSource("song.wav", "static")
      song:play()
      print(song:getDuration(), song:getChannelCount(), song:isPlaying(), love.filesystem.getInfo("song.wav").size)`,
  });
  let isDown = true;
  const game = await open(await serve(files), {
    async prepare(page) {
      await page.addInitScript(listen);
      await page.route("**/music-*", (route) => (isDown ? route.abort() : route.continue()));
    },
  });
  await game.waitForLine(`${SECONDS}\t1\ttrue\t${song().length}`);
  await game.page.mouse.click(640, 360);
  expect(await game.page.evaluate(() => window.wasHeard)).toBeFalsy();
  isDown = false;
  await game.page.waitForFunction(() => window.wasHeard);
});

test("a game that reads the bytes of its music gets them at once", async () => {
  const files = await buildGame({
    "song.wav": song(),
    "main.lua": `local bytes = love.filesystem.read("song.wav") print(#bytes, bytes:byte(45), bytes:byte(61))`,
  });
  expect([...files.keys()].filter((name) => name.startsWith("music-"))).toHaveLength(1);
  await (await open(await serve(files))).waitForLine(`${song().length}\t56\t200`);
});
