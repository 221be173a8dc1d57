/**
 * A render that suspends starts its load itself, and must not update other components while it does. Set during
 * that start, this puts off what would.
 */
export const rendering: { _putOff?: ((action: () => void) => void) | undefined } = {}
