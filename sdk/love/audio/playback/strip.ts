import { sceneEffects } from "../effects/scene.js";
import type { FilterSettings } from "../filter.js";
import type { Levels } from "../spatial.js";

/** Where a source's sound goes, and through which filters. */
export interface Routing {
  filter: FilterSettings | undefined;
  sends: Map<string, FilterSettings | undefined>;
}

const GLIDE_SECONDS = 0.004;
/** Changes this soon after the start set the opening level, and do not glide from another. */
const OPENING_SECONDS = 0.012;
/** On the desktop, the two channels of a stereo source enter an effect this much louder. */
const STEREO_SEND_GAIN = 1.166;

function unit(value: number | undefined): number {
  return value === undefined ? 1 : Math.max(0, Math.min(1, value)) || 0;
}

/** OpenAL's filters are shelves that have the stated gain at their corner, and its square beyond. */
function shelfDecibels(gain: number): number {
  return 40 * Math.log10(Math.max(gain, 0.001));
}

/** One way out of a strip. Its shelves are made only when first needed. */
class Path {
  private readonly volume: GainNode;
  private shelves: [low: BiquadFilterNode, high: BiquadFilterNode] | undefined;

  constructor(
    private readonly strip: Strip,
    readonly destination: AudioNode,
  ) {
    this.volume = new GainNode(destination.context);
    strip.output.connect(this.volume).connect(destination);
  }

  set(filter: FilterSettings | undefined, gain: number, highGain: number): void {
    const { strip, volume, destination } = this;
    const low = unit(filter?.lowgain);
    const high = unit(filter?.highgain) * highGain;
    strip.glide(volume.gain, unit(filter?.volume) * gain);
    if (this.shelves) {
      strip.glide(this.shelves[0].gain, shelfDecibels(low));
      strip.glide(this.shelves[1].gain, shelfDecibels(high));
    } else if (low < 1 || high < 1) {
      this.shelves = [
        new BiquadFilterNode(volume.context, { type: "lowshelf", frequency: 250, gain: shelfDecibels(low) }),
        new BiquadFilterNode(volume.context, { type: "highshelf", frequency: 5000, gain: shelfDecibels(high) }),
      ];
      volume.disconnect();
      volume.connect(this.shelves[0]).connect(this.shelves[1]).connect(destination);
    }
  }

  remove(): void {
    this.strip.output.disconnect(this.volume);
    (this.shelves?.[1] ?? this.volume).disconnect();
  }
}

/** Pans a playing source, and leads it to the output and to its effects. */
export class Strip {
  readonly input: GainNode;
  readonly output: AudioNode;
  private readonly panner: StereoPannerNode | undefined;
  private readonly direct: Path;
  private readonly sends = new Map<string, Path>();
  private openingEnd = Infinity;

  constructor(
    private readonly master: AudioNode,
    isMono: boolean,
  ) {
    this.input = new GainNode(master.context, { channelCount: isMono ? 1 : 2, channelCountMode: "explicit" });
    if (isMono) this.panner = new StereoPannerNode(master.context);
    this.output = this.panner ? this.input.connect(this.panner) : this.input;
    this.direct = new Path(this, master);
  }

  opensAt(contextTime: number): void {
    this.openingEnd = contextTime + OPENING_SECONDS;
  }

  /** A sudden change of level would click. */
  glide(parameter: AudioParam, value: number): void {
    const now = this.master.context.currentTime;
    if (now < this.openingEnd) parameter.value = value;
    else parameter.setTargetAtTime(value, now, GLIDE_SECONDS);
  }

  setLevels({ left, right }: Levels): void {
    this.glide(this.input.gain, this.panner ? Math.hypot(left, right) : left);
    if (this.panner && left + right > 0) this.glide(this.panner.pan, (Math.atan2(right, left) * 4) / Math.PI - 1);
  }

  setRouting({ filter, sends }: Routing, highGain: number): void {
    this.direct.set(filter, 1, highGain);
    for (const [name, path] of this.sends) {
      if (sends.has(name) && sceneEffects.get(name)?.inputTo(this.master) === path.destination) continue;
      path.remove();
      this.sends.delete(name);
    }
    for (const [name, sendFilter] of sends) {
      const effect = sceneEffects.get(name);
      if (!effect) continue;
      const path = this.sends.get(name) ?? new Path(this, effect.inputTo(this.master));
      this.sends.set(name, path);
      path.set(sendFilter, this.panner ? 1 : STEREO_SEND_GAIN, highGain);
    }
  }

  remove(): void {
    this.direct.remove();
    for (const path of this.sends.values()) path.remove();
  }
}
