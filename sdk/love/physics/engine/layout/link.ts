// A contact's whole numbers while it is solved. Of two points that all but coincide, only one is solved for velocity.

/** Where its values start, and the row of each body. */
export const VALUES = 0;
export const ROW_A = 1;
export const ROW_B = 2;
export const KIND = 3;
export const POINTS = 4;
export const SOLVED_POINTS = 5;
export const SIZE = 6;
