import type { MassData, PolygonShape, Shape } from "planck";

/** A centre this near an axis, in meters, is on it but for rounding. */
const NOISE = 1e-12;

/** planck misplaces the centre of a polygon that is not symmetric. This sums the triangles of a fan. */
function polygonMass({ m_vertices: corners }: PolygonShape, density: number): MassData {
  const [origin] = corners;
  let [area, momentX, momentY, inertia] = [0, 0, 0, 0];
  for (let i = 2; i < corners.length; i++) {
    const [ax, ay, bx, by] = [
      corners[i - 1].x - origin.x,
      corners[i - 1].y - origin.y,
      corners[i].x - origin.x,
      corners[i].y - origin.y,
    ];
    const triangle = (ax * by - ay * bx) / 2;
    area += triangle;
    momentX += (triangle * (ax + bx)) / 3;
    momentY += (triangle * (ay + by)) / 3;
    inertia += (triangle * (ax * ax + ax * bx + bx * bx + ay * ay + ay * by + by * by)) / 6;
  }
  // From the fan's corner to the shape's origin.
  inertia += 2 * (origin.x * momentX + origin.y * momentY) + area * (origin.x ** 2 + origin.y ** 2);
  const exact = (value: number): number => (Math.abs(value) < NOISE ? 0 : value);
  const center = { x: exact(origin.x + momentX / area), y: exact(origin.y + momentY / area) };
  return { mass: density * area, center, I: density * inertia };
}

/** The mass, its centre, and the inertia about the shape's origin. */
export function massOf(shape: Shape, density: number): MassData {
  if (shape.m_type === "polygon") return polygonMass(shape as PolygonShape, Math.fround(density));
  const data = { center: { x: 0, y: 0 }, mass: 0, I: 0 };
  shape.computeMass(data, Math.fround(density));
  return data;
}
