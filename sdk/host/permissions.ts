// Fullscreen, pointer lock and the like need a gesture. The game's wish is kept, and asked for at each one until granted.
import { atNextPump } from "../love/event/queue.js";
import { mouseState } from "../love/mouse/state.js";
import { isAllowed, systemState } from "../love/system/state.js";
import { setFullscreen } from "../love/window/mode.js";
import { windowState } from "../love/window/state.js";
import { surface } from "../love/window/surface.js";
import type { Session } from "./session.js";
import type { Stage } from "./stage.js";

function ignoreRefusal(request: Promise<unknown> | undefined): void {
  request?.catch(() => undefined);
}

function wantsPointerLock(): boolean {
  const { isRelative, isRecentred, isGrabbed, isVisible } = mouseState();
  return isRelative || isRecentred || (isGrabbed && !isVisible);
}

export function leaveFullscreen({ root }: Stage): void {
  if (document.fullscreenElement === root) ignoreRefusal(document.exitFullscreen());
}

function releasePointer({ canvas }: Stage): void {
  if (document.pointerLockElement === canvas) document.exitPointerLock();
}

function keepScreenLit(session: Session): void {
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  const update = (): void => {
    if (!windowState().isDisplaySleepEnabled && !document.hidden && isAllowed("screen-wake-lock")) {
      lock ??= navigator.wakeLock?.request("screen").catch(() => undefined);
    } else {
      release();
    }
  };
  const release = (): void => {
    ignoreRefusal(lock?.then((held) => held?.release()));
    lock = undefined;
  };
  session.onUpdate.push(update);
  session.listen(document, "visibilitychange", update);
  session.onEnd(release);
}

export function watchPermissions(session: Session): void {
  const { stage } = session;
  let hasLeft = false;
  const ask = (): void => {
    // Fullscreen uses up the gesture, so it comes last.
    if (wantsPointerLock() && !document.pointerLockElement) ignoreRefusal(stage.canvas.requestPointerLock?.());
    if (surface.flags.fullscreen && !hasLeft && document.fullscreenEnabled && !document.fullscreenElement) {
      ignoreRefusal(stage.root.requestFullscreen({ navigationUI: "hide" }));
    }
  };
  let wishes = "";
  session.onUpdate.push(() => {
    const { fullscreen } = surface.flags;
    if (wishes === (wishes = `${fullscreen} ${wantsPointerLock()}`)) return;
    if (!fullscreen) leaveFullscreen(stage);
    if (!wantsPointerLock()) releasePointer(stage);
    if (navigator.userActivation?.isActive) ask();
  });
  session.onGesture.push(() => {
    const { atNextGesture } = systemState();
    for (const work of atNextGesture.values()) work();
    atNextGesture.clear();
    ask();
  });
  let wasLeftByGame = false;
  session.onUpdate.push(
    () => (wasLeftByGame ||= !surface.flags.fullscreen && document.fullscreenElement === stage.root),
  );
  session.listen(document, "fullscreenchange", () => {
    if (document.fullscreenElement === stage.root) {
      if (!surface.flags.fullscreen) leaveFullscreen(stage);
      return;
    }
    const wasLeftByPlayer = !wasLeftByGame && surface.flags.fullscreen;
    wasLeftByGame = false;
    if (!wasLeftByPlayer) return;
    hasLeft = true;
    atNextPump(() => {
      hasLeft = false;
      setFullscreen(false);
    });
  });
  session.listen(document, "pointerlockchange", () => wantsPointerLock() || releasePointer(stage));
  session.onEnd(() => releasePointer(stage));
  keepScreenLit(session);
}
