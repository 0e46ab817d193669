import { element, type Stage } from "./stage.js";

const TEXT = "font:15px/1.5 system-ui,sans-serif;color:#fff;pointer-events:auto;box-sizing:border-box;";
const COVER = `${TEXT}position:absolute;inset:0;overflow:auto;padding:min(8%,56px);`;
const CENTRED = `${COVER}display:grid;place-content:center;justify-items:center;gap:16px;text-align:center;`;

/** A page that came this fast may be loaded in a moment. The loading screen would only flash then, and delay the game. */
const YOUNG_PAGE_MILLISECONDS = 500;
const QUICK_LOAD_MILLISECONDS = 100;

function button(label: string, onClick: (self: HTMLButtonElement) => void): HTMLButtonElement {
  const style = "font:inherit;color:inherit;background:#0004;border:1px solid;border-radius:4px;padding:6px 16px";
  const made = element("button", `${style};cursor:pointer`, label);
  made.onclick = () => onClick(made);
  return made;
}

/** What the player sees in place of the game, or over it. */
export class Screens {
  private cover: HTMLElement | undefined;
  private notice: HTMLElement | undefined;

  constructor(private readonly stage: Stage) {}

  clear(): void {
    this.cover?.remove();
    this.cover = undefined;
  }

  /** Returns a function that takes the share done, from 0 to 1. */
  showLoading(): (share: number) => void {
    const bar = element("progress", "width:240px;max-width:60vw;accent-color:#fff");
    bar.ariaLabel = "Loading";
    const cover = element("div", `${CENTRED}background:#000`, "Loading…", bar);
    if (performance.now() < YOUNG_PAGE_MILLISECONDS) {
      const { display } = cover.style;
      cover.style.display = "none";
      setTimeout(() => (cover.style.display = display), QUICK_LOAD_MILLISECONDS);
    }
    this.show(cover);
    return (share) => (bar.value = share);
  }

  /** Resolves when the player asks for another try. */
  offerRetry(message: string): Promise<void> {
    return new Promise((resolve) => {
      const retry = button("Retry", () => resolve());
      this.show(element("div", `${CENTRED}background:#000`, element("div", "", message), retry), "alert");
    });
  }

  showEnded(playAgain: (() => void) | undefined): void {
    const again = playAgain ? [button("Play again", playAgain)] : [];
    this.show(element("div", `${CENTRED}background:#000`, "The game has ended.", ...again), "status");
  }

  showError(text: string): void {
    const report = element(
      "pre",
      "font:14px/1.5 ui-monospace,monospace;white-space:pre-wrap;overflow-wrap:anywhere",
      text,
    );
    const copy = button("Copy", async (self) => {
      try {
        await navigator.clipboard.writeText(text);
      } catch {
        // Frames and pages without HTTPS are refused the clipboard, but may copy a selection.
        getSelection()?.selectAllChildren(report);
        if (!document.execCommand("copy")) return;
      }
      self.textContent = "Copied";
    });
    this.show(
      element("div", `${COVER}background:#2b6cb0`, element("b", "font-size:20px", "Error"), report, copy),
      "alert",
    );
  }

  /** A strip over the running game, until the player closes it. */
  showNotice(message: string): void {
    this.notice?.remove();
    const style = "position:absolute;inset:auto 0 0;z-index:1;padding:8px 16px;background:#222e;";
    const layout = "display:flex;gap:16px;align-items:center;justify-content:space-between";
    const close = button("Close", () => this.notice?.remove());
    this.notice = element("div", TEXT + style + layout, message, close);
    this.notice.role = "alert";
    this.stage.placeOverlay();
    this.stage.overlay.append(this.notice);
  }

  private show(cover: HTMLElement, role: string | null = null): void {
    this.clear();
    cover.role = role;
    this.stage.placeOverlay();
    this.stage.overlay.append((this.cover = cover));
  }
}
