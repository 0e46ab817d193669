// A contact's values while it is solved.

export const NORMAL_X = 0;
export const NORMAL_Y = 1;
export const FRICTION = 2;
export const SURFACE_SPEED = 3;
/** How an impulse at either of two points changes the speed at either. */
export const K11 = 4;
export const K12 = 5;
export const K22 = 6;
export const INVERSE_DETERMINANT = 7;
/** The face that is touched, from the centre of mass of its body. */
export const FACE_X = 8;
export const FACE_Y = 9;
export const FACE_NORMAL_X = 10;
export const FACE_NORMAL_Y = 11;
export const RADIUS_A = 12;
export const RADIUS_B = 13;
export const POINTS = 14;
export const SIZE = 36;
