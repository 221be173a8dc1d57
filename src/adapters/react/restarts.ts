// Detects an emitter that is made in each render. Such an emitter restarts: each render loses the values that the
// previous emitter had sent. One restart may be a deliberate switch, so the hook renders again to see if more follow.

/** So many restarts in a row cannot be chance. */
export const MOST_RESTARTS = 5

/** Call in a render that may have a new emitter, with the number of restarts in a row before that render. */
export function checkRestarts(hook: string, restarts: number): void {
  if (restarts >= MOST_RESTARTS) {
    throw new TypeError(
      `${hook}: expected the same emitter on each render, got a new one. Make it outside the component, or in useStreams`,
    )
  }
}
