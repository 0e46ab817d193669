/** A fault in Lua text, in LuaJIT's words. */
export class LuaSyntaxError extends Error {
  override name = "LuaSyntaxError";

  constructor(
    message: string,
    /** Where the fault is shown, as an offset into the source. */
    readonly offset: number,
    /** The offset whose line LuaJIT names, which is where it had read to. */
    readonly lineOffset: number = offset,
  ) {
    super(message);
  }
}
