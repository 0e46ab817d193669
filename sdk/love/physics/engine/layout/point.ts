// One point of a contact. The arms lead to it from the two centres of mass.

export const ARM_AX = 0;
export const ARM_AY = 1;
export const ARM_BX = 2;
export const ARM_BY = 3;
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
