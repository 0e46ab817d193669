// Most bodies near the ground rest on it or pass it by. A plane between the two shows that at a fraction of the cost of
// a search for the time of impact.
import { type ChainShape, type CircleShape, type EdgeShape, Settings } from "planck";
import type { EngineFixture } from "./body.js";
import { reachOf } from "./travel.js";

/** The least height over the step of the core of `mover` above a plane, which is given as `still` sees it. */
function leastHeight(
  still: EngineFixture,
  x: number,
  y: number,
  upX: number,
  upY: number,
  mover: EngineFixture,
): number {
  const { p: origin, q: turn } = still.m_body.m_xf;
  const { m_xf: end, m_sweep: sweep } = mover.m_body;
  const worldUpX = turn.c * upX - turn.s * upY;
  const worldUpY = turn.s * upX + turn.c * upY;
  const ownUpX = end.q.c * worldUpX + end.q.s * worldUpY;
  const ownUpY = end.q.c * worldUpY - end.q.s * worldUpX;
  const { outline } = mover;
  let lowest = Infinity;
  if (outline.length === 0) {
    const center = (mover.m_shape as CircleShape).m_p;
    lowest = ownUpX * center.x + ownUpY * center.y;
  }
  for (let at = 0; at < outline.length; at += 4)
    lowest = Math.min(lowest, ownUpX * outline[at] + ownUpY * outline[at + 1]);
  const atEnd = lowest + worldUpX * (end.p.x - origin.x) + worldUpY * (end.p.y - origin.y) - upX * x - upY * y;
  const rise = worldUpX * (sweep.c.x - sweep.c0.x) + worldUpY * (sweep.c.y - sweep.c0.y);
  const arm = reachOf(mover) + Math.abs(sweep.localCenter.x) + Math.abs(sweep.localCenter.y);
  return atEnd - Math.max(rise, 0) - arm * Math.abs(sweep.a - sweep.a0);
}

/** Whether `mover` surely has no impact on a static fixture in the rest of the step. */
export function staysClear(still: EngineFixture, child: number, mover: EngineFixture): boolean {
  const shape = still.m_shape;
  const { m_type: kind, m_radius: radius } = mover.m_shape;
  if (shape.m_type === "circle" || kind === "edge" || kind === "chain") return false;
  // An impact is a little way into the skins, and has a tolerance of a quarter of the slop.
  const { linearSlop } = Settings;
  const clear = Math.max(linearSlop, shape.m_radius + radius - 3 * linearSlop) + 0.3 * linearSlop;
  if (shape.m_type === "polygon") {
    const { outline } = still;
    for (let at = 0; at < outline.length; at += 4) {
      if (leastHeight(still, outline[at], outline[at + 1], outline[at + 2], outline[at + 3], mover) > clear)
        return true;
    }
    return false;
  }
  const isChain = shape.m_type === "chain";
  const { x, y } = isChain ? (shape as ChainShape).getVertex(child) : (shape as EdgeShape).m_vertex1;
  const end = isChain ? (shape as ChainShape).getVertex(child + 1) : (shape as EdgeShape).m_vertex2;
  const length = Math.sqrt((end.x - x) * (end.x - x) + (end.y - y) * (end.y - y));
  const upX = (end.y - y) / length;
  const upY = (x - end.x) / length;
  return leastHeight(still, x, y, upX, upY, mover) > clear || leastHeight(still, x, y, -upX, -upY, mover) > clear;
}
