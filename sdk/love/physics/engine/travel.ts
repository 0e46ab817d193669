// Two parts with a gap between them cannot touch until their bodies have together moved that far. So each body adds up
// how far any of its points may have moved, and most contacts need no look in most steps.
import type { BodyTable } from "./body-table.js";
import * as B from "./layout/body.js";

/** In metres. No wider gap is relied on, so adding this to a body's travel has all its contacts looked at. */
export const WIDEST_GAP = 1;

/** Adds the body's move since the last call to its travel. */
export function measureTravel({ values: state, travel }: BodyTable, body: number): void {
  const pose = body * B.SIZE + B.COS;
  const last = body * B.SIZE + B.MEASURED_POSE;
  const chord = Math.abs(state[pose] - state[last]) + Math.abs(state[pose + 1] - state[last + 1]);
  const dx = state[pose + 2] - state[last + 2];
  const dy = state[pose + 3] - state[last + 3];
  travel[body] += Math.min(Math.sqrt(dx * dx + dy * dy) + state[body * B.SIZE + B.REACH] * chord, WIDEST_GAP);
  state[last] = state[pose];
  state[last + 1] = state[pose + 1];
  state[last + 2] = state[pose + 2];
  state[last + 3] = state[pose + 3];
}
