// The bits of a body's flags.

/** Dynamic or kinematic. */
export const MOBILE = 1;
/** The bit after `MOBILE`, as `isEitherMoving` expects. */
export const AWAKE = 2;
export const DYNAMIC = 4;
export const BULLET = 8;
export const ACTIVE = 16;
export const MAY_SLEEP = 32;
/** It has, or once had, a joint. */
export const JOINTED = 64;
export const IN_ISLAND = 128;
