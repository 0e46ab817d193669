/** The most values that a library function may return. */
export const MOST_RESULTS = 8000;
