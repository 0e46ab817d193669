import { LoveError } from "../core/error.js";
import { activeTouches, type Touch } from "./state.js";

/** Names one finger from `touchpressed` until `touchreleased`. */
export type TouchId = number;

function activeTouch(id: TouchId): Touch {
  const touch = activeTouches().get(id);
  if (!touch) throw new LoveError(`Invalid active touch ID: ${id}`);
  return touch;
}

/** The fingers that are down, oldest first. */
export function getTouches(): TouchId[] {
  return [...activeTouches().keys()];
}

/** A finger's position, in units. Throws if it is no longer down. */
export function getPosition(id: TouchId): [x: number, y: number] {
  const { x, y } = activeTouch(id);
  return [x, y];
}

/** How hard a finger presses, from 0 to 1. It is 1 on screens that cannot tell. */
export function getPressure(id: TouchId): number {
  return activeTouch(id).pressure;
}
