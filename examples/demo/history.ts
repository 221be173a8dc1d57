export interface History {
  past: string[][]
  now: string[]
  future: string[][]
}

export const start: History = { past: [], now: ['teal', 'gold'], future: [] }

export function undo(history: History): History {
  const { past, now, future } = history
  const before = past.at(-1)
  return before ? { past: past.slice(0, -1), now: before, future: [now, ...future] } : history
}

export function redo(history: History): History {
  const [next, ...future] = history.future
  return next ? { past: [...history.past, history.now], now: next, future } : history
}

export const toggle =
  (colour: string) =>
  ({ past, now }: History): History => ({
    past: [...past, now],
    now: now.includes(colour) ? now.filter(each => each !== colour) : [...now, colour],
    future: [],
  })

/** Checks what was stored. */
export function toColours(stored: unknown): string[] {
  if (Array.isArray(stored) && stored.every(name => typeof name === 'string' && /^[a-z]+$/.test(name)))
    return stored
  throw new TypeError('The stored palette is no list of colour names')
}
