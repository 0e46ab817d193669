import { atNextPump, enqueue } from "../../love/event/queue.js";
import { getKeyFromScancode } from "../../love/keyboard/index.js";
import type { Scancode } from "../../love/keyboard/names.js";
import { keyboardState } from "../../love/keyboard/state.js";
import { mouseState } from "../../love/mouse/state.js";
import { systemState } from "../../love/system/state.js";
import { windowState } from "../../love/window/state.js";
import type { Session } from "../session.js";
import { keyTyping, scancodeOf, scancodeOfMeaning } from "./key-names.js";
import { TextField, typeText } from "./text-field.js";

/** Reload, address bar, tabs, zoom and paste stay the browser's, as do its tools. The game hears them too. */
function belongsToBrowser({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): boolean {
  if (key === "F12" || (altKey && key === "F4")) return true;
  if (!ctrlKey && !metaKey) return shiftKey && key === "Insert";
  return /^([rltwqv+=0-]|Tab)$/i.test(key) || code === "KeyV" || ((shiftKey || altKey) && /^Key[IJK]$/.test(code));
}

function typesCharacter(event: KeyboardEvent): boolean {
  const isAltGraph = event.getModifierState("AltGraph") || (event.ctrlKey && event.altKey);
  return [...event.key].length === 1 && !event.metaKey && (!event.ctrlKey || isAltGraph);
}

function placeOf(event: KeyboardEvent): Scancode {
  return event.code ? scancodeOf(event.code) : scancodeOfMeaning(event.key);
}

function learnKey(code: Scancode, character: string): void {
  const key = keyTyping(character, code);
  if (key) keyboardState().layout.set(code, key);
}

function learnLayout({ signal }: Session): void {
  const { keyboard } = navigator as { keyboard?: { getLayoutMap(): Promise<Map<string, string>> } };
  keyboard
    ?.getLayoutMap()
    .then((layout) => layout.forEach((character, code) => signal.aborted || learnKey(scancodeOf(code), character)))
    .catch(() => undefined);
}

function watchFocus(session: Session, field: TextField): void {
  const state = windowState();
  const isFocused = (): boolean => document.hasFocus() && (field.holdsFocus() || session.stage.backdrop !== undefined);
  const setFocus = (hasFocus: boolean): void => {
    if (!hasFocus) {
      keyboardState().releaseAll();
      for (const button of mouseState().buttons) mouseState().release(button, false, 1);
    }
    if (state.hasFocus !== hasFocus) enqueue("focus", (state.hasFocus = hasFocus));
  };
  const check = (): void => atNextPump(() => setFocus(isFocused()));
  field.focus();
  state.hasFocus = isFocused();
  session.listen(window, "blur", () => atNextPump(() => setFocus(false)));
  session.listen(window, "focus", () => {
    if (document.activeElement === document.body && session.stage.backdrop) field.focus();
    check();
  });
  session.listen(document, "focusin", check);
  session.listen(document, "focusout", check);
  session.listen(document, "visibilitychange", () => (document.hidden ? atNextPump(() => setFocus(false)) : check()));
}

export function watchKeys(session: Session): void {
  const field = new TextField(session);
  const isOurs = (event: Event): boolean => field.holdsFocus() || event.target === document.body;
  watchFocus(session, field);
  learnLayout(session);
  session.listen(window, "keydown", (event) => {
    if (!isOurs(event) || event.key === undefined) return;
    const scancode = placeOf(event);
    // 229 marks a key that an input method took. Its editing keys are not the game's.
    const isComposing = event.isComposing || event.keyCode === 229 || event.key === "Dead";
    if (isComposing && scancode.length > 1) return;
    const isPlain = !event.altKey && !event.getModifierState("AltGraph") && !isComposing;
    if (isPlain && (!event.shiftKey || /^[a-z]$/i.test(event.key))) learnKey(scancode, event.key);
    const key = getKeyFromScancode(scancode);
    if (event.code || scancode !== "unknown") atNextPump(() => keyboardState().press(key, scancode));
    if (event.key !== "Escape") session.noteGesture();
    if (isComposing || event.key === "Unidentified" || belongsToBrowser(event)) return;
    if (typesCharacter(event)) typeText(event.key);
    if (field.holdsFocus() || session.stage.backdrop) event.preventDefault();
  });
  session.listen(window, "keyup", (event) => {
    const scancode = placeOf(event);
    atNextPump(() => {
      const state = keyboardState();
      // macOS reports no release of a key that was pressed with Command.
      if (event.key === "Meta") for (const held of state.held.keys()) if (held.length === 1) state.release(held);
      state.release(scancode);
    });
    // Releasing Alt would move the focus to the browser's menu.
    if (field.holdsFocus() && event.key === "Alt") event.preventDefault();
  });
  session.listen(document, "paste", (event) => {
    if (!isOurs(event)) return;
    systemState().clipboard = event.clipboardData?.getData("text/plain") ?? "";
    event.preventDefault();
  });
}
