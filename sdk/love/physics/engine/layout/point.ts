// One point of a contact while it is solved.

/** How far it is from each centre of mass: across the normal, and along it. */
export const LEVER_A = 0;
export const LEVER_B = 1;
export const REACH_A = 2;
export const REACH_B = 3;
export const NORMAL_IMPULSE = 4;
export const TANGENT_IMPULSE = 5;
export const NORMAL_MASS = 6;
export const TANGENT_MASS = 7;
/** The speed at which the bodies are to part. */
export const BOUNCE = 8;
/** The point as the manifold has it, from the centre of mass of the body that it is fixed to. */
export const LOCAL_X = 9;
export const LOCAL_Y = 10;
export const SIZE = 11;
