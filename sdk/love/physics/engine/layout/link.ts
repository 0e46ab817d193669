// A contact's whole numbers while it is solved. Of two points that all but coincide, only one is solved for velocity.

/** Where the row of each body starts. */
export const SLOT_A = 0;
export const SLOT_B = 1;
export const KIND = 2;
export const POINTS = 3;
export const SOLVED_POINTS = 4;
export const SIZE = 5;
