/** Stands for no row. */
export const NONE = -1;

/** `column`, or a longer copy if it is shorter than `length`. Whatever calls the game must read a column anew afterwards. */
export function withRoom<Column extends Int32Array | Float64Array>(column: Column, length: number): Column {
  if (column.length >= length) return column;
  const longer = new (column.constructor as new (length: number) => Column)(2 * length);
  longer.set(column);
  return longer;
}

/** Numbers the rows of a table, and uses a freed one again. */
export class Rows<Owner> {
  readonly owners: (Owner | undefined)[] = [];
  private readonly free: number[] = [];

  remove(row: number): void {
    this.owners[row] = undefined;
    this.free.push(row);
  }

  protected take(owner: Owner): number {
    const row = this.free.pop() ?? this.owners.length;
    this.owners[row] = owner;
    return row;
  }
}
