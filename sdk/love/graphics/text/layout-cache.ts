// Keeps the quads of recent strings end to end in one list. When the list is full, all of it is forgotten at once: that
// costs the steady strings one more layout, and lets text that changes every frame pass through without a trace.
import { onStop } from "../../core/lifecycle.js";
import { NO_TINT } from "./characters.js";
import type { Font } from "./font.js";
import { type AlignMode, layOut, Quads } from "./layout.js";

const MAX_QUADS = 32768;
const MAX_LAYOUTS = 4096;
/** One string may be printed in several ways, but not in endless ones, as when its width is animated. */
const MAX_WAYS = 8;
/** Past so many layouts, most new strings are passing ones. Only a share is kept, and a steady one soon gets its turn. */
const EAGER_LAYOUTS = 256;
/** A prime, so that the choice seldom falls in step with a game's frames. */
const KEEP_ONE_IN = 17;

export interface Layout {
  readonly font: Font;
  readonly atlasVersion: number;
  readonly lineStep: number;
  readonly limit: number;
  readonly align: AlignMode | undefined;
  /** A range of `cachedQuads`. */
  readonly start: number;
  readonly end: number;
  /** Another layout of the same string. */
  readonly next: Layout | undefined;
}

export const cachedQuads: Quads = /* @__PURE__ */ new Quads();
const layouts = /* @__PURE__ */ new Map<string, Layout>();
let layoutCount = 0;
let passedOver = 0;

function forgetLayouts(): void {
  layouts.clear();
  cachedQuads.count = layoutCount = 0;
}

/** The layout of a string, in white. It is valid until the next call. */
export function cachedLayout(font: Font, text: string, limit: number, align: AlignMode | undefined): Layout {
  const { lineStep } = font;
  const { atlas } = font.glyphs;
  let next = layouts.get(text);
  let ways = 0;
  for (let layout = next; layout; layout = layout.next, ways++) {
    const isCurrent = layout.font === font && layout.atlasVersion === atlas.version && layout.lineStep === lineStep;
    if (isCurrent && layout.limit === limit && layout.align === align) return layout;
  }
  if (ways >= MAX_WAYS) next = undefined;
  if (cachedQuads.count + text.length > MAX_QUADS || layoutCount >= MAX_LAYOUTS) {
    forgetLayouts();
    next = undefined;
  }
  const start = cachedQuads.count;
  layOut(cachedQuads, font, text, NO_TINT, limit, align);
  const layout = { font, atlasVersion: atlas.version, lineStep, limit, align, start, end: cachedQuads.count, next };
  if (layoutCount >= EAGER_LAYOUTS && ++passedOver % KEEP_ONE_IN !== 0) {
    cachedQuads.count = start;
  } else {
    if (layoutCount++ === 0) onStop(forgetLayouts);
    layouts.set(text, layout);
  }
  return layout;
}
