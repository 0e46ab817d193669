import { onStop } from "../love/core/lifecycle.js";
import type { Stage } from "./stage.js";

type EventMap = WindowEventMap & DocumentEventMap & HTMLElementEventMap;

/** One run of a game, from its start or restart until it ends. Its listeners end with it. */
export class Session {
  readonly signal: AbortSignal;
  /** Run during each click, tap or key, when a browser grants what it otherwise refuses. */
  readonly onGesture: (() => void)[] = [];
  /** Run when the game has changed the state of its window, mouse or keyboard. */
  readonly onUpdate: (() => void)[] = [];

  constructor(readonly stage: Stage) {
    const controller = new AbortController();
    this.signal = controller.signal;
    onStop(() => controller.abort());
  }

  listen<Type extends keyof EventMap>(
    target: EventTarget,
    type: Type,
    listener: (event: EventMap[Type]) => void,
  ): void {
    target.addEventListener(type, listener as EventListener, { signal: this.signal, passive: false });
  }

  onEnd(cleanup: () => void): void {
    this.signal.addEventListener("abort", cleanup);
  }

  noteGesture(): void {
    for (const work of this.onGesture) work();
  }

  /** Whether an event is meant for the game, rather than for a button or a field of the page. */
  isForGame(target: EventTarget | null): boolean {
    return target === this.stage.canvas || target === this.stage.backdrop;
  }
}
