// A contact's row of values. The face is fixed to one body, and the points to the other.

export const FACE_X = 0;
export const FACE_Y = 1;
export const NORMAL_X = 2;
export const NORMAL_Y = 3;
export const FRICTION = 4;
export const RESTITUTION = 5;
export const SURFACE_SPEED = 6;
/** If the parts do not touch: a distance that they are apart by at least. */
export const GAP = 7;
/** From here, twice: x, y, normal impulse, tangent impulse. */
export const POINTS = 8;
export const POINT_SIZE = 4;
