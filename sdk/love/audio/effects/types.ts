interface Effect {
  /** The level of the effect's output, from 0 to 1. */
  volume?: number;
}

/** The echoes of a room. */
export interface ReverbSettings extends Effect {
  /** Which effect this is. */
  type: "reverb";
  /** The level of all reflections, from 0 to 1. */
  gain?: number;
  /** The level of their high frequencies, from 0 to 1. */
  highgain?: number;
  /** From 0, for a small and ringing room, to 1. */
  density?: number;
  /** From 0, for separate echoes, to 1, for a smooth tail. */
  diffusion?: number;
  /** Seconds for the tail to fall by 60 dB, from 0.1 to 20. */
  decaytime?: number;
  /** The factor on that time for high frequencies, from 0.1 to 2. */
  decayhighratio?: number;
  /** The level of the first reflections, from 0 to 3.16. */
  earlygain?: number;
  /** Seconds until the first reflections, up to 0.3. */
  earlydelay?: number;
  /** The level of the tail, from 0 to 10. */
  lategain?: number;
  /** Seconds from the first reflections to the tail, up to 0.1. */
  latedelay?: number;
  /** Kept, but not heard: reflections fade with distance as the source does. */
  roomrolloff?: number;
  /** What a metre of air leaves of the high frequencies, from 0.892 to 1. */
  airabsorption?: number;
  /** Whether that absorption limits how long high frequencies last. */
  highlimit?: boolean;
}

/** A copy of the sound with a wavering delay: a longer one for "chorus", a shorter one for "flanger". */
export interface ChorusSettings extends Effect {
  /** Which effect this is. */
  type: "chorus" | "flanger";
  /** The shape of the wavering. */
  waveform?: "sine" | "triangle";
  /** Degrees between the left and right waves, from -180 to 180. */
  phase?: number;
  /** Waves a second, up to 10. */
  rate?: number;
  /** How far the delay wavers, from 0 to 1. */
  depth?: number;
  /** How much of the output returns to the input, from -1 to 1. */
  feedback?: number;
  /** The mean delay in seconds, up to 0.016 for a chorus and 0.004 for a flanger. */
  delay?: number;
}

/** An overdriven amplifier. */
export interface DistortionSettings extends Effect {
  /** Which effect this is. */
  type: "distortion";
  /** The level afterwards, from 0.01 to 1. */
  gain?: number;
  /** How hard the sound is clipped, from 0 to 1. */
  edge?: number;
  /** The hertz above which the input is cut, from 80 to 24000. */
  lowcut?: number;
  /** The middle of the band that is kept, in hertz. */
  center?: number;
  /** The width of that band, in hertz. */
  bandwidth?: number;
}

/** Repeats that pass from side to side. */
export interface EchoSettings extends Effect {
  /** Which effect this is. */
  type: "echo";
  /** Seconds until the first repeat, up to 0.207. */
  delay?: number;
  /** Seconds from the first repeat to the second, up to 0.404. */
  tapdelay?: number;
  /** How much duller each round is, from 0 to 0.99. */
  damping?: number;
  /** How much of each round comes again, from 0 to 1. */
  feedback?: number;
  /** How far apart the sides are, from -1 to 1; the sign swaps them. */
  spread?: number;
}

/** The sound multiplied by a tone. */
export interface RingModulatorSettings extends Effect {
  /** Which effect this is. */
  type: "ringmodulator";
  /** The shape of the tone. */
  waveform?: "sine" | "sawtooth" | "square";
  /** The tone's hertz, up to 8000. */
  frequency?: number;
  /** The hertz below which the input is cut. */
  highcut?: number;
}

/** Evens out loud and quiet passages. */
export interface CompressorSettings extends Effect {
  /** Which effect this is. */
  type: "compressor";
  /** False lets the sound pass unchanged. */
  enable?: boolean;
}

/** Four bands, each with a gain from 0.126 to 7.943. Frequencies are in hertz, and widths in octaves, up to 1. */
export interface EqualizerSettings extends Effect {
  /** Which effect this is. */
  type: "equalizer";
  /** The gain of the bass. */
  lowgain?: number;
  /** Where the bass ends, from 50 to 800. */
  lowcut?: number;
  /** The gain of the lower middle band. */
  lowmidgain?: number;
  /** Its centre, from 200 to 3000. */
  lowmidfrequency?: number;
  /** Its width. */
  lowmidbandwidth?: number;
  /** The gain of the upper middle band. */
  highmidgain?: number;
  /** Its centre, from 1000 to 8000. */
  highmidfrequency?: number;
  /** Its width. */
  highmidbandwidth?: number;
  /** The gain of the treble. */
  highgain?: number;
  /** Where the treble begins, from 4000 to 16000. */
  highcut?: number;
}

/** An effect. A setting that is left out has OpenAL's default, and one out of range is clamped. */
export type EffectSettings =
  | ReverbSettings
  | ChorusSettings
  | DistortionSettings
  | EchoSettings
  | RingModulatorSettings
  | CompressorSettings
  | EqualizerSettings;
