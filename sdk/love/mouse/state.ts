import { onStop } from "../core/lifecycle.js";
import { enqueue } from "../event/queue.js";
import type { Cursor, SystemCursorType } from "./cursor.js";

/** For this many moves after a `setPosition`, a hidden pointer goes on from there. Then it rejoins the real one. */
const MOVES_AFTER_WARP = 8;
/** A game that has undone this many moves in a row is taken to steer by them. */
const RECENTRINGS = 3;

class MouseState {
  x = 0;
  y = 0;
  readonly buttons = new Set<number>();
  isVisible = true;
  isGrabbed = false;
  isRelative = false;
  cursor: Cursor | undefined;
  readonly systemCursors = new Map<SystemCursorType, Cursor>();
  private movesSinceWarp = Infinity;
  private warpsInRow = 0;

  /** Whether the game's pointer is not where the real one is, and the player cannot tell. */
  get isAdrift(): boolean {
    return this.isRecentred || (!this.isVisible && this.movesSinceWarp < MOVES_AFTER_WARP);
  }

  /** Whether the game keeps putting the pointer back, to read how far it moves. */
  get isRecentred(): boolean {
    return !this.isVisible && this.warpsInRow >= RECENTRINGS;
  }

  warp(x: number, y: number): void {
    if (!this.isAdrift) this.warpsInRow = 0;
    else if (this.movesSinceWarp > 0) this.warpsInRow++;
    this.movesSinceWarp = 0;
    this.x = x;
    this.y = y;
  }

  moveTo(x: number, y: number, isTouch: boolean, dx: number = x - this.x, dy: number = y - this.y): void {
    if (dx === 0 && dy === 0) return;
    this.movesSinceWarp++;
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
