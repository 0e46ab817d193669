export type { ColoredText } from "./characters.js";
export { getFont, setFont } from "./current-font.js";
export { Font } from "./font.js";
export type { AlignMode } from "./layout.js";
export { newFont, newImageFont, setNewFont } from "./new-font.js";
export { print, printf } from "./print.js";
export { newText, Text } from "./text.js";
