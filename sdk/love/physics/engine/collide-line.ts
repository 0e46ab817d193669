import * as planck from "planck";
import * as B from "./layout/body.js";
import * as C from "./layout/contact.js";
import * as Kind from "./layout/kind.js";
import { addPoint, setFace } from "./manifold.js";
import { transformAt } from "./path.js";
import type { EngineWorld } from "./world.js";

const manifold = /* @__PURE__ */ new planck.Manifold();
const chainEdge = /* @__PURE__ */ new planck.EdgeShape();
const poseA = /* @__PURE__ */ new planck.Transform();
const poseB = /* @__PURE__ */ new planck.Transform();

export function collideWithLine({ contacts, parts, bodies }: EngineWorld, at: number): void {
  const { ints } = contacts;
  const line = parts.owners[ints[at + C.PART]]!.m_shape;
  const other = parts.owners[ints[at + C.PART + 1]]!.m_shape;
  if (line.m_type === "chain") (line as planck.ChainShape).getChildEdge(chainEdge, parts.child[ints[at + C.PART]]);
  const edge = line.m_type === "chain" ? chainEdge : (line as planck.EdgeShape);
  transformAt(bodies.values, ints[at + C.BODY] * B.SIZE, poseA);
  transformAt(bodies.values, ints[at + C.BODY + 1] * B.SIZE, poseB);
  manifold.pointCount = 0;
  if (other.m_type === "circle") planck.CollideEdgeCircle(manifold, edge, poseA, other as planck.CircleShape, poseB);
  else planck.CollideEdgePolygon(manifold, edge, poseA, other as planck.PolygonShape, poseB);
  const { type, localPoint, localNormal } = manifold;
  const { e_faceA, e_faceB } = planck.ManifoldType;
  const kind = type === e_faceA ? Kind.FACE_A : type === e_faceB ? Kind.FACE_B : Kind.CIRCLES;
  setFace(contacts, at, kind, localPoint.x, localPoint.y, localNormal.x, localNormal.y);
  for (let i = 0; i < manifold.pointCount; i++) {
    const { localPoint: point, id } = manifold.points[i];
    addPoint(contacts, at, point.x, point.y, id.indexA | (id.indexB << 4) | (id.typeA << 8) | (id.typeB << 12));
  }
}
