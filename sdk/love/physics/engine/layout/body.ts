// A body's values, from its `slot` on. The position is that of its centre of mass.

export const VX = 0;
export const VY = 1;
export const SPIN = 2;
export const INVERSE_MASS = 3;
export const INVERSE_INERTIA = 4;
export const X = 5;
export const Y = 6;
export const ANGLE = 7;
export const COS = 8;
export const SIN = 9;
export const SIZE = 10;
