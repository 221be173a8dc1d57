import { checkFunction, reject } from '../../kernel/delivery/checks'
import { inEvent } from '../../kernel/delivery/turn'
import type { Resource } from '../../state/resource/types'
import { isThenable } from '../../support/plain'
import { toTarget } from '../cache/targets'
import type { Query } from '../cache/types'
import type { Change } from './layers'
import { plan, Save } from './save'

/**
 * Shows `change(value)` at once, as a layer over the loaded value, and returns a promise of the outcome of
 * `work`. A failure takes away this layer alone. When the last work has settled the entry refreshes, and
 * the layers stay until that answer. For a whole query, `change` goes to each entry that has a value.
 * Prefer `mutation`, which holds up no first load, and can change several targets.
 *
 * @example
 * const likes = query(async (post: string) => 1)
 * await preload(likes('news'))
 * const saved = optimistic(likes('news'), count => count + 1, Promise.reject('offline'))
 * console.log(getValue(likes('news')).value) // logs 2
 * await saved.catch(() => console.log(getValue(likes('news')).value)) // logs 1
 */
export function optimistic<T, Outcome>(
  target: Resource<T>,
  change: NoInfer<(value: T) => T>,
  work: PromiseLike<Outcome>,
): Promise<Outcome>
export function optimistic<Key, T, Outcome>(
  target: Query<Key, T>,
  change: NoInfer<(value: T, key: Key) => T>,
  work: PromiseLike<Outcome>,
): Promise<Outcome>
export function optimistic(given: unknown, change: Change, work: PromiseLike<unknown>): Promise<unknown> {
  const target = toTarget('optimistic', given)
  checkFunction('optimistic', change)
  if (!isThenable(work)) reject('optimistic', 'a promise as the work', work)
  const outcome = Promise.resolve(work)
  inEvent(() => {
    const planned = plan([[target, change]])
    const save = new Save(true)
    const end = (isSaved: boolean) => () => inEvent(() => save._end(isSaved))
    void outcome.then(end(true), end(false))
    save._setSending(true)
    save._place(planned)
    save._tell('optimistic')
  })
  // A promise of its own, so that a failure which nobody takes is reported as unhandled.
  return outcome.then()
}
