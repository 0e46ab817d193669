// A body's row of values. X, Y and the velocity are those of its centre of mass.

export const VX = 0;
export const VY = 1;
export const SPIN = 2;
export const INVERSE_MASS = 3;
export const INVERSE_INERTIA = 4;
/** From here, its path through the step: where that ends, where it starts, and the part of the step that is over then. */
export const X = 5;
export const Y = 6;
export const ANGLE = 7;
export const START_X = 8;
export const START_Y = 9;
export const START_ANGLE = 10;
export const START_TIME = 11;
export const PATH_SIZE = 7;
/** Its pose. Every pose is these four values. */
export const COS = 12;
export const SIN = 13;
export const ORIGIN_X = 14;
export const ORIGIN_Y = 15;
/** The centre of mass, from its own origin. */
export const CENTER_X = 16;
export const CENTER_Y = 17;
export const START_POSE = 18;
export const FORCE_X = 22;
export const FORCE_Y = 23;
export const TORQUE = 24;
export const GRAVITY_SCALE = 25;
export const LINEAR_DAMPING = 26;
export const ANGULAR_DAMPING = 27;
export const REST_TIME = 28;
/** The most that any of its parts has had. */
export const REACH = 29;
/** The pose up to which its travel counts. */
export const MEASURED_POSE = 30;
export const SIZE = 34;
