// The bits of a contact's flags.

export const EXISTS = 1;
export const TOUCHES = 2;
export const ENABLED = 4;
/** One of its fixtures is a sensor. */
export const SENSED = 8;
export const NEEDS_FILTERING = 16;
export const IN_ISLAND = 32;
export const KNOWS_IMPACT_TIME = 64;
