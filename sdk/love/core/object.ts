/** The base of every object that `love.*` makes. */
export abstract class LoveObject {
  /** LÖVE's name for the class. Each class states its own, since bundlers rename classes. */
  static readonly typeName: string = "Object";

  /** @internal What another language holds in place of this object, kept so that it has one identity there. */
  proxy: unknown = undefined;

  /** @internal Whether the game has given up its hold. */
  released = false;

  private holders = 0;

  /** The name of this object's type, such as "Image". */
  type(): string {
    return (this.constructor as typeof LoveObject).typeName;
  }

  /** Whether this object is of the named type, or of one derived from it. */
  typeOf(name: string): boolean {
    let type = this.constructor as Partial<typeof LoveObject>;
    while (type.typeName !== undefined && type.typeName !== name) type = Object.getPrototypeOf(type) as typeof type;
    return type.typeName !== undefined;
  }

  /**
   * Gives up the object, so that its memory is freed without waiting for the garbage collector.
   * Whatever still uses it, such as a SpriteBatch its texture, keeps it alive. Returns false the second time.
   */
  release(): boolean {
    if (this.released) return false;
    this.released = true;
    if (this.holders === 0) this.dispose();
    return true;
  }

  /** @internal Keeps the object usable after `release`, until the matching `drop`. */
  hold(): void {
    this.holders++;
  }

  /** @internal */
  drop(): void {
    if (--this.holders === 0 && this.released) this.dispose();
  }

  /** Frees what the garbage collector frees late or never. It runs once nothing holds the object. */
  protected dispose(): void {
    // Most objects own nothing of the kind.
  }
}
