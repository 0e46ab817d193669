import type { Rule } from "../settings.js";
import type { EffectSettings } from "./types.js";

const BAND_GAIN: Rule = [1, 0.126, 7.943];
const BAND_WIDTH: Rule = [1, 0.01, 1];
const SWEEPS: Rule = ["triangle", "sine"];

/** The defaults and ranges of OpenAL's effects extension. */
export const EFFECT_RULES: Record<EffectSettings["type"], Record<string, Rule>> = {
  reverb: {
    gain: [0.32, 0, 1],
    highgain: [0.89, 0, 1],
    density: [1, 0, 1],
    diffusion: [1, 0, 1],
    decaytime: [1.49, 0.1, 20],
    decayhighratio: [0.83, 0.1, 2],
    earlygain: [0.05, 0, 3.16],
    earlydelay: [0.007, 0, 0.3],
    lategain: [1.26, 0, 10],
    latedelay: [0.011, 0, 0.1],
    roomrolloff: [0, 0, 10],
    airabsorption: [0.994, 0.892, 1],
    highlimit: false,
  },
  chorus: {
    waveform: SWEEPS,
    phase: [90, -180, 180],
    rate: [1.1, 0, 10],
    depth: [0.1, 0, 1],
    feedback: [0.25, -1, 1],
    delay: [0.016, 0, 0.016],
  },
  distortion: {
    gain: [0.05, 0.01, 1],
    edge: [0.2, 0, 1],
    lowcut: [8000, 80, 24000],
    center: [3600, 80, 24000],
    bandwidth: [3600, 80, 24000],
  },
  echo: {
    delay: [0.1, 0, 0.207],
    tapdelay: [0.1, 0, 0.404],
    damping: [0.5, 0, 0.99],
    feedback: [0.5, 0, 1],
    spread: [-1, -1, 1],
  },
  flanger: {
    waveform: SWEEPS,
    phase: [0, -180, 180],
    rate: [0.27, 0, 10],
    depth: [1, 0, 1],
    feedback: [-0.5, -1, 1],
    delay: [0.002, 0, 0.004],
  },
  ringmodulator: { waveform: ["sine", "sawtooth", "square"], frequency: [440, 0, 8000], highcut: [800, 0, 24000] },
  compressor: { enable: true },
  equalizer: {
    lowgain: BAND_GAIN,
    lowcut: [200, 50, 800],
    lowmidgain: BAND_GAIN,
    lowmidfrequency: [500, 200, 3000],
    lowmidbandwidth: BAND_WIDTH,
    highmidgain: BAND_GAIN,
    highmidfrequency: [3000, 1000, 8000],
    highmidbandwidth: BAND_WIDTH,
    highgain: BAND_GAIN,
    highcut: [6000, 4000, 16000],
  },
};

function applyRule(value: unknown, rule: Rule): unknown {
  if (typeof rule === "boolean") return value ?? rule;
  const [initial, lowest, highest] = rule;
  if (typeof initial === "string") return rule.some((choice) => choice === value) ? value : initial;
  if (typeof value !== "number" || Number.isNaN(value)) return initial;
  return Math.max(lowest as number, Math.min(highest as number, value));
}

/** Every setting but the volume, each within its range. */
export function completeSettings(settings: EffectSettings): Required<EffectSettings> {
  const given: Record<string, unknown> = { ...settings };
  const entries = Object.entries(EFFECT_RULES[settings.type]).map(([key, rule]) => [key, applyRule(given[key], rule)]);
  return { type: settings.type, ...Object.fromEntries(entries) } as Required<EffectSettings>;
}
