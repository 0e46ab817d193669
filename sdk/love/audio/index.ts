export { getActiveSourceCount, getSourceCount, pause, play, setMixWithSystem, stop } from "./control.js";
export { newQueueableSource, newSource } from "./create.js";
export {
  getActiveEffects,
  getEffect,
  getMaxSceneEffects,
  getMaxSourceEffects,
  isEffectsSupported,
  setEffect,
} from "./effects/index.js";
export type * from "./effects/types.js";
export type { FilterSettings, FilterType } from "./filter.js";
export * from "./listener.js";
export { getRecordingDevices, RecordingDevice } from "./recording-device.js";
export { Source, type SourceType, type TimeUnit } from "./source.js";
export type { DistanceModel } from "./spatial.js";
