/** React does not say when it has shown a failure or given a render up, so these are guesses. */
export const enum Ms {
  /** How long after a throw React is taken to have shown it. No user sees an error and resets it sooner. */
  Pause = 50,
  /** React yields to other tasks after this long. So a timer that is later than this was delayed by a render. */
  Slice = 5,
  /** Unless it runs under `act`, React 19 commits nothing for so long after a fallback, and may render again. */
  Throttle = 300,
  /** How long an answer stays subscribed to for the commit, and how soon a waiting render is first woken. */
  Grace = 1000,
  /** How long React may put off a render that has been woken. */
  Starved = 5000,
}
