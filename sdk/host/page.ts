import { atEveryPump, atNextPump, enqueue } from "../love/event/queue.js";
import { connected, updateJoysticks } from "../love/joystick/registry.js";
import { getDisplayOrientation } from "../love/window/display.js";
import { pictureUrl } from "../love/window/picture-url.js";
import { windowState } from "../love/window/state.js";
import { surface } from "../love/window/surface.js";
import { watchPermissions } from "./permissions.js";
import { watchDrops } from "./input/drop.js";
import { watchKeys } from "./input/keys.js";
import { watchMouse } from "./input/mouse.js";
import { watchTouches } from "./input/touch.js";
import { fitWindow, placeCanvas, safeMargins, screenSize } from "./layout.js";
import { Session } from "./session.js";
import { element, type Stage } from "./stage.js";

/** Asking for gamepads allocates, and some browsers announce none, so with none connected they are asked for seldom. */
const IDLE_PUMPS = 30;

function watchSize(session: Session): void {
  const { stage } = session;
  let isFitDue = false;
  let hasJustResized = false;
  const fit = (): void => {
    isFitDue = false;
    const before = windowState().size;
    // A game that answers a resize with `setMode` keeps that size, or the two would take turns for ever.
    hasJustResized = true;
    fitWindow(stage);
    if (windowState().size === before) hasJustResized = false;
    else queueMicrotask(() => (hasJustResized = false));
  };
  const refit = (): void => {
    if (session.signal.aborted) return;
    placeCanvas(stage);
    if (isFitDue || !surface.isOpen) return;
    isFitDue = true;
    atNextPump(fit);
  };
  let placed = "";
  session.onUpdate.push(() => {
    const { flags, isOpen } = surface;
    const state = JSON.stringify([
      windowState().size,
      isOpen,
      flags.fullscreen,
      flags.resizable,
      flags.minwidth,
      flags.minheight,
    ]);
    if (state === placed) return;
    placed = state;
    placeCanvas(stage);
    // The game finishes loading at the size that it asked for.
    if (!hasJustResized) queueMicrotask(refit);
  });
  const observer = new ResizeObserver(() => requestAnimationFrame(refit));
  observer.observe(stage.root);
  session.onEnd(() => observer.disconnect());
  session.listen(window, "resize", refit);
  session.listen(document, "fullscreenchange", refit);
  const watchDensity = (): void => {
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", () => (refit(), watchDensity()), { once: true, signal: session.signal });
  };
  watchDensity();
  if (!screen.orientation) return;
  session.listen(screen.orientation, "change", () => {
    atNextPump(() => enqueue("displayrotated", 0, getDisplayOrientation()));
    refit();
  });
}

function showTitleAndIcon(session: Session): void {
  const shown = { title: windowState().title, icon: windowState().icon };
  session.onUpdate.push(() => {
    const { title, icon } = windowState();
    if (title !== shown.title) document.title = title;
    if (icon && icon !== shown.icon) {
      const link = document.querySelector<HTMLLinkElement>("link[rel~=icon]") ?? element("link", "");
      document.head.append(Object.assign(link, { rel: "icon", href: pictureUrl(icon) }));
    }
    Object.assign(shown, { title, icon });
  });
}

function watchGamepads(session: Session): void {
  const pads = (): (Gamepad | null)[] => {
    try {
      return navigator.getGamepads();
    } catch {
      // The page has no HTTPS, or is in a frame that is not allowed gamepads.
      return [];
    }
  };
  let pumpsToSkip = 0;
  const poll = (): void => {
    if (connected.length === 0 && pumpsToSkip-- > 0) return;
    pumpsToSkip = IDLE_PUMPS;
    updateJoysticks(pads());
  };
  session.listen(window, "gamepadconnected", () => (pumpsToSkip = 0));
  atEveryPump(poll);
  poll();
}

/** Joins the window and the input devices to the page, until the game stops or restarts. */
export function startSession(stage: Stage): Session {
  const state = windowState();
  const session = new Session(stage);
  surface.canvas = stage.canvas;
  state.page = {
    screenSize,
    pixelRatio: () => devicePixelRatio,
    safeMargins: () => safeMargins(stage),
    update: () => session.onUpdate.forEach((update) => update()),
  };
  state.isVisible = !document.hidden;
  if (stage.backdrop) showTitleAndIcon(session);
  for (const watch of [watchSize, watchPermissions, watchKeys, watchMouse, watchTouches, watchDrops, watchGamepads])
    watch(session);
  return session;
}
