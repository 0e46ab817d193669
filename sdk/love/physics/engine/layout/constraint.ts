// A contact's values while it is solved. Here A is always the body that gives the face.

export const NORMAL_X = 0;
export const NORMAL_Y = 1;
export const FRICTION = 2;
export const SURFACE_SPEED = 3;
/** The face that is touched, from the centre of mass of its body. */
export const FACE_X = 4;
export const FACE_Y = 5;
export const FACE_NORMAL_X = 6;
export const FACE_NORMAL_Y = 7;
export const RADIUS_A = 8;
export const RADIUS_B = 9;
export const POINTS = 10;
/** With one point, the values end here. */
export const SHORT_SIZE = 21;
/** How an impulse at either of two points changes the speed at either. */
export const K11 = 32;
export const K12 = 33;
export const K22 = 34;
export const INVERSE_DETERMINANT = 35;
export const SIZE = 36;
