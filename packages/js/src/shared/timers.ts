/** A timer fires at once if its wait does not fit in 31 bits. */
export const LONGEST_TIMER_MS = 0x7fffffff
