import { atNextPump, enqueue } from "../../love/event/queue.js";
import { mouseState } from "../../love/mouse/state.js";
import { windowState } from "../../love/window/state.js";
import { surface } from "../../love/window/surface.js";
import { pictureBox } from "../layout.js";
import type { Session } from "../session.js";
import type { Stage } from "../stage.js";

/** LÖVE's number for each `MouseEvent.button`. */
const BUTTONS = [1, 3, 2, 4, 5];
/** A wheel's notch in each `WheelEvent.deltaMode`: pixels, lines and pages. */
const NOTCH = [100, 3, 1];

/** A point of the viewport in the game's units. It may lie outside the window. */
export function gamePoint(stage: Stage, { clientX, clientY }: MouseEvent): [x: number, y: number] {
  const box = pictureBox(stage);
  return [((clientX - box.left) * surface.width) / box.width, ((clientY - box.top) * surface.height) / box.height];
}

/** The whole unit of the window that is nearest to a point. */
export function insideWindow(x: number, y: number): [x: number, y: number] {
  const clamp = (value: number, size: number): number => Math.max(0, Math.min(size - 1, Math.floor(value + 1e-3)));
  return [clamp(x, surface.width), clamp(y, surface.height)];
}

function setMouseFocus(hasFocus: boolean): void {
  const state = windowState();
  if (state.hasMouseFocus !== hasFocus) enqueue("mousefocus", (state.hasMouseFocus = hasFocus));
}

function watchWheel(session: Session): void {
  const carried = [0, 0];
  // A wheel turns in notches, and a touchpad's small steps add up to them.
  const notches = (axis: number, delta: number): number => {
    if (Math.abs(delta) >= 0.5) return Math.sign(delta) * Math.round(Math.abs(delta));
    carried[axis] = (carried[axis] * delta < 0 ? 0 : carried[axis]) + delta * 2;
    const whole = Math.trunc(carried[axis]);
    carried[axis] -= whole;
    return whole || 0;
  };
  session.listen(session.stage.root, "wheel", (event) => {
    if (!session.isForGame(event.target)) return;
    event.preventDefault();
    const notch = NOTCH[event.deltaMode];
    const [x, y] = [notches(0, event.deltaX / notch), notches(1, -event.deltaY / notch)];
    if (x !== 0 || y !== 0) atNextPump(() => enqueue("wheelmoved", x, y));
  });
}

export function watchMouse(session: Session): void {
  const { stage } = session;
  const isLocked = (): boolean => document.pointerLockElement === stage.canvas;
  let last: [x: number, y: number] | undefined;
  const follow = (event: MouseEvent): void => {
    const { movementX, movementY } = event;
    const [x, y] = gamePoint(stage, event);
    const isOver = session.isForGame(event.target) && x >= 0 && y >= 0 && x < surface.width && y < surface.height;
    const wasLocked = isLocked();
    const [lastX, lastY] = last ?? [x, y];
    last = [x, y];
    atNextPump(() => {
      const mouse = mouseState();
      const isFollowed = isOver || wasLocked || mouse.buttons.size > 0;
      // The move that leaves the window takes the pointer to its edge.
      const isLeaving = !isFollowed && windowState().hasMouseFocus;
      if (isFollowed) setMouseFocus(true);
      if (wasLocked || (isFollowed && mouse.isRelative)) {
        mouse.moveTo(...insideWindow(mouse.x + movementX, mouse.y + movementY), false, movementX, movementY);
      } else if (mouse.isAdrift) {
        const [dx, dy] = [Math.floor(x) - Math.floor(lastX), Math.floor(y) - Math.floor(lastY)];
        mouse.moveTo(...insideWindow(mouse.x + dx, mouse.y + dy), false);
      } else if (isFollowed || isLeaving) {
        mouse.moveTo(...insideWindow(x, y), false);
      }
      if (isLeaving) setMouseFocus(false);
    });
  };
  session.listen(window, "mousemove", follow);
  session.listen(document.documentElement, "mouseleave", () => atNextPump(() => setMouseFocus(false)));
  session.listen(stage.root, "mousedown", (event) => {
    if (!session.isForGame(event.target)) return;
    event.preventDefault();
    follow(event);
    atNextPump(
      () => windowState().hasMouseFocus && mouseState().press(BUTTONS[event.button], false, event.detail || 1),
    );
    session.noteGesture();
  });
  session.listen(window, "mouseup", (event) => {
    // The side buttons would leave the page.
    if (session.isForGame(event.target)) event.preventDefault();
    atNextPump(() => mouseState().release(BUTTONS[event.button], false, event.detail || 1));
  });
  session.listen(stage.root, "contextmenu", (event) => session.isForGame(event.target) && event.preventDefault());
  session.onUpdate.push(() => {
    const { isVisible, isRelative, cursor } = mouseState();
    stage.canvas.style.cursor = isVisible && !isRelative ? (cursor?.css ?? "") : "none";
  });
  session.onEnd(() => (stage.canvas.style.cursor = ""));
  watchWheel(session);
}
