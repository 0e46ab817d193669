import { checkSettings, type Rule } from "./settings.js";

/**
 * What a filter lets through: low frequencies, high ones, or those between.
 * @luaEnum filter type
 */
export type FilterType = "lowpass" | "highpass" | "bandpass";

/** A filter on a source's sound. Each gain runs from 0 to 1, and is 1 when left out. */
export interface FilterSettings {
  /** Which frequencies pass. */
  type: FilterType;
  /** The gain of the whole sound. */
  volume?: number;
  /** The gain at 5000 Hz, for "lowpass" and "bandpass". */
  highgain?: number;
  /** The gain at 250 Hz, for "highpass" and "bandpass". */
  lowgain?: number;
}

export function checkFilter(settings: FilterSettings): FilterSettings {
  const gain: Rule = [1, 0, 1];
  return checkSettings("Filter", settings, {
    lowpass: { highgain: gain },
    highpass: { lowgain: gain },
    bandpass: { lowgain: gain, highgain: gain },
  });
}
