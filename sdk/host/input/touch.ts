import { atNextPump, enqueue } from "../../love/event/queue.js";
import { mouseState } from "../../love/mouse/state.js";
import { activeTouches } from "../../love/touch/state.js";
import type { Session } from "../session.js";
import { gamePoint, insideWindow } from "./mouse.js";

/** A second tap this near in time and place counts as a double one. */
const DOUBLE_TAP = { milliseconds: 500, units: 32 };

/** Reports each finger, and makes the first one work the mouse too, as LÖVE does on a phone. */
export function watchTouches(session: Session): void {
  const { stage } = session;
  const lastTap = { at: -Infinity, x: 0, y: 0, count: 0 };
  const countTap = (at: number, x: number, y: number): number => {
    const isNear =
      at - lastTap.at < DOUBLE_TAP.milliseconds && Math.hypot(x - lastTap.x, y - lastTap.y) < DOUBLE_TAP.units;
    return Object.assign(lastTap, { at, x, y, count: isNear ? lastTap.count + 1 : 1 }).count;
  };
  const report = (name: "touchpressed" | "touchmoved" | "touchreleased") => (event: PointerEvent) => {
    if (event.pointerType === "mouse" || !session.isForGame(event.target)) return;
    // This stops the mouse events that the browser would make up.
    event.preventDefault();
    const { pointerId: id, isPrimary, timeStamp } = event;
    const point = event.type === "pointercancel" ? undefined : gamePoint(stage, event);
    // A screen that cannot tell reports 0.5, or 0.
    const pressure = event.pressure === 0.5 ? 1 : event.pressure || 1;
    atNextPump(() => {
      const touches = activeTouches();
      const before = touches.get(id);
      if (!before && name !== "touchpressed") return;
      const [x, y] = point ?? [before?.x ?? 0, before?.y ?? 0];
      if (isPrimary) {
        const mouse = mouseState();
        mouse.moveTo(...insideWindow(x, y), true);
        if (name === "touchpressed") mouse.press(1, true, countTap(timeStamp, x, y));
        if (name === "touchreleased") mouse.release(1, true, lastTap.count);
      }
      if (name === "touchreleased") touches.delete(id);
      else touches.set(id, { x, y, pressure });
      enqueue(name, id, x, y, x - (before?.x ?? x), y - (before?.y ?? y), pressure);
    });
  };
  session.listen(stage.root, "pointerdown", report("touchpressed"));
  session.listen(stage.root, "pointermove", report("touchmoved"));
  session.listen(stage.root, "pointerup", report("touchreleased"));
  session.listen(stage.root, "pointercancel", report("touchreleased"));
  session.listen(stage.root, "touchend", (event) => {
    if (!session.isForGame(event.target)) return;
    // A tap would move the focus, and a double one zoom.
    if (event.cancelable) event.preventDefault();
    session.noteGesture();
  });
}
