import { onStop } from "../../core/lifecycle.js";
import type { Integer } from "../../core/types.js";
import { mixer } from "../playback/mixer.js";
import { checkSettings } from "../settings.js";
import { EffectGraph } from "./graph.js";
import { completeSettings, EFFECT_RULES } from "./rules.js";
import { MAX_SCENE_EFFECTS, MAX_SOURCE_EFFECTS, type SceneEffect, sceneEffects } from "./scene.js";
import type { EffectSettings } from "./types.js";

/** Building a graph is slow and cuts off its tail, so a game that changes an effect in every frame is heard in steps. */
const REBUILD_MILLISECONDS = 250;

/** A named effect. Its nodes are made when a source first plays into it. */
class Slot implements SceneEffect {
  private volume = 1;
  private shape = "";
  private nodes: { input: GainNode; output: GainNode; graph: EffectGraph } | undefined;
  private builtAt = -Infinity;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(public settings: EffectSettings) {
    this.change(settings);
  }

  change(settings: EffectSettings): void {
    const { volume = this.volume } = (this.settings = settings);
    if (volume >= 0 && volume <= 1) this.volume = volume;
    const shape = JSON.stringify(completeSettings(settings));
    const isReshaped = shape !== this.shape;
    this.shape = shape;
    if (!this.nodes) return;
    this.nodes.output.gain.value = this.volume;
    if (!isReshaped || this.timer !== undefined) return;
    const wait = this.builtAt + REBUILD_MILLISECONDS - performance.now();
    if (wait > 0) this.timer = setTimeout(() => this.rebuild(), wait);
    else this.rebuild();
  }

  inputTo(master: AudioNode): AudioNode {
    if (!this.nodes) {
      const input = new GainNode(master.context);
      const output = new GainNode(master.context, { gain: this.volume });
      output.connect(master);
      this.nodes = { input, output, graph: new EffectGraph(completeSettings(this.settings), input, output) };
    }
    return this.nodes.input;
  }

  remove(): void {
    clearTimeout(this.timer);
    this.nodes?.graph.remove();
    this.nodes?.output.disconnect();
  }

  private rebuild(): void {
    const { nodes } = this;
    if (!nodes) return;
    this.timer = undefined;
    this.builtAt = performance.now();
    nodes.graph.remove();
    nodes.graph = new EffectGraph(completeSettings(this.settings), nodes.input, nodes.output);
  }
}

function slotOf(name: string): Slot | undefined {
  return sceneEffects.get(name) as Slot | undefined;
}

function removeAll(): void {
  for (const name of getActiveEffects()) setEffect(name, false);
}

/**
 * Defines or changes an effect that sources can be sent to by name; false, or no settings, removes it.
 * Returns whether it succeeded.
 */
export function setEffect(name: string, settings?: EffectSettings | false): boolean {
  const slot = slotOf(name);
  if (settings) {
    const checked = checkSettings("Effect", settings, EFFECT_RULES);
    slot?.change(checked);
    if (slot) return true;
    if (sceneEffects.size >= MAX_SCENE_EFFECTS) return false;
    sceneEffects.set(name, new Slot(checked));
    onStop(removeAll);
  } else {
    if (!slot) return false;
    sceneEffects.delete(name);
    slot.remove();
  }
  for (const playback of mixer?.active ?? []) playback.reroute();
  return true;
}

/** A copy of the settings that the named effect was given. */
export function getEffect(name: string): EffectSettings | undefined {
  const slot = slotOf(name);
  return slot && { ...slot.settings };
}

/** The names of the effects that are defined, sorted. */
export function getActiveEffects(): string[] {
  return [...sceneEffects.keys()].sort();
}

/** How many effects can be defined at once. */
export function getMaxSceneEffects(): Integer {
  return MAX_SCENE_EFFECTS;
}

/** How many effects one source can be sent to. */
export function getMaxSourceEffects(): Integer {
  return MAX_SOURCE_EFFECTS;
}

/** Whether filters and effects work. They do in every browser. */
export function isEffectsSupported(): boolean {
  return true;
}
