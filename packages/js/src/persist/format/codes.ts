// The stored data is a flat list of entries, in which a number stands for the entry at that index.

export const UNDEFINED = -1
export const HOLE = -2
/** Begins the entry of an array with holes. */
export const SPARSE = -7

/** The values that JSON cannot write have the codes -1, -2 and so on, in place of an index. */
export const CODED = [undefined, undefined, NaN, Infinity, -Infinity, -0]

/** 0 for a value that has no code. */
export const codeOf = (value: unknown): number => ~CODED.findIndex((coded) => Object.is(coded, value))
