import { onStop } from "../../core/lifecycle.js";
import { bakedRasterizer } from "../../font/baked-rasterizer.js";
import { surface } from "../../window/surface.js";
import { exchange, state } from "../state.js";
import { Font } from "./font.js";

let defaultFont: Font | undefined;

function makeDefaultFont(): Font {
  onStop(() => (defaultFont = undefined));
  const font = new Font(bakedRasterizer(surface.dpiScale));
  font.hold();
  return font;
}

/** Sets the font that `print` and `printf` use. */
export function setFont(font: Font): void {
  state.font = exchange(state.font, font);
}

/** The font that `print` and `printf` use. Until one is set, it is the default font at size 12. */
export function getFont(): Font {
  return (state.font ??= exchange(undefined, (defaultFont ??= makeDefaultFont())));
}
