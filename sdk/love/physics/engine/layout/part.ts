// A part's row of values. A part is a circle, a polygon, an edge, or one edge of a chain.

/** Two boxes, each as left, top, right and bottom: the one that it swept in the last step, and the one in the tree. */
export const BOX = 0;
export const PADDED_BOX = 4;
export const RADIUS = 8;
/** How far its box reaches past its corners. */
export const BOX_RADIUS = 9;
/** How far its farthest corner is from the body's origin. */
export const REACH = 10;
/**
 * From here, for each corner: x, y, and the normal of the side that starts there. A circle's one corner is its centre,
 * and a line has two sides.
 */
export const OUTLINE = 12;
export const CORNER_SIZE = 4;
export const SIZE = 44;
