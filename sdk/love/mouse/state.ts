import { onStop } from "../core/lifecycle.js";
import { enqueue } from "../event/queue.js";
import type { Cursor, SystemCursorType } from "./cursor.js";

class MouseState {
  x = 0;
  y = 0;
  readonly buttons = new Set<number>();
  isVisible = true;
  isGrabbed = false;
  isRelative = false;
  cursor: Cursor | undefined;
  readonly systemCursors = new Map<SystemCursorType, Cursor>();

  moveTo(x: number, y: number, isTouch: boolean, dx: number = x - this.x, dy: number = y - this.y): void {
    if (dx === 0 && dy === 0) return;
    this.x = x;
    this.y = y;
    enqueue("mousemoved", x, y, dx, dy, isTouch);
  }

  press(button: number, isTouch: boolean, presses: number): void {
    this.buttons.add(button);
    enqueue("mousepressed", this.x, this.y, button, isTouch, presses);
  }

  release(button: number, isTouch: boolean, presses: number): void {
    if (this.buttons.delete(button)) enqueue("mousereleased", this.x, this.y, button, isTouch, presses);
  }
}

let current: MouseState | undefined;

function reset(): void {
  current = undefined;
}

export function mouseState(): MouseState {
  if (current) return current;
  onStop(reset);
  return (current = new MouseState());
}
