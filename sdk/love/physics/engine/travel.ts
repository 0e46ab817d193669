// Two fixtures with a gap between them cannot touch until their bodies have together moved that far. So each body adds
// up how far any of its points may have moved, and most contacts need no look in most steps.
import type { CircleShape } from "planck";
import type { EngineBody, EngineFixture } from "./body.js";

/** In metres. No wider gap is relied on, so adding this to a body's travel has all its contacts looked at. */
export const WIDEST_GAP = 1;

/** Counts the changes to shapes, which may be part of any world. */
export const shapeEdits = { count: 0 };

/** How far a circle's centre or a polygon's corners are from the body's origin. No gap to a line is relied on. */
export function reachOf(fixture: EngineFixture): number {
  const shape = fixture.m_shape;
  if (shape.m_type !== "circle") return fixture.cornerReach;
  const { x, y } = (shape as CircleShape).m_p;
  return Math.abs(x) + Math.abs(y);
}

/** Adds the body's move since the last call to its travel. */
export function measureTravel(body: EngineBody): void {
  const { measuredPose: last } = body;
  const { p, q } = body.m_xf;
  const dx = p.x - last[0];
  const dy = p.y - last[1];
  const chord = Math.abs(q.c - last[2]) + Math.abs(q.s - last[3]);
  if (dx === 0 && dy === 0 && chord === 0) return;
  let reach = 0;
  for (let fixture = body.m_fixtureList; fixture; fixture = fixture.m_next) {
    reach = Math.max(reach, reachOf(fixture));
  }
  body.travel += Math.min(Math.sqrt(dx * dx + dy * dy) + reach * chord, WIDEST_GAP);
  last[0] = p.x;
  last[1] = p.y;
  last[2] = q.c;
  last[3] = q.s;
}
