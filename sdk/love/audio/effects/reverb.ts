import { MIX_RATE } from "../playback/output.js";
import type { ReverbSettings } from "./types.js";

// The two energies are fitted to what desktop LÖVE puts out.
const EARLY_ENERGY = 1.32;
const TAIL_ENERGY_A_SECOND = 0.236;
const EARLY_SECONDS = 0.06;
const MAX_TAIL_SECONDS = 10;
/** The coefficient of the one-pole filter that parts low from high, near 5000 Hz. */
const CROSSOVER = 0.5;

/** What is left after one frame of a sound that falls by 60 dB in `seconds`. */
function decayPerFrame(seconds: number): number {
  return 0.001 ** (1 / (seconds * MIX_RATE));
}

function highDecayTime({ decaytime, decayhighratio, highlimit, airabsorption }: Required<ReverbSettings>): number {
  const airLimit = highlimit && airabsorption < 1 ? Math.log(0.001) / Math.log(airabsorption) / 343.3 : Infinity;
  return Math.min(decaytime * decayhighratio, airLimit);
}

/** A room's response to a click, for each ear: a burst of early reflections, then a tail of decaying noise. */
export function reverbResponse(settings: Required<ReverbSettings>): Float32Array<ArrayBuffer>[] {
  const { gain, decaytime, density, diffusion } = settings;
  const highTime = highDecayTime(settings);
  const earlyStart = Math.round(settings.earlydelay * MIX_RATE);
  const earlyLength = Math.round(EARLY_SECONDS * (0.25 + 0.75 * Math.cbrt(density)) * MIX_RATE);
  const tailStart = earlyStart + Math.round(settings.latedelay * MIX_RATE);
  const tailLength = Math.round(Math.min(MAX_TAIL_SECONDS, Math.max(decaytime, highTime)) * MIX_RATE);
  const share = 0.01 + 0.99 * diffusion ** 3;
  let seed = 1;
  const random = (): number => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;
  const noise = (): number => (random() < share ? (random() * 2 - 1) * Math.sqrt(3 / share) : 0);
  const [lowDecay, highDecay] = [decayPerFrame(decaytime), decayPerFrame(highTime)];

  return [0, 1].map(() => {
    const response = new Float32Array(Math.max(earlyStart + earlyLength, tailStart + tailLength));
    const earlyLevel = gain * settings.earlygain * Math.sqrt(EARLY_ENERGY / earlyLength);
    for (let i = 0; i < earlyLength; i++) response[earlyStart + i] = noise() * earlyLevel;
    let lowLevel = gain * settings.lategain * Math.sqrt(TAIL_ENERGY_A_SECOND * decaytime * (1 - lowDecay ** 2));
    let highLevel = lowLevel;
    for (let i = 0, low = 0; i < tailLength; i++) {
      const sample = noise();
      low += (sample - low) * CROSSOVER;
      response[tailStart + i] += low * (lowLevel *= lowDecay) + (sample - low) * (highLevel *= highDecay);
    }
    return response;
  });
}
