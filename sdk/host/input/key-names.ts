import type { KeyConstant, Scancode } from "../../love/keyboard/names.js";

// prettier-ignore
const SCANCODES: Readonly<Record<string, Scancode>> = {
  Enter: "return", Minus: "-", Equal: "=", BracketLeft: "[", BracketRight: "]", Backslash: "\\", Semicolon: ";",
  Quote: "'", Backquote: "`", Comma: ",", Period: ".", Slash: "/", ContextMenu: "application",
  ControlLeft: "lctrl", ControlRight: "rctrl", ShiftLeft: "lshift", ShiftRight: "rshift",
  AltLeft: "lalt", AltRight: "ralt", MetaLeft: "lgui", MetaRight: "rgui",
  NumpadDivide: "kp/", NumpadMultiply: "kp*", NumpadSubtract: "kp-", NumpadAdd: "kp+", NumpadEnter: "kpenter",
  NumpadDecimal: "kp.", NumpadComma: "kp,", NumpadEqual: "kp=", NumpadParenLeft: "kp(", NumpadParenRight: "kp)",
  IntlBackslash: "nonusbackslash", IntlRo: "international1", KanaMode: "international2", IntlYen: "international3",
  Convert: "international4", NonConvert: "international5",
  AudioVolumeMute: "mute", AudioVolumeUp: "volumeup", AudioVolumeDown: "volumedown",
  MediaTrackNext: "audionext", MediaTrackPrevious: "audioprev", MediaStop: "audiostop", MediaPlayPause: "audioplay",
  LaunchMail: "mail", LaunchApp1: "computer", LaunchApp2: "calculator", BrowserFavorites: "acbookmarks",
};

/** Codes that are LÖVE's names too, but for their capitals. */
const ALIKE =
  /^(F\d+|Lang\d|Escape|Backspace|Tab|Space|(Caps|Num|Scroll)Lock|PrintScreen|Pause|Insert|Delete|Home|End|Page(Up|Down)|Power|Help|Select|Again|Undo|Cut|Copy|Paste|Find|Eject|Sleep|MediaSelect)$/;

/** The characters that LÖVE has a key's name for. */
const NAMED_CHARACTER = /^[!-@[-z]$/;

/** LÖVE's name for the place that a `KeyboardEvent.code` names. */
export function scancodeOf(code: string): Scancode {
  if (Object.hasOwn(SCANCODES, code)) return SCANCODES[code];
  if (ALIKE.test(code) || /^(Key|Digit|Arrow|Numpad\d|Browser)/.test(code)) {
    const name = code
      .replace(/^(Key|Digit|Arrow)/, "")
      .replace("Numpad", "kp")
      .replace("Browser", "ac");
    return name.toLowerCase() as Scancode;
  }
  return "unknown";
}

/** The place of a key that reports none, as on-screen keyboards' keys do, guessed from its `KeyboardEvent.key`. */
export function scancodeOfMeaning(key: string): Scancode {
  if (key === " ") return "space";
  return /^[a-z\d]$/i.test(key) ? (key.toLowerCase() as Scancode) : scancodeOf(key);
}

/**
 * The key that types `character`, unshifted, in a place that differs between layouts. Digits keep their names in
 * every layout, and so does a key whose character LÖVE cannot name, so that "w" still works on a Cyrillic keyboard.
 */
export function keyTyping(character: string, scancode: Scancode): KeyConstant | undefined {
  const varies = /^(\D|nonus.*|international.)$/.test(scancode);
  const lower = character.toLowerCase();
  return varies && NAMED_CHARACTER.test(lower) ? (lower as KeyConstant) : undefined;
}
