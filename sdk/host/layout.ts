import { fillsScreen, resizeTo } from "../love/window/size.js";
import { windowState, type Size } from "../love/window/state.js";
import { surface } from "../love/window/surface.js";
import { element, type Stage } from "./stage.js";

export function screenSize(): Size {
  const { width, height } = screen;
  // iOS reports its screen upright, however it is held.
  const isTurned = height > width && screen.orientation?.type.startsWith("landscape") && innerWidth > width;
  return isTurned ? { width: height, height: width } : { width, height };
}

function space({ root }: Stage): Size {
  return { width: root.clientWidth, height: root.clientHeight };
}

/** Where the picture is in the viewport, in CSS pixels. It keeps its shape inside the canvas's box. */
export function pictureBox({ canvas }: Stage): DOMRect {
  const outer = canvas.getBoundingClientRect();
  const zoom = outer.width / (canvas.offsetWidth || 1);
  const [borderX, borderY] = [canvas.clientLeft * zoom, canvas.clientTop * zoom];
  const [width, height] = [outer.width - 2 * borderX, outer.height - 2 * borderY];
  const scale = Math.min(width / canvas.width, height / canvas.height);
  const left = outer.left + borderX + (width - canvas.width * scale) / 2;
  const top = outer.top + borderY + (height - canvas.height * scale) / 2;
  return new DOMRect(left, top, canvas.width * scale || 1, canvas.height * scale || 1);
}

/** Scales the picture to fit its space. */
export function placeCanvas(stage: Stage): void {
  const { style } = stage.canvas;
  const { size, requested } = windowState();
  style.visibility = surface.isOpen ? "" : "hidden";
  if (!surface.isOpen) return;
  if (stage.backdrop) {
    const { width, height } = space(stage);
    const scale = Math.min(width / size.width, height / size.height);
    const onPixels = (length: number): string => `${Math.round(length * devicePixelRatio) / devicePixelRatio}px`;
    style.width = onPixels(size.width * scale);
    style.height = onPixels(size.height * scale);
    style.left = onPixels((width - size.width * scale) / 2);
    style.top = onPixels((height - size.height * scale) / 2);
  } else {
    stage.suggestSize(requested.width, requested.height);
  }
  // Below twice the size, blocks of uneven width look worse than a little blur.
  const magnification = (pictureBox(stage).width * devicePixelRatio) / surface.pixelWidth;
  style.imageRendering = magnification >= 1.99 || Math.abs(magnification - 1) < 0.01 ? "pixelated" : "";
}

/** Gives a resizable or fullscreen game the size of its space. */
export function fitWindow(stage: Stage): void {
  const { resizable, fullscreen, minwidth, minheight } = surface.flags;
  const { width, height } = space(stage);
  if (width === 0 || height === 0) return;
  const awaitsFullscreen = document.fullscreenEnabled && document.fullscreenElement !== stage.root;
  if (fillsScreen()) return resizeTo(awaitsFullscreen ? screenSize() : { width, height });
  if (fullscreen || !resizable) return resizeTo(windowState().size);
  const growth = Math.max(1, minwidth / width, minheight / height);
  resizeTo({ width: Math.round(width * growth), height: Math.round(height * growth) });
}

export function safeMargins(stage: Stage): [number, number, number, number] {
  const insets = ["top", "right", "bottom", "left"].map((side) => `env(safe-area-inset-${side},0px)`).join(" ");
  const probe = document.body.appendChild(element("div", `position:fixed;inset:${insets}`));
  const safe = probe.getBoundingClientRect();
  probe.remove();
  if (!stage.backdrop) return [0, 0, 0, 0];
  const box = pictureBox(stage);
  const margin = (length: number): number => Math.max(0, Math.round((length * surface.width) / box.width));
  return [
    margin(safe.left - box.left),
    margin(safe.top - box.top),
    margin(box.right - safe.right),
    margin(box.bottom - safe.bottom),
  ];
}
