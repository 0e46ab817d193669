// A part's row of values. A part is a circle, a polygon, an edge, or one edge of a chain.

/** Two boxes, each as left, top, right and bottom: the one that it swept in the last step, and the one in the tree. */
export const BOX = 0;
export const PADDED_BOX = 4;
export const RADIUS = 8;
/** How far its box reaches past its corners. */
export const BOX_RADIUS = 9;
/** How far its farthest corner is from the body's origin. */
export const REACH = 10;
/** The x and y of a polygon's centroid. */
export const CENTROID = 11;
/**
 * From here, for each corner: x, y, and the normal of the side that starts there. A circle's one corner is its centre,
 * and a line has two sides.
 */
export const OUTLINE = 13;
export const CORNER_SIZE = 4;
/**
 * After a line's corners, for each of its two neighbours: the side of the line that it bends towards (0, 1, or -1 if there
 * is no neighbour), and its own face towards that side, as a normal and a distance from the origin.
 */
export const BENDS = 21;
export const BEND_SIZE = 4;
export const SIZE = 45;
