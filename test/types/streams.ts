// The operators that take or make another emitter, and the DOM's events, keep their types through a pipe.
import {
  animationFrames,
  audit,
  debounce,
  distinct,
  type Emitter,
  empty,
  endWith,
  exhaustMap,
  expand,
  fromEvent,
  merge,
  of,
  pipe,
  race,
  repeat,
  sample,
  stream,
  takeLast,
  through,
  timer,
} from 'brooklet'
import { typeOf } from './typeOf'

const [numbers, texts] = [stream<number>(), stream<string>()]

typeOf(
  pipe(
    numbers,
    audit(animationFrames()),
    debounce(ms => timer(ms)),
    sample(texts),
    distinct(n => n % 2),
    expand(n => (n > 0 ? of(n - 1) : empty())),
    repeat(2),
    takeLast(1),
  ),
).is<Emitter<number>>()
typeOf(pipe(numbers, endWith('end' as const))).is<Emitter<number | 'end'>>()
typeOf(race(numbers, texts)).is<Emitter<number | string>>()
typeOf(
  pipe(
    numbers,
    through(source => merge(source, texts)),
  ),
).is<Emitter<number | string>>()
typeOf(
  pipe(
    numbers,
    exhaustMap(async n => n.toFixed(), { trailing: true }),
  ),
).is<Emitter<string>>()
pipe(
  numbers,
  // @ts-expect-error a function of the source needs `through`
  (source: Emitter<number>) => merge(source, source),
)

declare const input: HTMLInputElement
typeOf(fromEvent(input, 'focusin')).is<Emitter<FocusEvent>>()
typeOf(fromEvent(input, 'compositionend')).is<Emitter<CompositionEvent>>()
typeOf(fromEvent(document, 'keydown')).is<Emitter<KeyboardEvent>>()
typeOf(fromEvent(window, 'storage')).is<Emitter<StorageEvent>>()
