// In most steps a body stays well inside the padded boxes of its fixtures. Knowing how far it may go spares a step the
// visit to each fixture, shape and corner. The boxes that it skipped are worked out if the game asks for one.
import type { EngineBody } from "./body.js";
import { reachOf } from "./travel.js";

// The rectangle that the centre of mass may move in, while the body keeps its angle.
const LEFT = 0;
const TOP = 1;
const RIGHT = 2;
const BOTTOM = 3;
const ANGLE = 4;
/** How far a turn of one radian may move a corner. */
const ARM = 5;
/** From here, the x, y and angle at the start and at the end of the last step that was skipped. */
export const SKIPPED_START = 6;
export const SKIPPED_END = 9;

/** Room for rounding: in metres, and as a share of a coordinate. */
const MARGIN = 0.001;
const RELATIVE_MARGIN = 1e-6;

export function newLeeway(): number[] {
  return [Infinity, 0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
}

export function dropLeeway({ leeway }: EngineBody): void {
  leeway[LEFT] = Infinity;
}

/** Finds the leeway around the body's place, from boxes that are up to date. */
export function measureLeeway(body: EngineBody): void {
  const { leeway, m_sweep: sweep } = body;
  const { nodes } = body.m_world.m_broadPhase.m_tree;
  let left = Infinity;
  let top = Infinity;
  let right = Infinity;
  let bottom = Infinity;
  let reach = 0;
  for (let fixture = body.m_fixtureList; fixture; fixture = fixture.m_next) {
    const kind = fixture.m_shape.m_type;
    if (kind === "edge" || kind === "chain" || fixture.m_proxyCount === 0) return dropLeeway(body);
    const { aabb: box, proxyId } = fixture.m_proxies[0];
    const padded = nodes[proxyId].aabb;
    left = Math.min(left, box.lowerBound.x - padded.lowerBound.x);
    top = Math.min(top, box.lowerBound.y - padded.lowerBound.y);
    right = Math.min(right, padded.upperBound.x - box.upperBound.x);
    bottom = Math.min(bottom, padded.upperBound.y - box.upperBound.y);
    reach = Math.max(reach, reachOf(fixture));
  }
  const { x, y } = sweep.c;
  const arm = reach + Math.abs(sweep.localCenter.x) + Math.abs(sweep.localCenter.y);
  const margin = MARGIN + RELATIVE_MARGIN * (Math.abs(x) + Math.abs(y) + arm);
  leeway[LEFT] = x - left + margin;
  leeway[TOP] = y - top + margin;
  leeway[RIGHT] = x + right - margin;
  leeway[BOTTOM] = y + bottom - margin;
  leeway[ANGLE] = sweep.a;
  leeway[ARM] = arm;
}

/** If the body's whole step lies within its leeway, notes the step and returns true. */
export function skipStep({ leeway, m_sweep: { c0: start, a0, c: end, a } }: EngineBody): boolean {
  const swing = leeway[ARM] * Math.max(Math.abs(a0 - leeway[ANGLE]), Math.abs(a - leeway[ANGLE]));
  const isWithin =
    Math.min(start.x, end.x) - swing > leeway[LEFT] &&
    Math.min(start.y, end.y) - swing > leeway[TOP] &&
    Math.max(start.x, end.x) + swing < leeway[RIGHT] &&
    Math.max(start.y, end.y) + swing < leeway[BOTTOM];
  if (!isWithin) return false;
  leeway[SKIPPED_START] = start.x;
  leeway[SKIPPED_START + 1] = start.y;
  leeway[SKIPPED_START + 2] = a0;
  leeway[SKIPPED_END] = end.x;
  leeway[SKIPPED_END + 1] = end.y;
  leeway[SKIPPED_END + 2] = a;
  return true;
}
