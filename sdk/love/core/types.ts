// These aliases tell the binding generator how a value crosses to and from Lua: see docs/bindings.md.

/** A whole number. */
export type Integer = number;

/** A position in a list, counted from 0. Lua counts the same position from 1. */
export type Index = number;

/** A boolean. From Lua, any value stands for its truth. */
export type Flag = boolean;

/** A list, which Lua receives as that many results. */
export type Multiple<T> = T[];

/** A colour, each part from 0 to 1. Alpha is 1 when left out. */
export type Color = readonly [red: number, green: number, blue: number, alpha?: number];
