// Runs in the page. It gives the audio tests the SDK, and two ways to hear what reaches the output.
import * as audio from "../../sdk/love/audio/index.js";
import { runCleanups } from "../../sdk/love/core/lifecycle.js";
import { loadParts, parts } from "../../sdk/love/core/parts.js";
import { FileData } from "../../sdk/love/filesystem/file-data.js";
import * as sound from "../../sdk/love/sound/index.js";

const RATE = 44100;
/** The frames between two steps of a rendering: about a frame of a game, and a whole number of the browser's blocks. */
const STEP = 768;

type Wave = (time: number, channel: number) => number;

function synthesize(seconds: number, wave: Wave, channels = 2, rate = RATE, bitDepth = 16): sound.SoundData {
  const data = sound.newSoundData(Math.round(seconds * rate), rate, bitDepth, channels);
  for (let i = 0; i < data.getSampleCount(); i++) {
    for (let channel = 0; channel < channels; channel++) data.setSample(i, channel, wave(i / rate, channel));
  }
  return data;
}

function sine(hertz: number): Wave {
  return (time) => 0.25 * Math.sin(2 * Math.PI * hertz * time);
}

/** The sound as a 16-bit WAV file. */
function waveFile(data: sound.SoundData): FileData {
  const word = (text: string): number => new Uint32Array(new TextEncoder().encode(text).buffer)[0];
  const [size, rate, channels] = [data.getSize(), data.getSampleRate(), data.getChannelCount()];
  const format = [1 + (channels << 16), rate, rate * channels * 2, channels * 2 + (16 << 16)];
  const header = [word("RIFF"), size + 36, word("WAVE"), word("fmt "), 16, ...format, word("data"), size];
  const bytes = new Uint8Array(44 + size);
  bytes.set(new Uint8Array(Uint32Array.from(header).buffer));
  bytes.set(data.bytes, 44);
  return new FileData(bytes, "made.wav");
}

/**
 * Renders with the browser's offline context in place of its live one, so that the samples are the same on a busy
 * machine. `step` runs between blocks, with the clock and the timers moved on; if it returns false, the timers do not
 * run, as in a slow frame.
 */
async function render(seconds: number, step: (time: number, index: number) => unknown): Promise<Float32Array[]> {
  const context = new OfflineAudioContext(2, Math.round(seconds * RATE), RATE);
  const real = { AudioContext, setInterval, clearInterval };
  let timer: { run(): void; period: number; due: number } | undefined;
  Object.assign(globalThis, {
    AudioContext: function () {
      return Object.assign(context, { close: async () => undefined });
    },
    setInterval: (run: () => void, period: number) => (timer = { run, period, due: performance.now() + period }),
    clearInterval: () => (timer = undefined),
  });
  performance.now = () => context.currentTime * 1000;
  let failure: unknown;
  const advance = (index: number): void => {
    try {
      if (step(context.currentTime, index) === false || !timer || timer.due > performance.now()) return;
      timer.due = performance.now() + timer.period;
      timer.run();
    } catch (error) {
      failure ??= error;
    }
  };
  advance(0);
  for (let index = 1; (index + 1) * STEP < context.length; index++) {
    void context.suspend((index * STEP) / RATE).then(() => (advance(index), context.resume()));
  }
  const buffer = await context.startRendering();
  runCleanups();
  Object.assign(globalThis, real);
  Reflect.deleteProperty(performance, "now");
  if (failure) throw failure;
  return [buffer.getChannelData(0), buffer.getChannelData(1)];
}

/** Taps the live output from now on. The result gives the peak of the last moments. */
function listen(): () => number {
  const { connect } = AudioNode.prototype;
  let analyser: AnalyserNode | undefined;
  AudioNode.prototype.connect = function (this: AudioNode, ...targets: [AudioNode]) {
    if (targets[0] instanceof AudioDestinationNode)
      Reflect.apply(connect, this, [(analyser = new AnalyserNode(this.context))]);
    return Reflect.apply(connect, this, targets) as AudioNode;
  } as typeof connect;
  return () => {
    const samples = new Float32Array(2048);
    analyser?.getFloatTimeDomainData(samples);
    return Math.max(...samples);
  };
}

/** The level of a stretch, where 1 is that of `sine`. */
function level(samples: Float32Array, from: number, to: number): number {
  const stretch = samples.subarray(Math.round(from * RATE), Math.round(to * RATE));
  return Math.sqrt((32 * stretch.reduce((sum, sample) => sum + sample * sample, 0)) / stretch.length);
}

function hertz(samples: Float32Array, from: number, to: number): number {
  const rises: number[] = [];
  for (let i = Math.round(from * RATE); i < to * RATE; i++) if (samples[i] <= 0 && samples[i + 1] > 0) rises.push(i);
  return ((rises.length - 1) * RATE) / (rises[rises.length - 1] - rises[0]);
}

/** The sharpest bend in a stretch. A gap or a seam in a low tone stands far above the tone's own. */
function roughness(samples: Float32Array, from: number, to: number): number {
  let sharpest = 0;
  for (let i = Math.round(from * RATE); i < to * RATE; i++) {
    sharpest = Math.max(sharpest, Math.abs(samples[i - 1] - 2 * samples[i] + samples[i + 1]));
  }
  return sharpest;
}

async function until(isDone: () => boolean): Promise<void> {
  while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 20));
}

const loadVorbis = (): Promise<void> => loadParts(parts.filter((part) => part.name === "vorbis"));

Object.assign(globalThis, {
  audio,
  sound,
  FileData,
  loadVorbis,
  synthesize,
  sine,
  waveFile,
  render,
  listen,
  level,
  hertz,
  roughness,
  until,
});
