// Where the solver's values lie in its arrays.

/** A body's values, from its `slot` on. The position is that of its centre of mass. */
export const BodyField = {
  VX: 0,
  VY: 1,
  SPIN: 2,
  INVERSE_MASS: 3,
  INVERSE_INERTIA: 4,
  X: 5,
  Y: 6,
  ANGLE: 7,
  COS: 8,
  SIN: 9,
  SIZE: 10,
} as const;

/** One point of a contact. The arms lead to it from the two centres of mass. */
export const PointField = {
  ARM_AX: 0,
  ARM_AY: 1,
  ARM_BX: 2,
  ARM_BY: 3,
  NORMAL_IMPULSE: 4,
  TANGENT_IMPULSE: 5,
  NORMAL_MASS: 6,
  TANGENT_MASS: 7,
  /** The speed at which the bodies are to part. */
  BOUNCE: 8,
  /** The point as the manifold has it, from the centre of mass of the body that it is fixed to. */
  LOCAL_X: 9,
  LOCAL_Y: 10,
  SIZE: 11,
} as const;

export const ContactField = {
  NORMAL_X: 0,
  NORMAL_Y: 1,
  FRICTION: 2,
  SURFACE_SPEED: 3,
  /** How an impulse at either of two points changes the speed at either. */
  K11: 4,
  K12: 5,
  K22: 6,
  INVERSE_DETERMINANT: 7,
  /** The face that is touched, from the centre of mass of its body. */
  FACE_X: 8,
  FACE_Y: 9,
  FACE_NORMAL_X: 10,
  FACE_NORMAL_Y: 11,
  RADIUS_A: 12,
  RADIUS_B: 13,
  POINTS: 14,
  SIZE: 36,
} as const;

/** A contact's whole numbers. Of two points that all but coincide, only one is solved for velocity. */
export const LinkField = { SLOT_A: 0, SLOT_B: 1, KIND: 2, POINTS: 3, SOLVED_POINTS: 4, SIZE: 5 } as const;

/** What a contact keeps between steps. The face is fixed to one body, and the points to the other. */
export const ManifoldField = {
  FACE_X: 0,
  FACE_Y: 1,
  NORMAL_X: 2,
  NORMAL_Y: 3,
  FRICTION: 4,
  RESTITUTION: 5,
  SURFACE_SPEED: 6,
  /** The part of the step after which the fixtures meet. */
  IMPACT_TIME: 7,
  /** From here, twice: x, y, normal impulse, tangent impulse. */
  POINTS: 8,
  POINT_SIZE: 4,
} as const;

/** Which shape gives the face of a contact. Two circles have none, and use their centres. */
export const Kind = { CIRCLES: 0, FACE_A: 1, FACE_B: 2 } as const;
