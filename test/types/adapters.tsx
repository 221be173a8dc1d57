import { Readable } from 'node:stream'
import { sequenceS } from 'fp-ts/Apply'
import { pipe } from 'fp-ts/function'
import { createRef } from 'react'
import * as rx from 'rxjs'
import { from as solidFrom } from 'solid-js'
import { type Writable, writable } from 'svelte/store'
import xs from 'xstream'
import {
  type Emitter,
  fromAsyncIterable,
  fromObservable,
  statefulStream,
  stream,
  system,
  toObservable,
} from 'brooklet'
import * as E from 'brooklet/fp-ts'
import {
  type RefHandle,
  systemToComponent,
  useLatest,
  usePublisher,
  useSystem,
  useValue,
} from 'brooklet/react'
import * as u from 'brooklet/urx'
import { typeOf } from './typeOf'

const count = statefulStream(0)
const names = stream<string>()

typeOf(rx.from(toObservable(names))).is<rx.Observable<string>>()
typeOf(solidFrom(toObservable(names))()).is<string | undefined>()
toObservable(count) satisfies Writable<number>
toObservable(names) satisfies rx.Subscribable<string>
typeOf(fromObservable(rx.of(1))).is<Emitter<number>>()
typeOf(fromObservable(xs.of(1))).is<Emitter<number>>()
typeOf(fromObservable(writable(1))).is<Emitter<number>>()
typeOf(fromObservable(toObservable(count))).is<Emitter<number>>()
typeOf(fromAsyncIterable(new ReadableStream<string>())).is<Emitter<string>>()
typeOf(fromAsyncIterable<string>(Readable.from([]))).is<Emitter<string>>()
// @ts-expect-error only a stateful stream can be set
toObservable(names).set('a')

typeOf(sequenceS(E.Apply)({ count, names })).is<Emitter<{ count: number; names: string }>>()
typeOf(
  pipe(
    E.Do,
    E.apS('n', count),
    E.bind('text', ({ n }) => E.of(n.toFixed())),
  ),
).is<Emitter<{ readonly n: number; readonly text: string }>>()

const spec = system(() => ({ count, names, pings: stream<void>() }))
typeOf(useValue(useSystem(spec).count)).is<number>()
typeOf(useValue(count, n => n > 1)).is<boolean>()
typeOf(useLatest(names, null)).is<string | null>()
usePublisher(stream<void>())()
// @ts-expect-error a plain stream has no value to render
useValue(names)

const Root = (_props: { title: string }) => null
const made = systemToComponent(
  spec,
  { required: { start: 'count' }, events: { onName: 'names' }, methods: { rename: 'names' } },
  Root,
)
const ref = createRef<RefHandle<typeof made.Component>>()
ref.current?.rename('a')
typeOf(made.useEmitterValue('count')).is<number>()
export const elements = [
  <made.Component start={1} title="" onName={name => name.trim()} ref={ref} />,
  // @ts-expect-error a required prop is missing
  <made.Component title="" />,
  // @ts-expect-error a prop has the wrong type
  <made.Component start="1" title="" />,
]
// @ts-expect-error no such stream
systemToComponent(spec, { optional: { size: 'size' } })

typeOf(u.pipe(names, u.withLatestFrom(count), u.distinctUntilChanged())).is<Emitter<[string, number]>>()
typeOf(u.pipe(u.combineLatest({ count }), u.map(u.prop('count')))).is<Emitter<number>>()
