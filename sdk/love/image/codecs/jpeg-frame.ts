/** One channel of a JPEG picture. */
export interface Component {
  readonly id: number;
  /** Its blocks in each unit of an interleaved scan. */
  readonly across: number;
  readonly down: number;
  readonly quantization: number;
  /** Its size in samples. */
  readonly width: number;
  readonly height: number;
  readonly blocksPerRow: number;
  /** 64 for each block, a row at a time. */
  readonly coefficients: Int16Array;
}

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly isProgressive: boolean;
  /** The largest `across` and `down` of any component. */
  readonly across: number;
  readonly down: number;
  readonly components: readonly Component[];
}

/** Where in a block each coefficient of the file's order goes. Damaged data may run past the 64th, into the last place. */
export function zigzagOrder(): Uint8Array {
  const order = new Uint8Array(64 + 16).fill(63);
  for (let diagonal = 0, i = 0; diagonal < 15; diagonal++) {
    for (let step = 0; step <= diagonal; step++) {
      const row = diagonal % 2 === 1 ? step : diagonal - step;
      if (row < 8 && diagonal - row < 8) order[i++] = row * 7 + diagonal;
    }
  }
  return order;
}
