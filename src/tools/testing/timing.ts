// The checks of when an operator with two inputs reads them.
import { batch, combineLatest, type Emitter, map, of, pipe, publish, subscribe } from '../../index'
import type { Rig, Subject } from './rig'
import { differ, type Fault, withRig } from './trial'

const direct = <T>(input: Emitter<T>) => input

/** The same values, two joins later. */
const late = <T>(input: Emitter<T>): Emitter<T> =>
  pipe(
    combineLatest(combineLatest(input)),
    map(([[value]]) => value),
  )

/** When one change reaches both inputs, it must not matter which it reaches first. */
export function glitch(subject: Subject): Fault {
  const play = (source: typeof direct, other: typeof direct) =>
    withRig(
      subject,
      rig => {
        const { events } = rig.watch(source(rig.source))
        subject.values.forEach((value, index) => {
          batch(() => [publish(rig.source, value), publish(rig.other, 10 ** (index + 1))])
          rig.settle()
        })
        return events
      },
      other,
    )
  return differ(
    'when one change reaches its source before its other input, it',
    play(direct, late),
    play(late, direct),
  )
}

/**
 * If a publish to the other input changes nothing at the top level, it must change nothing in a callback
 * either. A join fires for that publish, and so is not held to this.
 */
export function laterEvent(subject: Subject): Fault {
  const inCallback = (action: () => void) => subscribe(of(0), action)
  const play = (later: number, within: (action: () => void) => unknown = action => action()) =>
    withRig(subject, (rig: Rig) => {
      const { events } = rig.watch()
      publish(rig.other, 1)
      within(() => {
        publish(rig.source, subject.values[0])
        publish(rig.other, later)
      })
      rig.settle()
      return events
    })
  if (differ('', play(1), play(100))) return
  return differ(
    'with a later publish to its other input in the same callback, it',
    play(100, inCallback),
    play(1, inCallback),
  )
}
