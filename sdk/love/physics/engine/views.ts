// planck keeps a body's motion in some twenty small objects, which leave the processor's cache between frames. Here it is
// in the `BodyTable`, and these stand in for those objects wherever planck's own code looks.
import { Sweep, Vec2 } from "planck";
import type { BodyTable } from "./body-table.js";
import * as B from "./layout/body.js";

export class VectorView {
  constructor(
    private readonly table: BodyTable,
    private readonly at: number,
  ) {}

  get x(): number {
    return this.table.values[this.at];
  }

  set x(value: number) {
    this.table.values[this.at] = value;
  }

  get y(): number {
    return this.table.values[this.at + 1];
  }

  set y(value: number) {
    this.table.values[this.at + 1] = value;
  }
}

export class RotationView {
  constructor(
    private readonly table: BodyTable,
    private readonly at: number,
  ) {}

  get c(): number {
    return this.table.values[this.at + B.COS];
  }

  get s(): number {
    return this.table.values[this.at + B.SIN];
  }
}

export class SweepView {
  readonly c: VectorView;
  readonly c0: VectorView;
  /** Joints read this in every pass, so it stays planck's, and the table has a copy. */
  readonly localCenter = Vec2.zero();

  constructor(
    private readonly table: BodyTable,
    private readonly at: number,
  ) {
    this.c = new VectorView(table, at + B.X);
    this.c0 = new VectorView(table, at + B.START_X);
  }

  get a(): number {
    return this.table.values[this.at + B.ANGLE];
  }

  set a0(value: number) {
    this.table.values[this.at + B.START_ANGLE] = value;
  }
}

// They take planck's methods without its constructors, which would write through them too early.
Object.setPrototypeOf(VectorView.prototype, Vec2.prototype);
Object.setPrototypeOf(SweepView.prototype, Sweep.prototype);
