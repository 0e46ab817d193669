import { enqueue } from "../event/queue.js";
import { windowState, type Size } from "./state.js";
import { surface, type SurfaceChange } from "./surface.js";

export function screenSize(): Size {
  return windowState().page?.screenSize() ?? { width: 800, height: 600 };
}

export function fillsScreen(): boolean {
  return surface.flags.fullscreen && surface.flags.fullscreentype === "desktop";
}

function density(): number {
  return surface.flags.highdpi ? (windowState().page?.pixelRatio() ?? 1) : 1;
}

export function announce(change: SurfaceChange): void {
  for (const listener of [...surface.listeners]) listener(change);
  windowState().page?.update();
}

export function setSize(size: Size, change: SurfaceChange): void {
  const state = windowState();
  state.size = size;
  state.density = density();
  surface.pixelWidth = Math.max(1, Math.round(size.width * state.density));
  surface.pixelHeight = Math.max(1, Math.round(size.height * state.density));
  const { usedpiscale } = surface.flags;
  surface.dpiScale = usedpiscale ? state.density : 1;
  surface.width = usedpiscale ? size.width : surface.pixelWidth;
  surface.height = usedpiscale ? size.height : surface.pixelHeight;
  const { canvas } = surface;
  // Assigning even the same size would clear the picture.
  if (canvas && canvas.width !== surface.pixelWidth) canvas.width = surface.pixelWidth;
  if (canvas && canvas.height !== surface.pixelHeight) canvas.height = surface.pixelHeight;
  announce(change);
}

/** Gives the window a size that the game did not name, and tells the game if that is a change. */
export function resizeTo(size: Size): void {
  const state = windowState();
  const isSame = size.width === state.size.width && size.height === state.size.height;
  if (!surface.isOpen || (isSame && density() === state.density)) return;
  setSize(size, "resize");
  enqueue("resize", surface.width, surface.height);
}
