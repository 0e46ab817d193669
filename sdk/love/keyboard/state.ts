import { onStop } from "../core/lifecycle.js";
import { enqueue } from "../event/queue.js";
import type { KeyConstant, Scancode } from "./names.js";

/** Whether the device is mainly worked by touch, as a phone is. */
export function isTouchDevice(): boolean {
  return globalThis.matchMedia?.("(hover: none) and (pointer: coarse)").matches ?? false;
}

class KeyboardState {
  /** The keys that are down, each with the meaning that it had when it was pressed. */
  readonly held = new Map<Scancode, KeyConstant>();
  readonly heldKeys = new Set<KeyConstant>();
  /** What is known of the player's layout. Other keys are taken to be American. */
  readonly layout = new Map<Scancode, KeyConstant>();
  repeats = false;
  takesText: boolean = !isTouchDevice();
  /** Where the game shows typed text, in units. */
  textArea: [x: number, y: number, width: number, height: number] = [0, 0, 0, 0];

  press(key: KeyConstant, scancode: Scancode): void {
    const heldAs = this.held.get(scancode);
    if (heldAs) {
      if (this.repeats) enqueue("keypressed", heldAs, scancode, true);
      return;
    }
    this.held.set(scancode, key);
    this.heldKeys.add(key);
    enqueue("keypressed", key, scancode, false);
  }

  release(scancode: Scancode): void {
    const key = this.held.get(scancode);
    if (!key) return;
    this.held.delete(scancode);
    this.heldKeys.delete(key);
    enqueue("keyreleased", key, scancode);
  }

  releaseAll(): void {
    for (const scancode of this.held.keys()) this.release(scancode);
  }
}

let current: KeyboardState | undefined;

function reset(): void {
  current = undefined;
}

export function keyboardState(): KeyboardState {
  if (current) return current;
  onStop(reset);
  return (current = new KeyboardState());
}
