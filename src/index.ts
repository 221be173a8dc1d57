/** @module brooklet */
export type {
  Comparator,
  Emitter,
  EventHandler,
  Observer,
  Publisher,
  Stateful,
  StatefulStream,
  Stream,
  Unsubscribe,
} from './emitter/types'
export { batch } from './emitter/batch'
export { connect, statefulStreamFromEmitter, streamFromEmitter } from './emitter/connect'
export { eventHandler } from './emitter/eventHandler'
export { handleNext } from './emitter/handleNext'
export { reset } from './emitter/reset'
export { complete, fail, getValue, publish, statefulStream, stream } from './emitter/stream'
export { subscribe, type SubscribeOptions } from './emitter/subscribe'

export { collect, firstValue } from './emitter/promises'
export { animationFrames, periodic } from './emitter/sources/clocks'
export { create, type Outlet } from './emitter/sources/create'
export { fromDiagram } from './emitter/sources/fromDiagram'
export { fromEvent } from './emitter/sources/fromEvent'
export type { Ease } from './emitter/sources/easings'
export { tween, type TweenOptions } from './emitter/sources/tween'
export { fromPromise } from './emitter/sources/fromPromise'
export { empty, fromIterable, never, of, throwError } from './emitter/sources/values'

export type { InputObserver, Operator, Scope } from './pipe/types'
export { pipe } from './pipe/pipe'
export { pipeline } from './pipe/pipeline'
export { through } from './pipe/through'
export { audit } from './pipe/operators/audit'
export { distinct } from './pipe/operators/distinct'
export { endWith } from './pipe/operators/endWith'
export { expand } from './pipe/operators/expand'
export { sample } from './pipe/operators/sample'
export { takeLast } from './pipe/operators/takeLast'
export { debounce, debounceTime } from './pipe/operators/debounce'
export {
  defaultComparator,
  distinctUntilChanged,
  distinctUntilChanged as dropRepeats,
} from './pipe/operators/distinctUntilChanged'
export { buffer, bufferCount, bufferTime } from './pipe/operators/buffer'
export { defer } from './pipe/defer'
export { timer } from './pipe/timer'
export { catchError } from './pipe/operators/catchError'
export { defaultIfEmpty } from './pipe/operators/defaultIfEmpty'
export { finalize } from './pipe/operators/finalize'
export { first } from './pipe/operators/first'
export { groupBy } from './pipe/operators/groupBy'
export { reduce, toArray } from './pipe/operators/reduce'
export { tap } from './pipe/operators/tap'
export { timeout } from './pipe/operators/timeout'
export { debug } from './pipe/operators/debug'
export { delay } from './pipe/operators/delay'
export { fold } from './pipe/operators/fold'
export type { InnerContext } from './pipe/inner'
export { last } from './pipe/operators/last'
export {
  concatMap,
  exhaustMap,
  flattenConcurrently,
  flattenSequentially,
  mergeMap,
} from './pipe/operators/mergeMap'
export { pairwise } from './pipe/operators/pairwise'
export { replaceError } from './pipe/operators/replaceError'
export { split } from './pipe/operators/split'
export { flatten, switchMap } from './pipe/operators/switchMap'
export { dropUntil, endWhen, takeUntil } from './pipe/operators/until'
export { filter } from './pipe/operators/filter'
export { map, mapTo } from './pipe/operators/map'
export { neverEnd } from './pipe/operators/neverEnd'
export { startWith } from './pipe/operators/startWith'
export { scan } from './pipe/operators/scan'
export { skip, skip as drop, skipWhile } from './pipe/operators/skip'
export { take, takeWhile } from './pipe/operators/take'
export { throttle, throttleTime } from './pipe/operators/throttle'
export { withLatestFrom, withLatestFrom as sampleCombine } from './pipe/operators/withLatestFrom'

export { combineLatest } from './transformers/combineLatest'
export { duc } from './transformers/duc'
export { concat } from './transformers/concat'
export { imitate, imitator, type Imitator } from './transformers/imitate'
export { merge } from './transformers/merge'
export { forkJoin } from './transformers/forkJoin'
export { zip } from './transformers/zip'
export { race } from './transformers/race'
export { repeat } from './transformers/repeat'
export { retry, type RetryOptions } from './transformers/retry'
export { remember, share } from './transformers/share'

export { derive, type Get } from './state/derived/derive'
export { focus } from './state/derived/focus'
export { hold } from './state/hold'
export { keyed, type Keyed } from './state/derived/keyed'
export type { Persistence, PersistOptions } from './state/persist/options'
export { persist } from './state/persist/persist'
export { reload, resource } from './state/resource/resource'
export type { Resource, ResourceState } from './state/resource/types'
export { shallowEqual } from './state/shallowEqual'
export { update } from './state/update'

export { own } from './system/own'
export { run } from './system/run'

export { init, system, type SystemOf, type SystemSpec, tup } from './system/system'

export { fromAsyncIterable } from './interop/fromAsyncIterable'
export { fromStore } from './interop/fromStore'
export { fromObservable } from './interop/fromObservable'
export { type Observable, toObservable, type WritableObservable } from './interop/toObservable'
export { type BufferOptions, toAsyncIterable } from './interop/toAsyncIterable'
