import { LoveObject } from "../core/object.js";

/**
 * A cursor of the player's system.
 * @luaEnumUnlisted system cursor type
 */
// prettier-ignore
export type SystemCursorType =
  | "arrow" | "ibeam" | "wait" | "crosshair" | "waitarrow" | "sizenwse" | "sizenesw" | "sizewe" | "sizens" | "sizeall"
  | "no" | "hand";

/** A system cursor's name, or "image" for one made from a picture. */
export type CursorType = SystemCursorType | "image";

/** A shape for the mouse pointer. */
export class Cursor extends LoveObject {
  static override readonly typeName: string = "Cursor";

  /** @internal The value for the CSS property `cursor`. */
  readonly css: string;

  /** @internal */
  constructor(
    private readonly cursorType: CursorType,
    css: string,
  ) {
    super();
    this.css = css;
  }

  /** The system cursor's name, or "image". */
  getType(): CursorType {
    return this.cursorType;
  }
}
