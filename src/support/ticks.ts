let ticks = 0

/** Puts loads, saves and the like in one order, so that "this load began after that save" is one comparison. */
export const tick = (): number => ++ticks
