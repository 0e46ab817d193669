import type { Integer } from "../core/types.js";
import { isAllowed, systemState, type Battery } from "./state.js";

/**
 * Where the device's power comes from.
 * @luaEnum power state
 */
export type PowerState = "unknown" | "battery" | "nobattery" | "charging" | "charged";

/** The operating system: "Web". */
export function getOS(): string {
  return "Web";
}

/** The number of logical processors. */
export function getProcessorCount(): Integer {
  return globalThis.navigator?.hardwareConcurrency ?? 1;
}

/** What the player last pasted into the game, or the game last copied. A page cannot read the clipboard unasked. */
export function getClipboardText(): string {
  return systemState().clipboard;
}

/** The older way, which frames and pages without HTTPS are allowed. */
function copyByCommand(text: string): boolean {
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", supply);
  const isCopied = document.execCommand?.("copy");
  document.removeEventListener("copy", supply);
  return isCopied;
}

/** Copies text to the clipboard, at the player's next click or key if the browser wants one. */
export function setClipboardText(text: string): void {
  const state = systemState();
  state.clipboard = text;
  state.atNextGesture.delete("copy");
  if (typeof document === "undefined") return;
  const copyInGesture = (): void => {
    if (!copyByCommand(text)) state.atNextGesture.set("copy", () => copyByCommand(text));
  };
  if (navigator.clipboard && isAllowed("clipboard-write")) navigator.clipboard.writeText(text).catch(copyInGesture);
  else copyInGesture();
}

/** Opens a web or mail address in a new tab, at the player's next click or key if need be. False for other kinds. */
export function openURL(url: string): boolean {
  if (!/^(https?|mailto):/i.test(url) || !URL.canParse(url) || typeof open !== "function") return false;
  const openTab = (): void => void open(url, "_blank", "noopener");
  if (navigator.userActivation?.isActive ?? true) openTab();
  else systemState().atNextGesture.set("open", openTab);
  return true;
}

/**
 * The power source, the charge from 0 to 100, and the seconds of battery left. The state is "unknown" in browsers
 * that do not tell, and at the first call.
 */
export function getPowerInfo(): [state: PowerState, percent: Integer | undefined, seconds: Integer | undefined] {
  const state = systemState();
  if (!state.battery) {
    state.battery = "asked";
    const asked = (globalThis.navigator as { getBattery?(): Promise<Battery> } | undefined)?.getBattery?.();
    asked?.then((battery) => (state.battery = battery)).catch(() => undefined);
  }
  if (state.battery === "asked") return ["unknown", undefined, undefined];
  const { charging, level, dischargingTime } = state.battery;
  const seconds = Number.isFinite(dischargingTime) ? dischargingTime : undefined;
  return [charging ? (level < 1 ? "charging" : "charged") : "battery", Math.round(level * 100), seconds];
}

/** Makes a phone vibrate for some seconds, where the browser allows that. */
export function vibrate(seconds: number = 0.5): void {
  if (globalThis.navigator?.userActivation?.hasBeenActive) navigator.vibrate?.(Math.max(0, seconds * 1000));
}

/** Whether another application plays music. A page cannot tell, so this is false. */
export function hasBackgroundMusic(): boolean {
  return false;
}
