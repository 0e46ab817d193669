import type { Index } from "../core/types.js";

/**
 * The kind of a message. Browsers show all kinds alike.
 * @luaEnum messagebox type
 */
export type MessageBoxType = "error" | "warning" | "info";

/** The labels of a message's buttons. */
export type MessageBoxButtons = readonly string[] & {
  /** The button that accepting chooses, counted from 0. The first, by default. */
  enterbutton?: Index;
  /** The button that dismissing chooses, counted from 0. The last, by default. */
  escapebutton?: Index;
};

// Only the browser's own dialogs can block until the player answers, and their buttons cannot be named.
function ask(text: string, buttons: MessageBoxButtons): Index {
  const { enterbutton = 0, escapebutton = buttons.length - 1 } = buttons;
  if (typeof alert !== "function") return escapebutton;
  if (buttons.length === 1) {
    alert(text);
    return 0;
  }
  if (buttons.length === 2) {
    const accepting = escapebutton === 0 ? 1 : 0;
    const legend = `OK: ${buttons[accepting]}\nCancel: ${buttons[1 - accepting]}`;
    return confirm(`${text}\n\n${legend}`) ? accepting : 1 - accepting;
  }
  const legend = buttons.map((label, index) => `${index + 1}: ${label}`).join("\n");
  const choice = Number(prompt(`${text}\n\n${legend}`, String(enterbutton + 1))) - 1;
  return choice in buttons ? choice : escapebutton;
}

/**
 * Asks the player to choose a button, in the browser's own dialog, and gives its index, counted from 0.
 * @typescriptOnly
 */
export function showMessageBox(
  title: string,
  message: string,
  buttons: MessageBoxButtons,
  type?: MessageBoxType,
): Index;
/**
 * Shows a message in the browser's own dialog, and waits until the player closes it. False if there is no browser.
 * @typescriptOnly
 */
export function showMessageBox(title: string, message: string, type?: MessageBoxType): boolean;
export function showMessageBox(
  title: string,
  message: string,
  third?: MessageBoxButtons | MessageBoxType,
): Index | boolean {
  const text = `${title}\n\n${message}`.trim();
  if (typeof third === "object") return ask(text, third);
  ask(text, ["OK"]);
  return typeof alert === "function";
}
