import { empty, of } from '../emitter/sources/values'
import { statefulStream } from '../emitter/stream'
import type { Emitter, Stateful, StatefulStream } from '../emitter/types'
import { checkFunction, reject, toStateful } from '../kernel/checks'
import { stopAtOnce } from '../kernel/lingering'
import { building } from '../kernel/owner'
import type { SharedSource } from '../kernel/sharedRun'
import { deferring } from '../pipe/defer'
import type { Flattenable, Flattened, Projection } from '../pipe/operators/inner'
import { switchMap } from '../pipe/operators/switchMap'
import { pipe } from '../pipe/pipe'
import { builtIn } from '../pipe/plan'
import { merge } from '../transformers/merge'
import { share } from '../transformers/share'
import { derive } from './derive'
import { hold } from './hold'
import { shallowEqual } from './shallowEqual'
import { update } from './update'

/**
 * What a resource holds. While it is loading or has failed, `value` is the last good one, if any.
 *
 * @example
 * const describe = (state: ResourceState<string>) => (state.status === 'ready' ? state.value : state.status)
 */
export type ResourceState<T> =
  | { readonly status: 'loading'; readonly value?: T }
  | { readonly status: 'ready'; readonly value: T }
  | { readonly status: 'failed'; readonly error: unknown; readonly value?: T }

declare const loads: unique symbol

/**
 * A stateful value that loads, and that `reload` takes.
 *
 * @example
 * const greeting: Resource<string> = resource(statefulStream('en'), async language => `hello in ${language}`)
 */
export interface Resource<out T> extends Stateful<ResourceState<T>> {
  /** @hidden */
  readonly [loads]: true
}

/** One input to load for. Reloading makes a new one. */
interface Request {
  readonly _input: unknown
  readonly _reloads: number
}

/** The state that belongs to a request. */
interface Answer {
  readonly _request?: Request
  readonly _state: ResourceState<unknown>
  /** The request that the state's value was loaded for. */
  readonly _loadedFor?: Request | undefined
}

interface Parts {
  /** Like the resource, but `ready` while it reloads a value that is for the current input. */
  readonly _shown: Stateful<ResourceState<unknown>>
  readonly _reloads: StatefulStream<number>
  readonly _load: Projection<never, unknown>
}

const partsOf = /* @__PURE__ */ new WeakMap<object, Parts>()

export const toResource = (caller: string, value: unknown): Parts =>
  partsOf.get(value as object) ?? reject(caller, 'a resource', value, 'another emitter')

const lastGood = (state: ResourceState<unknown>) => ('value' in state ? { value: state.value } : {})

/** Returns what answers each request. A load outlives its last watcher by a timer turn, unless it is overtaken. */
function answering(load: Projection<unknown, unknown>): (request: Request) => Emitter<Answer> {
  let latest: Answer = { _state: { status: 'loading' } }
  let current: { _request: Request; _run: Emitter<Answer>; _isDone?: boolean } | undefined

  const start = (request: Request) => {
    const loading = deferring('resource', context => load(request._input, context))
    const toAnswers = builtIn<unknown, Answer>('resource', (done, scope) => {
      let isReady = false
      const answer = (state: ResourceState<unknown>) =>
        done(
          (latest = {
            _request: request,
            _state: state,
            _loadedFor: state.status === 'ready' ? request : latest._loadedFor,
          }),
        )
      const fail = (error: unknown) => {
        answer({ status: 'failed', error, ...lastGood(latest._state) })
        scope.complete()
      }
      if (latest._state.status === 'failed') answer({ status: 'loading', ...lastGood(latest._state) })
      scope.onError(fail)
      scope.onComplete(() => {
        if (!isReady) return fail(new Error('resource: the load completed without a value'))
        if (current?._request === request) current._isDone = true
        scope.complete()
      })
      return value => {
        isReady = true
        answer({ status: 'ready', value })
      }
    })
    return building(undefined, () => share(pipe(loading, toAnswers)))
  }

  return request => {
    if (!current || !isSameRequest(current._request, request)) {
      const overtaken = (current?._run as unknown as SharedSource | undefined)?._current
      current = { _request: request, _run: start(request) }
      if (overtaken) stopAtOnce(() => overtaken._stop())
    }
    // The answer may have come in the timer turn in which nobody was watching.
    const known =
      latest._request === current._request && latest._state.status === 'ready' ? of(latest) : empty()
    return current._isDone ? known : merge(known, current._run)
  }
}

const isSameRequest = (a: Request | undefined, b: Request) =>
  !!a && a._reloads === b._reloads && Object.is(a._input, b._input)

/** A throw in a derived input would end the pipe. The resource's watchers hear of it by the other way. */
const unlessThrown = <T>(stateful: Stateful<T>) =>
  derive(get => {
    try {
      return get(stateful)
    } catch {
      return undefined
    }
  })

/**
 * Makes a stateful value that loads for each value of its input: `loading`, then `ready` or `failed`.
 * `load` returns a promise or an emitter. It loads only while it is watched, once for all watchers, and
 * aborts a load that is overtaken or left. A failure is a value, and ends nothing.
 *
 * @example
 * const id = statefulStream(1)
 * const user = resource(id, async id => `user ${id}`)
 * subscribe(user, ({ status, value }) => console.log(status, value)) // logs loading undefined, ready user 1
 */
export function resource<In, Result extends Flattenable>(
  input: Stateful<In>,
  load: Projection<In, Result>,
): Resource<Flattened<Result>> {
  toStateful('resource', input)
  checkFunction('resource', load)
  // With no owner: whoever watches it starts it, and `useResource` does so before any commit.
  return building(undefined, () => {
    const reloads = statefulStream(0)
    const request = derive(
      [input, reloads],
      (value: In, count: number): Request => ({ _input: value, _reloads: count }),
      isSameRequest,
    )
    const answerTo = answering(load as Projection<unknown, unknown>)
    const answers = pipe(
      unlessThrown(request),
      switchMap(request => (request ? answerTo(request) : empty())),
    )
    const answer = hold(answers, { _state: { status: 'loading' } })
    const state = derive(
      [request, answer],
      (request, { _request: answered, _state: state }): ResourceState<unknown> =>
        isSameRequest(answered, request) ? state : { status: 'loading', ...lastGood(state) },
      shallowEqual,
    )
    const shown = derive(
      [state, request, answer],
      (state, request, { _loadedFor: loadedFor }): ResourceState<unknown> =>
        state.status === 'loading' && loadedFor && Object.is(loadedFor._input, request._input)
          ? { status: 'ready', value: state.value }
          : state,
      shallowEqual,
    )
    partsOf.set(state, { _shown: shown, _reloads: reloads, _load: load })
    return state as Resource<Flattened<Result>>
  })
}

/**
 * Makes a resource load again for the same input: now if it is watched, and otherwise when it next is.
 *
 * @example
 * let calls = 0
 * const count = resource(statefulStream('inbox'), () => of(++calls))
 * subscribe(count, ({ value }) => console.log(value)) // logs 1
 * reload(count) // logs 2
 */
export function reload(resource: Resource<unknown>): void {
  update(toResource('reload', resource)._reloads, count => count + 1)
}
