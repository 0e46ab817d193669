// What sources know of effects. The effects' own code is bundled only with `setEffect`.

export const MAX_SCENE_EFFECTS = 64;
export const MAX_SOURCE_EFFECTS = 16;

export interface SceneEffect {
  /** The node to send sound to, for an effect that plays into `master`. */
  inputTo(master: AudioNode): AudioNode;
}

export const sceneEffects = /* @__PURE__ */ new Map<string, SceneEffect>();
