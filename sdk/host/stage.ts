import { LoveError } from "../love/core/error.js";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.style.cssText = style;
  made.append(...children);
  return made;
}

export type Status = "loading" | "running" | "quit" | "error";

/** Tells the page's own scripts and styles how the game is doing. */
export function setStatus(status: Status | undefined): void {
  if (status) document.documentElement.dataset.lovec = status;
  else delete document.documentElement.dataset.lovec;
}

const CANVAS_STYLE = "outline:none;touch-action:none;user-select:none;-webkit-user-select:none;object-fit:contain;";

/** The game's place in the page: the whole window, or a canvas that the page supplies. */
export class Stage {
  readonly canvas: HTMLCanvasElement;
  /** What fills the window around the canvas. A supplied canvas has none: the page lays it out. */
  readonly backdrop: HTMLElement | undefined;
  /** Lies over the game, and holds the screens and the hidden text field. */
  readonly overlay: HTMLElement = element("div", "position:absolute;inset:0;pointer-events:none;overflow:hidden");
  private readonly sizeRule: HTMLStyleElement = element("style", "");
  private readonly restore: () => void;

  constructor(supplied: HTMLCanvasElement | undefined) {
    const found = supplied ?? document.querySelector<HTMLCanvasElement>("canvas#canvas");
    if (found && typeof found.getContext !== "function") throw new LoveError("`canvas` must be a <canvas> element.");
    const canvas = (this.canvas = found ?? element("canvas", "position:absolute"));
    const attributes = ["style", "width", "height", "tabindex", "data-lovec"].map(
      (name) => [name, canvas.getAttribute(name)] as const,
    );
    this.restore = () => {
      for (const [name, value] of attributes) {
        if (value === null) canvas.removeAttribute(name);
        else canvas.setAttribute(name, value);
      }
    };
    canvas.style.cssText = CANVAS_STYLE + canvas.style.cssText;
    canvas.tabIndex = 0;
    canvas.dataset.lovec = "";
    if (found) {
      document.body.append(this.sizeRule, this.overlay);
      this.suggestSize(found.width, found.height);
    } else {
      const style = "position:fixed;inset:0;overflow:hidden;background:#000;touch-action:none";
      this.backdrop = element("div", style, canvas, this.overlay);
      document.body.append(this.backdrop);
    }
  }

  /** What takes the mouse and touches, and goes fullscreen. */
  get root(): HTMLElement {
    return this.backdrop ?? this.canvas;
  }

  /** Sizes a supplied canvas in CSS pixels, by a rule that any rule of the page's overrides. */
  suggestSize(width: number, height: number): void {
    const size = `width:${width}px;max-width:100%;aspect-ratio:${width}/${height}`;
    const rule = `@layer lovec{:where(canvas[data-lovec]){${size}}}`;
    if (this.sizeRule.textContent !== rule) this.sizeRule.textContent = rule;
    this.placeOverlay();
  }

  placeOverlay(): void {
    if (this.backdrop) return;
    const { style } = this.overlay;
    style.inset = "0 auto auto 0";
    const origin = this.overlay.getBoundingClientRect();
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    style.inset = `${top - origin.top}px auto auto ${left - origin.left}px`;
    style.width = `${width}px`;
    style.height = `${height}px`;
  }

  /** Leaves the page as it was found. */
  remove(): void {
    this.restore();
    for (const added of [this.backdrop, this.overlay, this.sizeRule]) added?.remove();
    // A browser keeps only a few WebGL contexts alive, and frees an unused one late.
    if (this.backdrop) this.canvas.getContext("webgl2")?.getExtension("WEBGL_lose_context")?.loseContext();
  }
}
