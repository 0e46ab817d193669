import { atNextPump, enqueue } from "../../love/event/queue.js";
import { isTouchDevice, keyboardState } from "../../love/keyboard/state.js";
import { surface } from "../../love/window/surface.js";
import { pictureBox } from "../layout.js";
import type { Session } from "../session.js";
import { element } from "../stage.js";

/** An on-screen keyboard reports Backspace only by deleting something. */
const FILLER = "\u200b".repeat(8);
// Below 16px, iOS zooms in on a focused field.
const STYLE = "position:absolute;width:1px;height:1px;padding:0;border:0;opacity:0;font-size:16px;resize:none";

export function typeText(text: string): void {
  atNextPump(() => keyboardState().takesText && enqueue("textinput", text));
}

function tap(key: "backspace" | "return"): void {
  atNextPump(() => {
    keyboardState().press(key, key);
    keyboardState().release(key);
  });
}

/** An unseen field. Dead keys, input methods and on-screen keyboards work only while one has the focus. */
export class TextField {
  private readonly field: HTMLTextAreaElement = element("textarea", STYLE);

  constructor(private readonly session: Session) {
    const { field } = this;
    const { stage } = session;
    for (const name of ["autocomplete", "autocorrect", "autocapitalize"]) field.setAttribute(name, "off");
    Object.assign(field, { spellcheck: false, tabIndex: -1, value: FILLER, ariaLabel: "Text for the game" });
    stage.overlay.append(field);
    session.onEnd(() => field.remove());
    session.listen(field, "input", (event) => (event as InputEvent).isComposing || this.takeText());
    session.listen(field, "compositionupdate", ({ data }) => this.showEditing(data));
    session.listen(field, "compositionend", () => {
      this.showEditing("");
      this.takeText();
    });
    // A click must not take the focus out of the game, and in a frame it has to bring the focus in.
    const onPress = (event: Event): void => {
      if (!session.isForGame(event.target)) return;
      // A laptop with a touch screen would raise its on-screen keyboard at every tap.
      field.inputMode = event.type === "touchend" && !isTouchDevice() ? "none" : "text";
      window.focus();
      this.focus();
    };
    session.listen(stage.root, "mousedown", onPress);
    session.listen(stage.root, "touchend", onPress);
    let shown = "";
    session.onUpdate.push(() => {
      const { takesText, textArea } = keyboardState();
      if (shown === (shown = `${takesText} ${textArea} ${surface.isOpen}`)) return;
      this.place(textArea);
      if (this.holdsFocus() || document.activeElement === document.body) this.focus();
    });
  }

  holdsFocus(): boolean {
    return this.field.matches(":focus") || this.session.stage.canvas.matches(":focus");
  }

  focus(): void {
    // Nothing outside a fullscreen element can take the focus, so the canvas goes first.
    if (!this.field.matches(":focus") || !keyboardState().takesText)
      this.session.stage.canvas.focus({ preventScroll: true });
    if (!keyboardState().takesText) return;
    this.field.focus({ preventScroll: true });
    this.field.setSelectionRange(this.field.value.length, this.field.value.length);
  }

  private place([x, y, , height]: readonly number[]): void {
    const box = pictureBox(this.session.stage);
    const origin = this.session.stage.overlay.getBoundingClientRect();
    const scale = box.width / (surface.width || 1);
    const within = (position: number, room: number): string => `${Math.max(0, Math.min(position, room - 1))}px`;
    this.field.style.left = within(box.left - origin.left + x * scale, origin.width);
    this.field.style.top = within(box.top - origin.top + (y + height) * scale, origin.height);
  }

  private showEditing(text: string): void {
    atNextPump(() => enqueue("textedited", text, [...text].length, 0));
  }

  private takeText(): void {
    const { value } = this.field;
    const typed = value.replaceAll(FILLER[0], "");
    this.field.value = FILLER;
    if (value.length - typed.length < FILLER.length && typed === "") tap("backspace");
    typed.split("\n").forEach((line, index) => {
      if (index > 0) tap("return");
      if (line) typeText(line);
    });
  }
}
