import { type Context, isPassedOn } from '../../emitter/extras'
import { open } from '../../emitter/subscribe'
import { checkFlag, checkOptions } from '../../kernel/delivery/checks'
import { Sink, Step } from '../../kernel/delivery/shapes'
import { close } from '../../kernel/delivery/sink'
import { inEvent } from '../../kernel/delivery/turn'
import { building } from '../../kernel/runs/owner'
import type { InnerContext } from '../../pipe/inner'
import type { Entry } from '../../state/resource/entry'
import { On } from '../../state/resource/events'
import type { State } from '../../state/resource/group'
import type { InputResource } from '../../state/resource/inputResource'
import { toResource } from '../../state/resource/resource'
import type { Resource } from '../../state/resource/types'
import { tick } from '../../support/ticks'

interface PreloadOptions {
  /** Resolves at once with any value that the entry has, and refreshes a stale one in the background. */
  allowStale?: boolean | undefined
}

/**
 * Returns a promise of an entry's or a resource's value, which it loads unless that is fresh. The promise may
 * be ignored, also if it fails. With `allowStale`, it waits only if there is no value at all.
 *
 * @example
 * const user = query(async (id: number) => `user ${id}`)
 * console.log(await preload(user(1))) // logs user 1
 */
export function preload<T>(
  resource: Resource<T>,
  options?: PreloadOptions | InnerContext | number,
): Promise<T>
export function preload<T>(
  resource: Resource<T>,
  given: PreloadOptions | Context | number | object = {},
): Promise<T> {
  const node = toResource('preload', resource)
  const options = (typeof given === 'number' || isPassedOn(arguments) ? {} : given) as PreloadOptions
  checkOptions('preload', options)
  const { allowStale = false } = options
  checkFlag('preload', 'allowStale', allowStale)
  const askedAt = tick()
  const sink = new Sink(Step.Call)
  const promise = new Promise<T>((resolve, reject) => {
    sink._onEnd = ending => reject(ending._error)
    sink._callback = given => {
      const state = given as State
      const entry = (node as InputResource)._active ?? (node as Entry)
      if (allowStale && entry._hasValue()) resolve(state.value as T)
      // An answer is enough, even if a save has made the entry refresh again right after it.
      if (state.status === 'loading' && !(entry._hasValue() && entry._answeredAt > askedAt)) return
      close(sink)
      if (state.status === 'failed') reject(state.error)
      else resolve(state.value as T)
    }
  })
  promise.catch(() => {})
  inEvent(() => {
    node._current()?._handle({ _type: On.Wanted, _reason: 'preload' })
    // With no owner, so that it also loads while a component is being built.
    building(undefined, () => open(node, sink))
  })
  return promise
}
