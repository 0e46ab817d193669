// "thsousandsseparator" is LÖVE's own spelling.

/**
 * A key, by what it means in the player's keyboard layout.
 * @luaEnumUnlisted key constant
 */
// prettier-ignore
export type KeyConstant =
  | CommonKeyName
  | "!" | '"' | "#" | "%" | "$" | "&" | "(" | ")" | "*" | "+" | ":" | "<" | ">" | "?" | "@" | "^" | "_"
  | "appsearch" | "apphome" | "appback" | "appforward" | "appstop" | "apprefresh" | "appbookmarks";

/**
 * A key, by its place: the name that it has on an American keyboard.
 * @luaEnumUnlisted scancode
 */
// prettier-ignore
export type Scancode =
  | CommonKeyName
  | "nonus#" | "nonusbackslash" | "crsel" | "exsel" | "app1" | "app2"
  | "acsearch" | "achome" | "acback" | "acforward" | "acstop" | "acrefresh" | "acbookmarks"
  | "international1" | "international2" | "international3" | "international4" | "international5"
  | "international6" | "international7" | "international8" | "international9"
  | "lang1" | "lang2" | "lang3" | "lang4" | "lang5" | "lang6" | "lang7" | "lang8" | "lang9"
  | "kp=400" | "kp00" | "kp000" | "kp(" | "kp)" | "kp{" | "kp}" | "kptab" | "kpbackspace"
  | "kpa" | "kpb" | "kpc" | "kpd" | "kpe" | "kpf" | "kpxor" | "kpower" | "kp%" | "kp<" | "kp>"
  | "kp&" | "kp&&" | "kp|" | "kp||" | "kp:" | "kp#" | "kp " | "kp@" | "kp!"
  | "kpmemstore" | "kpmemrecall" | "kpmemclear" | "kpmem+" | "kpmem-" | "kpmem*" | "kpmem/"
  | "kp+-" | "kpclear" | "kpclearentry" | "kpbinary" | "kpoctal" | "kpdecimal" | "kphex";

/** The names that are both keys and scancodes. */
// prettier-ignore
export type CommonKeyName =
  | "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m"
  | "n" | "o" | "p" | "q" | "r" | "s" | "t" | "u" | "v" | "w" | "x" | "y" | "z"
  | "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9"
  | "space" | "-" | "=" | "[" | "]" | "\\" | ";" | "'" | "`" | "," | "." | "/"
  | "up" | "down" | "left" | "right" | "home" | "end" | "pageup" | "pagedown"
  | "return" | "escape" | "backspace" | "tab" | "insert" | "delete"
  | "lctrl" | "lshift" | "lalt" | "lgui" | "rctrl" | "rshift" | "ralt" | "rgui" | "mode"
  | "capslock" | "numlock" | "scrolllock" | "printscreen" | "pause" | "application" | "power"
  | "f1" | "f2" | "f3" | "f4" | "f5" | "f6" | "f7" | "f8" | "f9" | "f10" | "f11" | "f12"
  | "f13" | "f14" | "f15" | "f16" | "f17" | "f18" | "f19" | "f20" | "f21" | "f22" | "f23" | "f24"
  | "kp0" | "kp1" | "kp2" | "kp3" | "kp4" | "kp5" | "kp6" | "kp7" | "kp8" | "kp9"
  | "kp." | "kp," | "kp/" | "kp*" | "kp-" | "kp+" | "kp=" | "kpenter"
  | "execute" | "help" | "menu" | "select" | "stop" | "again" | "undo" | "cut" | "copy" | "paste" | "find"
  | "alterase" | "sysreq" | "cancel" | "clear" | "prior" | "return2" | "separator" | "out" | "oper" | "clearagain"
  | "thsousandsseparator" | "decimalseparator" | "currencyunit" | "currencysubunit"
  | "mute" | "volumeup" | "volumedown" | "audionext" | "audioprev" | "audiostop" | "audioplay" | "audiomute"
  | "mediaselect" | "www" | "mail" | "calculator" | "computer" | "eject" | "sleep"
  | "brightnessdown" | "brightnessup" | "displayswitch" | "kbdillumtoggle" | "kbdillumdown" | "kbdillumup"
  | "unknown";
