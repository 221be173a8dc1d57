// React keeps nothing of a component that suspends as it mounts. If that component makes its own resource or
// query, each answer wakes a render that makes another, and it loads for ever.
//
// A round of that loop is: a render is woken, does not come back for its resource, and a render suspends on a
// resource that was made after the wake. Leaving one page for another looks the same. So after a few rounds the
// render is woken at once, before anybody can leave: a correct one comes back, which ends the suspicion.
import type { Owner } from '../../../kernel/delivery/shapes'
import type { Group } from '../../../state/resource/group'
import { tick } from '../../../support/ticks'
import { tidyLater } from '../../../support/weak'
import { isUnderTest } from './act'
import { Ms } from './times'

/** The round at which it is an error. The wakes come at once from a quarter of the way. */
const LAST_ROUND = 8

interface Suspect {
  /** The key of its loop in `loops`. */
  readonly _loop: string
  readonly _round: number
  readonly _madeBy: Partial<Owner> | undefined
  /** The tick at which a render was first woken for it. */
  _wokenAt?: number
  _cameBack?: boolean
}

/** Each query and resource that a render has suspended on. */
const suspects = /* @__PURE__ */ new WeakMap<Group, Suspect>()

/** The suspect that has come furthest in each loop. */
const loops = /* @__PURE__ */ new Map<string, Suspect>()

/** A component that has been committed keeps what it has built. */
const isCleared = (suspect: Suspect) => suspect._cameBack || suspect._madeBy?._isPaused === false

function endLoop(suspect: Suspect): void {
  if (loops.get(suspect._loop) === suspect) loops.delete(suspect._loop)
}

/** Call for each entry that a render asks for. */
export function noteRender(group: Group): void {
  const suspect = suspects.get(group)
  if (!suspect?._wokenAt) return
  suspect._cameBack = true
  endLoop(suspect)
}

/** Call before an entry is loaded for a render. A server knows the component by its place. */
export function refuseIfRemade(group: Group, placeOnServer = ''): void {
  if (suspects.has(group)) return
  // The text only keeps unrelated loops apart. Where all functions have the same, as in Hermes, they share one.
  const loop = placeOnServer + String(group._load)
  const last = loops.get(loop)
  const round = last && !isCleared(last) && group._madeAt > last._wokenAt! ? last._round + 1 : 0
  if (round < LAST_ROUND)
    return void suspects.set(group, { _loop: loop, _round: round, _madeBy: group._madeBy as Partial<Owner> })
  // React renders again before it shows an error, in a browser perhaps some tasks later.
  if (placeOnServer) endLoop(last!)
  else if (isUnderTest()) void Promise.resolve(last!).then(endLoop)
  else tidyLater(last!, Ms.Grace, endLoop)
  throw new Error(
    'useResource: each render makes a new resource, since React keeps nothing of a component that suspends as it mounts. Make it outside the Suspense boundary',
  )
}

/** A server renders again within the task, so there each first wake comes at once, and no suspicion outlives that. */
export function shouldWakeAtOnce(group: Group, isOnServer: boolean): boolean {
  const suspect = suspects.get(group)
  return !!suspect && !suspect._wokenAt && (isOnServer || suspect._round >= LAST_ROUND / 4)
}

export function noteWake(group: Group, isOnServer: boolean): void {
  const suspect = suspects.get(group)
  if (!suspect || suspect._wokenAt) return
  suspect._wokenAt = tick()
  const last = loops.get(suspect._loop)
  if (last && !isCleared(last) && last._round >= suspect._round) return
  loops.set(suspect._loop, suspect)
  if (isOnServer) void Promise.resolve(suspect).then(endLoop)
}

export const endLoops = (): void => loops.clear()
