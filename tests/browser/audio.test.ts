import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { launchChromium } from "../support/chromium.js";
import { scratchFolder } from "../support/scratch.js";

// Functions given to `evaluate` run in the page, with the globals of audio-page.ts.
let browser, page, script;

const pageWith = (code = "") =>
  `<!doctype html><meta charset="utf-8"><script>${script}</script><script type="module">${code}</script>`;

/** The browser answers the request itself, so the address only sets the origin. */
async function openAt(url, code) {
  const opened = await browser.newPage();
  await opened.route("**/*", (route) => route.fulfill({ contentType: "text/html", body: pageWith(code) }));
  const firstLine = opened.waitForEvent("console", (message) => message.type() === "log");
  firstLine.catch(() => undefined);
  await opened.goto(url);
  return [opened, firstLine];
}

function expectNear(actual, expected, share = 0.01) {
  expect(actual).toHaveLength(expected.length);
  const near = actual.map((value, i) =>
    Math.abs(value - expected[i]) <= share * expected[i] + 0.001 ? expected[i] : value,
  );
  expect(near).toEqual(expected);
}

beforeAll(async () => {
  const entryPoints = [path.resolve("tests/browser/audio-page.ts")];
  script = buildSync({ entryPoints, bundle: true, write: false, external: ["*tracker.part.js"] }).outputFiles[0].text;
  browser = await launchChromium([
    "--autoplay-policy=document-user-activation-required",
    "--use-fake-device-for-media-stream",
    "--use-fake-ui-for-media-stream",
  ]);
  [page] = await openAt("http://localhost/");
});
afterAll(() => browser.close());

describe("the samples that come out", () => {
  test.each([
    ["static", 0.2],
    ["stream", 6],
  ])("a looping %s source gives its samples unchanged, round after round", async (type, seconds) => {
    const worst = await page.evaluate(
      async ([type, seconds]) => {
        const data = synthesize(seconds, (time, channel) => 0.1 + 0.8 * ((time * (channel + 7.3)) % 1));
        let source;
        const planes = await render(2, (_, index) => {
          source ??= audio.newSource(waveFile(data), type);
          if (index !== 10) return;
          source.setLooping(true);
          source.seek(data.getSampleCount() - 5000, "samples");
          source.play();
        });
        const start = planes[0].findIndex((sample) => sample > 0.01);
        const count = data.getSampleCount();
        const error = (sample, i, channel) =>
          Math.abs(sample * 32768 - data.pcm[2 * ((count - 5000 + i) % count) + channel]);
        return Math.max(
          ...planes.map((plane, channel) =>
            plane.subarray(start).reduce((most, sample, i) => Math.max(most, error(sample, i, channel)), 0),
          ),
        );
      },
      [type, seconds],
    );
    expect(worst).toBeLessThan(0.5);
  });

  test("a resampled stream has no seam through a loop, a slow frame and changes of pitch", async () => {
    const [sharpest, ...pitches] = await page.evaluate(async () => {
      const file = waveFile(synthesize(6, sine(200), 2, 48000));
      let source;
      const [left] = await render(8, (time, index) => {
        if (index === 0) {
          source = audio.newSource(file, "stream");
          source.setLooping(true);
          source.play();
        }
        if (time > 5 && time < 7) source.setPitch(Math.min(2, time - 4));
        return time < 1 || time > 4.5;
      });
      return [roughness(left, 0.1, 7.9), hertz(left, 1, 4.9), hertz(left, 6.5, 7.9)];
    });
    expect(sharpest).toBeLessThan(0.002);
    expectNear(pitches, [200, 400]);
  });

  test("a passage that the game loops by seeking back has no gap", async () => {
    const [sharpest, seeks] = await page.evaluate(async () => {
      let source;
      let seeks = 0;
      const [left] = await render(3, (_, index) => {
        if (index === 0) (source = audio.newSource(waveFile(synthesize(6, sine(20))), "stream")).play();
        if (source.tell() < 1) return;
        source.seek(source.tell("samples") - 22050, "samples");
        seeks++;
      });
      return [roughness(left, 0.1, 2.9), seeks];
    });
    expect(seeks).toBe(4);
    expect(sharpest).toBeLessThan(0.002);
  });

  test("an Ogg file sounds, and a source that does not loop ends on time", async () => {
    const result = await page.evaluate(
      async (bytes) => {
        await loadVorbis();
        let source, endedAt;
        const [, right] = await render(2, (time, index) => {
          if (index === 0) (source = audio.newSource(new FileData(Uint8Array.from(bytes), "a.ogg"), "stream")).play();
          if (!source.isPlaying()) endedAt ??= time;
        });
        return [hertz(right, 0.1, 1.4), level(right, 0.1, 1.49), level(right, 1.51, 2), endedAt];
      },
      [...fs.readFileSync("fixtures/love/sound-formats/stereo.ogg")],
    );
    expectNear(result, [660, 1.2, 0, 1.5], 0.04);
  });

  test.each([2, 30])("pause, seek, volume and stop are heard in a sound of %d seconds", async (seconds) => {
    const result = await page.evaluate(async (seconds) => {
      const data = synthesize(seconds, (time) => sine(time < 1 ? 300 : 600)(time), 2, 44100, 8);
      let source;
      const script = {
        0: () => (source = audio.newSource(data)).play(),
        20: () => source.pause(),
        40: () => source.play(),
        60: () => source.seek(1),
        80: () => (source.setVolume(0.5), audio.setVolume(0.5)),
        100: () => source.stop(),
      };
      const [left] = await render(2.2, (_, index) => void script[index]?.());
      const stretches = [0, 1, 2, 3, 4, 5].map((i) => [i * 0.348 + 0.08, i * 0.348 + 0.34]);
      return [
        ...stretches.map((times) => level(left, ...times)),
        hertz(left, ...stretches[2]),
        hertz(left, ...stretches[3]),
      ];
    }, seconds);
    expectNear(result, [1, 0, 1, 1, 0.25, 0, 300, 600], 0.02);
  });

  test("a queue that is kept filled plays without a seam, and again after running dry", async () => {
    const result = await page.evaluate(async () => {
      let queue;
      let queued = 0;
      const [left] = await render(3, (time) => {
        queue ??= audio.newQueueableSource(32000, 16, 1, 4);
        if (time > 1.5 && time < 2) return;
        while (queue.getFreeBufferCount() > 0) {
          const start = queued++ * 0.032;
          queue.queue(synthesize(0.032, (time) => sine(200)(start + time), 1, 32000));
        }
        queue.play();
      });
      return [roughness(left, 0.1, 1.5), level(left, 0.1, 1.5), level(left, 1.7, 2), level(left, 2.1, 2.9)];
    });
    expectNear(result, [0, 0.596, 0, 0.596]);
  });

  test("sources played together start on one sample", async () => {
    const left = await page.evaluate(async () => {
      const pair = [synthesize(1, sine(200)), synthesize(21, (time) => -sine(200)(time))];
      const [left] = await render(
        1.5,
        (_, index) => void (index === 3 && audio.play(pair.map((data) => audio.newSource(data)))),
      );
      return [level(left, 0, 1), level(left, 1.2, 1.5)];
    });
    expectNear(left, [0, 1]);
  });

  test("a mix that is too loud is turned down rather than clipped", async () => {
    const peak = await page.evaluate(async () => {
      const loud = synthesize(1, (time) => 3.6 * sine(441)(time));
      const [left] = await render(1, (_, index) => void (index === 0 && audio.play([loud, loud].map(audio.newSource))));
      return Math.max(...left.subarray(8000, 30000));
    });
    expectNear([peak], [1], 0.1);
  });

  // These levels are those of desktop LÖVE 11.4, written to a file by OpenAL Soft's "wave" driver.
  test.each([
    ["no place", 441, {}, [0.596, 0.596]],
    ["30 degrees right", 441, { setPosition: [0.5, 0, -0.866] }, [0.214, 0.922]],
    ["behind on the right", 441, { setPosition: [0.707, 0, 0.707] }, [0.079, 0.786]],
    ["above on the right", 441, { setPosition: [0.707, 0.707, 0] }, [0.146, 0.854]],
    ["far left", 441, { setPosition: [-4, 0, 0] }, [0.25, 0]],
    ["a volume of 2", 441, { setVolume: [2] }, [0.596, 0.596]],
    [
      "a cone",
      441,
      { setPosition: [0, 0, -1], setDirection: [1, 0, 0], setCone: [Math.PI / 2, Math.PI * 1.5, 0.2] },
      [0.358, 0.358],
    ],
    ["air", 5000, { setPosition: [0, 0, -11], setRolloff: [0.1], setAirAbsorption: [10] }, [0.281, 0.281]],
    ["a lowpass filter", 15000, { setFilter: [{ type: "lowpass", highgain: 0.25 }] }, [0.038, 0.038]],
    ["a highpass filter", 250, { setFilter: [{ type: "highpass", lowgain: 0.25 }] }, [0.149, 0.149]],
  ])("a mono source with %s is as loud as on the desktop", async (_, pitch, calls, expected) => {
    const levels = await page.evaluate(
      async ([pitch, calls]) => {
        const planes = await render(0.3, (_, index) => {
          if (index > 0) return;
          const source = audio.newSource(synthesize(0.3, sine(pitch), 1));
          source.play();
          for (const [method, values] of Object.entries(calls)) source[method](...values);
        });
        return planes.map((plane) => level(plane, 0.1, 0.3));
      },
      [pitch, calls],
    );
    expectNear(levels, expected);
  });

  test("a source that approaches sounds higher, from the side that the listener turns to it", async () => {
    const result = await page.evaluate(async () => {
      let source;
      const [left, right] = await render(1, (_, index) => {
        if (index === 0) (source = audio.newSource(synthesize(2, sine(400), 1))).play();
        if (index !== 5) return;
        source.setPosition(0, 0, -1);
        source.setVelocity(0, 0, 343.3 / 5);
        audio.setOrientation(1, 0, 0, 0, 1, 0);
      });
      return [hertz(left, 0.3, 0.9), level(left, 0.3, 0.9), level(right, 0.3, 0.9)];
    });
    expectNear(result, [500, 1, 0]);
  });

  // The desktop's levels for a burst of noise, left and right, in stretches that begin at these times.
  test.each([
    [{ type: "equalizer" }, { 0.04: [0.319, 0.319] }],
    [
      { type: "equalizer", lowgain: 0.5, lowmidgain: 2, highmidgain: 0.5, highgain: 0.5, volume: 0.5 },
      { 0.04: [0.154, 0.154] },
    ],
    [{ type: "chorus" }, { 0.04: [0.547, 0.543] }],
    [{ type: "flanger" }, { 0.04: [0.614, 0.614] }],
    [{ type: "distortion" }, { 0.04: [0.04, 0.04] }],
    [{ type: "distortion", edge: 0.8, gain: 0.5, center: 1000, bandwidth: 1000 }, { 0.04: [0.818, 0.818] }],
    [{ type: "ringmodulator" }, { 0.04: [0.267, 0.267] }],
    [{ type: "compressor" }, { 0.04: [0.57, 0.57] }],
    [
      { type: "echo", delay: 0.2, tapdelay: 0.2, feedback: 0.3 },
      { 0.24: [0, 0.536], 0.42: [0.544, 0], 0.62: [0, 0.142] },
    ],
    [{ type: "reverb" }, { 0.05: [0.052, 0.051], 0.23: [0.05, 0.048], 0.63: [0.008, 0.007] }],
    [
      { type: "reverb", decaytime: 3, gain: 1 },
      { 0.23: [0.232, 0.227], 0.83: [0.057, 0.052] },
    ],
    [{ type: "reverb", lategain: 0, earlygain: 1 }, { 0.05: [0.111, 0.11] }],
  ])("the effect %j is about as loud as on the desktop", async (settings, expected) => {
    const levels = await page.evaluate(
      async ([settings, times]) => {
        let [seed, last] = [1, 0];
        const noise = () => (last = last * 0.8 + ((seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff - 0.5) * 0.2);
        const planes = await render(1, (_, index) => {
          if (index > 0) return;
          const source = audio.newSource(synthesize(0.2, noise, 1));
          audio.setEffect("tested", settings);
          source.setFilter({ type: "lowpass", volume: 0 });
          source.setEffect("tested");
          source.play();
        });
        return times.flatMap((time) => planes.map((plane) => level(plane, +time, +time + 0.1)));
      },
      [settings, Object.keys(expected)],
    );
    expectNear(levels, Object.values(expected).flat(), 0.2);
  });

  test("a source made for every shot decodes its file once, and leaves no node behind", async () => {
    const counts = await page.evaluate(async () => {
      const file = waveFile(synthesize(0.1, sine(400), 1));
      const { connect, disconnect } = AudioNode.prototype;
      const buffers = new Set();
      let [opened, closed] = [0, 0];
      AudioNode.prototype.connect = function (target) {
        if (this.buffer) opened += buffers.add(this.buffer) && 1;
        return connect.call(this, target);
      };
      AudioNode.prototype.disconnect = function (...target) {
        if (this.buffer) closed++;
        disconnect.apply(this, target);
      };
      await render(3, (_, index) => void (index < 120 && audio.newSource(file.clone(), "stream").play()));
      Object.assign(AudioNode.prototype, { connect, disconnect });
      return [buffers.size, opened, closed];
    });
    expect(counts).toEqual([1, 120, 120]);
  });
});

describe("a live output", () => {
  // Anything that Playwright evaluates counts as a gesture, so these pages run by themselves.
  const waitsForGesture = `
    const peak = listen();
    const [short, long] = [0.3, 25].map((seconds) => audio.newSource(synthesize(seconds, sine(400))));
    long.setLooping(true);
    audio.play(short, long);
    await until(() => long.tell() > 0.8);
    console.log(JSON.stringify([isSecureContext, peak() > 0.001, short.isPlaying(), long.isPlaying()]));
    await until(() => peak() > 0.24);
    console.log("heard");`;

  async function expectSoundAfterKey(opened, firstLine, isSecure) {
    expect(JSON.parse((await firstLine).text())).toEqual([isSecure, false, false, true]);
    await Promise.all([
      opened.waitForEvent("console", (message) => message.text() === "heard"),
      opened.keyboard.press("a"),
    ]);
    await opened.close();
  }

  test("on plain http, sources keep time until a key starts the sound", async () => {
    await expectSoundAfterKey(...(await openAt("http://game.test/", waitsForGesture)), false);
  });

  test("so they do in a page opened from disk", async () => {
    const folder = scratchFolder({ "index.html": pageWith(waitsForGesture) });
    const opened = await browser.newPage();
    const firstLine = opened.waitForEvent("console", (message) => message.type() === "log");
    await opened.goto(pathToFileURL(path.join(folder, "index.html")).href);
    await expectSoundAfterKey(opened, firstLine, true);
  });

  test("the microphone's sound arrives in the format asked for", async () => {
    const result = await page.evaluate(async () => {
      const [device] = audio.getRecordingDevices();
      device.start(4000, 16000, 8, 2);
      await until(() => device.getSampleCount() === 4000 || !device.isRecording());
      const full = device.getData();
      // Chromium's stand-in for a microphone beeps now and then.
      await until(() => device.getData()?.pcm.some((sample) => sample > 160));
      device.stop();
      return [
        full.getSampleCount(),
        full.getSampleRate(),
        full.getBitDepth(),
        full.getChannelCount(),
        device.isRecording(),
      ];
    });
    expect(result).toEqual([4000, 16000, 8, 2, false]);
  });
});
