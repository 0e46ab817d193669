// A contact's row of whole numbers. Where there are two of a thing, the first is its first part's, and the second follows.

export const FLAGS = 0;
export const POINT_COUNT = 1;
export const BODY = 2;
/** Its neighbours in the list of each body. They are ends: where a contact's row starts, plus 1 for its second part. */
export const NEXT = 4;
export const PREVIOUS = 6;
export const PART = 8;
/** Which corner and side make each point, to know it again in the next step. */
export const KEY = 10;
/** See `kind.ts`. */
export const KIND = 12;
/** How many impacts it has had in this step. */
export const IMPACTS = 13;
/** As `NEXT`, in the list of those that touch. */
export const NEXT_TOUCHING = 14;
/** The same as a manifold's, so that both rows start at one place. */
export const SIZE = 16;
