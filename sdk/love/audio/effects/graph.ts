import { MIX_RATE } from "../playback/output.js";
import { reverbResponse } from "./reverb.js";
import type {
  ChorusSettings,
  DistortionSettings,
  EchoSettings,
  EffectSettings,
  EqualizerSettings,
  RingModulatorSettings,
} from "./types.js";

/** The level in each ear of a mono source straight ahead. Effects that take one channel undo it. */
const CENTRE_GAIN = 0.5957;
const CURVE_POINTS = 4097;

function octavesToQ(octaves: number): number {
  return 1 / (2 * Math.sinh((Math.LN2 / 2) * Math.min(octaves, 10)));
}

function decibels(gain: number): number {
  return 20 * Math.log10(Math.max(gain, 0.001));
}

/** One effect, as the browser's own nodes between an input and an output. */
export class EffectGraph {
  private readonly context: BaseAudioContext;
  private readonly entry: GainNode;
  private readonly exit: AudioNode;
  private readonly oscillators: OscillatorNode[] = [];

  constructor(
    settings: Required<EffectSettings>,
    private readonly input: AudioNode,
    output: AudioNode,
  ) {
    this.context = input.context;
    this.entry = this.gain(1);
    this.exit = this.build(settings);
    input.connect(this.entry);
    this.exit.connect(output);
  }

  remove(): void {
    this.input.disconnect(this.entry);
    this.exit.disconnect();
    for (const oscillator of this.oscillators) oscillator.stop();
  }

  private build(settings: Required<EffectSettings>): AudioNode {
    switch (settings.type) {
      case "reverb":
        return this.mono(1)
          .connect(this.filter("highshelf", 5000, { gain: 2 * decibels(settings.highgain) }))
          .connect(this.convolver(reverbResponse(settings)));
      case "chorus":
      case "flanger":
        return this.chorus(settings);
      case "distortion":
        return this.distortion(settings);
      case "echo":
        return this.echo(settings);
      case "ringmodulator":
        return this.ringModulator(settings);
      case "compressor":
        return settings.enable ? this.compressor() : this.entry;
      case "equalizer":
        return this.equalizer(settings);
    }
  }

  private chorus({ waveform, phase, rate, depth, feedback, delay }: Required<ChorusSettings>): AudioNode {
    // A loop of nodes cannot be shorter than 128 frames, so the feedback is written out as a response.
    const period = Math.max(4, Math.round(delay * MIX_RATE));
    const rounds = Math.min(200, Math.ceil(Math.log(0.001) / Math.log(Math.min(0.999, Math.abs(feedback)))));
    const comb = new Float32Array(rounds * period + 1);
    for (let round = 0; round <= rounds; round++) comb[round * period] = feedback ** round;
    const combed = this.mono(1 / CENTRE_GAIN).connect(this.convolver([comb]));
    const merger = new ChannelMergerNode(this.context, { numberOfInputs: 2 });
    [0, (phase * Math.PI) / 180].forEach((shift, side) => {
      const real = new Float32Array(16);
      const imag = new Float32Array(16);
      for (let harmonic = 1; harmonic < (waveform === "sine" ? 2 : 16); harmonic += 2) {
        const level = (harmonic % 4 === 1 ? 1 : -1) / harmonic ** 2;
        real[harmonic] = level * Math.sin(harmonic * shift);
        imag[harmonic] = level * Math.cos(harmonic * shift);
      }
      const line = new DelayNode(this.context, { delayTime: delay, maxDelayTime: 0.04 });
      const periodicWave = new PeriodicWave(this.context, { real, imag });
      this.oscillator({ periodicWave, frequency: rate })
        .connect(this.gain(depth * delay))
        .connect(line.delayTime);
      combed.connect(line).connect(merger, 0, side);
    });
    return merger;
  }

  private distortion({ gain, edge, lowcut, center, bandwidth }: Required<DistortionSettings>): AudioNode {
    const hardness = Math.min(0.99, Math.sin((edge * Math.PI) / 2));
    const drive = (2 * hardness) / (1 - hardness);
    const clip = (x: number): number => ((1 + drive) * x) / (1 + drive * Math.abs(x));
    return this.mono(1 / CENTRE_GAIN)
      .connect(this.filter("lowpass", lowcut, { Q: decibels(octavesToQ(0.75)) }))
      .connect(this.shaper((x) => clip(clip(clip(x))), "4x"))
      .connect(this.filter("bandpass", center, { Q: octavesToQ(bandwidth / (center * 0.67)) }))
      .connect(this.gain(gain * CENTRE_GAIN));
  }

  private echo({ delay, tapdelay, damping, feedback, spread }: Required<EchoSettings>): AudioNode {
    const first = new DelayNode(this.context, { delayTime: delay });
    const second = new DelayNode(this.context, { delayTime: tapdelay });
    this.mono(1 / CENTRE_GAIN)
      .connect(first)
      .connect(second)
      .connect(this.filter("highshelf", 5000, { gain: 2 * decibels(Math.max(1 - damping, 0.0625)) }))
      .connect(this.gain(feedback))
      .connect(first);
    const sum = this.gain(1);
    first.connect(new StereoPannerNode(this.context, { pan: -spread })).connect(sum);
    second.connect(new StereoPannerNode(this.context, { pan: spread })).connect(sum);
    return sum;
  }

  private ringModulator({ waveform, frequency, highcut }: Required<RingModulatorSettings>): AudioNode {
    const product = this.gain(frequency > 0 ? 0 : 1);
    if (frequency > 0) this.oscillator({ type: waveform, frequency }).connect(product.gain);
    return this.entry.connect(this.filter("highpass", highcut, { Q: decibels(octavesToQ(0.75)) })).connect(product);
  }

  /** Divides the sound by its envelope, which is held between 0.5 and 2. */
  private compressor(): AudioNode {
    const quotient = this.gain(2);
    this.mono(0.5 / CENTRE_GAIN)
      .connect(this.shaper(Math.abs))
      .connect(this.filter("lowpass", 5, { Q: -6 }))
      .connect(this.shaper((halfEnvelope) => 1 / Math.max(0.5, 2 * halfEnvelope) - 2))
      .connect(quotient.gain);
    return this.entry.connect(quotient);
  }

  private equalizer(bands: Required<EqualizerSettings>): AudioNode {
    const peak = (frequency: number, gain: number, octaves: number): AudioNode =>
      this.filter("peaking", frequency, { gain: decibels(gain), Q: octavesToQ(octaves) });
    return this.entry
      .connect(this.filter("lowshelf", bands.lowcut, { gain: decibels(bands.lowgain) }))
      .connect(peak(bands.lowmidfrequency, bands.lowmidgain, bands.lowmidbandwidth))
      .connect(peak(bands.highmidfrequency, bands.highmidgain, bands.highmidbandwidth))
      .connect(this.filter("highshelf", bands.highcut, { gain: decibels(bands.highgain) }));
  }

  private gain(gain: number): GainNode {
    return new GainNode(this.context, { gain });
  }

  /** The input, mixed down to one channel. */
  private mono(gain: number): AudioNode {
    return this.entry.connect(new GainNode(this.context, { gain, channelCount: 1, channelCountMode: "explicit" }));
  }

  private filter(type: BiquadFilterType, frequency: number, shape: { gain?: number; Q?: number }): AudioNode {
    return new BiquadFilterNode(this.context, { type, frequency: Math.min(frequency, MIX_RATE * 0.49), ...shape });
  }

  private shaper(shape: (x: number) => number, oversample: OverSampleType = "none"): AudioNode {
    const curve = Float32Array.from({ length: CURVE_POINTS }, (_, i) => shape((2 * i) / (CURVE_POINTS - 1) - 1));
    return new WaveShaperNode(this.context, { curve, oversample });
  }

  private convolver(responses: Float32Array<ArrayBuffer>[]): AudioNode {
    const buffer = this.context.createBuffer(responses.length, responses[0].length, MIX_RATE);
    responses.forEach((response, channel) => buffer.copyToChannel(response, channel));
    return new ConvolverNode(this.context, { buffer, disableNormalization: true });
  }

  private oscillator(options: OscillatorOptions): OscillatorNode {
    const oscillator = new OscillatorNode(this.context, options);
    oscillator.start();
    this.oscillators.push(oscillator);
    return oscillator;
  }
}
