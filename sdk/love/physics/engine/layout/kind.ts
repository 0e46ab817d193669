// Which shape gives the face of a contact. Two circles have none, and use their centres.

export const CIRCLES = 0;
export const FACE_A = 1;
export const FACE_B = 2;
