// In the middle of a change, marks cannot tell that a cache which has just been read is still current:
// they stay until the change is delivered. So such a read makes a note on all that it depended on, and
// the next write there takes the notes back. Reading after each of many writes then costs only their paths.
import type { Hub } from '../kernel/hub'
import type { Formula } from './formula'
import { isReader } from './outcome'

function revoke(changed: Hub): void {
  const hubs = [changed]
  changed._revokeTrust = undefined
  for (const hub of hubs) {
    for (let sink = hub._first; sink; sink = sink._next) {
      const reader = isReader(sink) && (sink._node as Hub)
      if (!reader || !reader._revokeTrust) continue
      reader._revokeTrust = undefined
      hubs.push(reader)
    }
  }
}

/** Trusts a hub whose value is current, if every change to what it read would be heard. Says whether it did. */
export function trust(hub: Hub): boolean {
  if (hub._revokeTrust) return true
  let input = hub._firstInput
  for (let read = (hub as Formula)._reads; read; read = read._next) {
    if (input?._source === read._source) input = input._nextInput
    else if (!read._source._ending) return false
    if (!trust(read._source)) return false
  }
  hub._revokeTrust = revoke
  return true
}
