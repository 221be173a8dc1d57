import { type EndHandler, Sink, Step } from '../../kernel/sink'

/** What went wrong, while it is still to be shown. */
export type Failure = { error: unknown } | undefined

/** The sink of a hook. It outlives a throw in a derived value, whose next value then follows as usual. */
export function hookSink(
  onValue: (value: unknown) => void,
  onError: (error: unknown, isFinal: boolean) => void,
): Sink {
  const onEnd: EndHandler = ending => ending._failed && onError(ending._error, true)
  onEnd._onThrow = error => onError(error, false)
  return new Sink(Step.Call, onValue, undefined, onEnd)
}
