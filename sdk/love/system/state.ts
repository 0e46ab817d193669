import { onStop } from "../core/lifecycle.js";

/** The part of the Battery Status API that is read. Only some browsers have it. */
export interface Battery {
  readonly charging: boolean;
  readonly level: number;
  readonly dischargingTime: number;
}

/** False if the page around this frame withholds a feature. Asking for it then puts an error in the console. */
export function isAllowed(feature: string): boolean {
  const page = globalThis.document as { featurePolicy?: { allowsFeature(name: string): boolean } } | undefined;
  return page?.featurePolicy?.allowsFeature(feature) ?? true;
}

class SystemState {
  /** What the game copied or the player pasted, whichever came last. */
  clipboard = "";
  battery: Battery | "asked" | undefined;
  /** Work that the browser refused, to try once more at the player's next click or key. */
  readonly atNextGesture = new Map<string, () => void>();
}

let current: SystemState | undefined;

function reset(): void {
  current = undefined;
}

export function systemState(): SystemState {
  if (current) return current;
  onStop(reset);
  return (current = new SystemState());
}
