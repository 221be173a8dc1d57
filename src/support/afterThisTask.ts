/** Runs an action in a microtask. Not `queueMicrotask`, which fake timers hold back. */
export const afterThisTask = (action: () => void): void => void Promise.resolve().then(action)
