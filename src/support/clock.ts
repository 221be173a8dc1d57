/** The two clocks are rounded differently, so a smaller gap between them means nothing. */
const NOISE_MS = 100

let lastDate = -Infinity
let lastUptime = 0
let setBackBy = 0

/**
 * The time for measuring ages. `Date` counts a device's sleep, but can be set back. `performance` cannot be
 * set back, but may stop during sleep. So this follows `Date`, and adds what `performance` shows it to have lost.
 */
export function steadyNow(): number {
  const date = Date.now()
  const uptime = performance.now()
  const lost = Math.max(uptime - lastUptime, 0) - (date - lastDate)
  if (lost > NOISE_MS) setBackBy += Math.round(lost)
  lastDate = date
  lastUptime = uptime
  return date + setBackBy
}
