export const start = { past: [], now: ['teal', 'gold'], future: [] }

/** An edit is `'undo'`, `'redo'`, or a function from colours to colours. */
export function apply(history, edit) {
  const { past, now, future } = history
  if (edit === 'undo')
    return past.length ? { past: past.slice(0, -1), now: past.at(-1), future: [now, ...future] } : history
  if (edit === 'redo')
    return future.length ? { past: [...past, now], now: future[0], future: future.slice(1) } : history
  return { past: [...past, now], now: edit(now), future: [] }
}

export const toggle = colour => colours =>
  colours.includes(colour) ? colours.filter(each => each !== colour) : [...colours, colour]
