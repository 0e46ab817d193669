import type * as planck from "planck";
import type { EngineFixture } from "./body.js";

/** planck's contact, with what it has but does not declare. */
export interface EngineContact extends planck.Contact {
  readonly m_fixtureA: EngineFixture;
  readonly m_fixtureB: EngineFixture;
  readonly m_manifold: planck.Manifold;
  /** The impulses of the last solving. */
  readonly v_points: readonly planck.VelocityConstraintPoint[];
  v_pointCount: number;
}
