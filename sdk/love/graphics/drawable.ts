import { LoveError } from "../core/error.js";
import { LoveObject } from "../core/object.js";
import type { Matrix } from "./matrix.js";

/** Anything that `graphics.draw` takes. */
export abstract class Drawable extends LoveObject {
  static override readonly typeName: string = "Drawable";

  /** @internal Draws at `local`, within the current transform. `local` is scratch space: do not keep it. */
  abstract draw(local: Matrix): void;
}

export function releasedError(): LoveError {
  return new LoveError("Cannot use object after it has been released.");
}
