import { onStop } from "../core/lifecycle.js";

export interface Touch {
  x: number;
  y: number;
  pressure: number;
}

const touches = new Map<number, Touch>();

function reset(): void {
  touches.clear();
}

/** The fingers that are down, by id, oldest first. */
export function activeTouches(): Map<number, Touch> {
  onStop(reset);
  return touches;
}
