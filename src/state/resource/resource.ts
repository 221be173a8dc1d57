import { expose } from '../../emitter/expose'
import type { Stateful } from '../../emitter/types'
import { checkFunction, reject, toStateful } from '../../kernel/delivery/checks'
import type { Hub } from '../../kernel/delivery/hub'
import { Source } from '../../kernel/delivery/shapes'
import { inEvent, turn } from '../../kernel/delivery/turn'
import { building } from '../../kernel/runs/owner'
import type { Projection } from '../../pipe/inner'
import type { Entry } from './entry'
import { On } from './events'
import type { Load } from './group'
import { InputResource } from './inputResource'
import type { Loadable, Loaded, Resource } from './types'

export type ResourceNode = Entry | InputResource

/**
 * Checks for a method and not a class, so that a bundle with only queries leaves out plain resources, and the
 * other way round.
 */
export const isResource = (value: unknown): value is ResourceNode =>
  value instanceof Source && typeof (value as ResourceNode)._current === 'function'

export const toResource = (caller: string, value: unknown): ResourceNode =>
  isResource(value) ? value : reject(caller, 'a resource', value, 'another emitter')

/**
 * Makes a stateful value that loads for each value of its input: `loading`, then `ready` or `failed`.
 * `load` returns a promise or an emitter. It loads only while it is watched, once for all watchers, and
 * aborts a load that is overtaken or left. A failure is a value, and ends nothing. To keep the answers
 * for earlier inputs too, prefer `query` of `brooklet/query`.
 *
 * @example
 * const id = statefulStream(1)
 * const user = resource(id, async id => `user ${id}`)
 * subscribe(user, ({ status, value }) => console.log(status, value)) // logs loading undefined, ready user 1
 */
export function resource<In, Result extends Loadable>(
  input: Stateful<In>,
  load: Projection<In, Result>,
): Resource<Loaded<Result>> {
  const hub = toStateful('resource', input) as Hub
  checkFunction('resource', load)
  const builder = turn._builder
  // A resource has no owner: whoever watches it starts it, and `useResource` does so before any commit.
  return expose(building(undefined, () => new InputResource(hub, load as Load, builder)))
}

/**
 * Makes a resource load again for the same input: now if it is watched, and otherwise when it next is.
 * `useResource` throws if that fails; for a load in the background, prefer `invalidate` of `brooklet/query`.
 *
 * @example
 * let calls = 0
 * const count = resource(statefulStream('inbox'), () => of(++calls))
 * subscribe(count, ({ value }) => console.log(value)) // logs 1
 * reload(count) // logs 2
 */
export function reload(resource: Resource<unknown>): void {
  const node = toResource('reload', resource)
  inEvent(() => node._current()?._handle({ _type: On.Expired, _isRefresh: false, _reason: 'reload' }))
}
