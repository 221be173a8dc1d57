/** What RxJS looks for when it loaded before anything defined `Symbol.observable`. */
export const FALLBACK_KEY = '@@observable'

/** Read at each use, since xstream defines it whenever it happens to load. */
export const interopKey = () => (Symbol as { observable?: symbol }).observable ?? FALLBACK_KEY
