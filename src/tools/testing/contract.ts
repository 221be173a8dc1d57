// What every operator owes its users.
import {
  complete,
  concat,
  empty,
  fail,
  fromIterable,
  imitate,
  imitator,
  merge,
  never,
  publish,
  stream,
  throwError,
} from '../../index'
import { lossless } from './lossless'
import type { Output, Rig, Subject } from './rig'
import { show } from './show'
import { glitch, laterEvent } from './timing'
import { atEveryStep, differ, type Fault, playAlone, withRig } from './trial'

const FAILURE = new Error('the source failed')

const endings: Record<string, (rig: Rig, output: Output) => void> = {
  unsubscribing: (_rig, output) => output.stop(),
  'an error'(rig, output) {
    fail(rig.source, FAILURE)
    output.stop()
  },
  completion(rig, output) {
    complete(rig.source)
    complete(rig.other)
    rig.settle()
    output.stop()
  },
}

function sharedState(subject: Subject): Fault {
  const { events } = playAlone(subject)
  return withRig(subject, rig => {
    const together = [rig.watch(), rig.watch()]
    rig.play()
    for (const output of together) output.stop()
    rig.settle()
    const later = rig.watch((rig.source = stream()))
    rig.play()
    const fault = together
      .map(output => differ('one of two subscribers', output.events, events))
      .find(Boolean)
    return fault ?? differ('a second use', later.events, events)
  })
}

function teardown(subject: Subject): Fault {
  for (const [cause, finish] of Object.entries(endings)) {
    const fault = atEveryStep(subject, (rig, steps) => {
      const output = rig.watch()
      rig.play(steps)
      finish(rig, output)
      return rig.leftovers()
    })
    if (fault) return `after ${cause}, ${fault}`
  }
}

function lateValues(subject: Subject): Fault {
  return atEveryStep(subject, (rig, steps) => {
    const late: unknown[] = []
    // The kernel drops such values, so they have to be caught before it sees them.
    rig.watch(rig.source, (done, scope) =>
      rig.operator(value => (scope.closed ? late.push(value) : done(value)), scope),
    )
    rig.play(steps)
    complete(rig.source)
    publish(rig.other, 0)
    rig.settle()
    return late.length ? `it sent ${show(late[0])} after its end` : undefined
  })
}

function synchronousSource(subject: Subject): Fault {
  const kinds = [
    { verb: 'sends', tail: never(), finish() {} },
    { verb: 'completes', tail: empty(), finish: (rig: Rig) => complete(rig.source) },
    { verb: 'fails', tail: throwError(FAILURE), finish: (rig: Rig) => fail(rig.source, FAILURE) },
  ]
  for (const { verb, tail, finish } of kinds) {
    for (const values of [subject.values, []]) {
      const during = withRig(subject, rig => {
        const { events } = rig.watch(concat(fromIterable(values), tail))
        rig.settle()
        return events
      })
      const after = withRig(subject, rig => {
        const { events } = rig.watch()
        rig.play(values.length)
        finish(rig)
        rig.settle()
        return events
      })
      const fault = differ(`from a source that ${verb} during subscribe, it`, during, after)
      if (fault) return fault
    }
  }
}

function completion(subject: Subject): Fault {
  return atEveryStep(subject, (rig, steps) => {
    const output = rig.watch()
    rig.play(steps)
    complete(rig.source)
    complete(rig.other)
    rig.settle()
    return output.end === 'complete' || output.hasTimedOut
      ? undefined
      : 'it did not complete after its inputs had'
  })
}

function error(subject: Subject): Fault {
  return atEveryStep(subject, (rig, steps) => {
    const output = rig.watch()
    rig.play(steps)
    if (output.end) return
    fail(rig.source, FAILURE)
    rig.settle()
    return output.events.at(-1) === `#${show(FAILURE)}` ? undefined : "it did not pass on its source's error"
  })
}

/** To end, to send something or to subscribe again is to have dealt with it. */
function otherError(subject: Subject): Fault {
  const isSwallowed = (steps: number, rig: Rig) => {
    const output = rig.watch()
    rig.play(steps)
    if (output.end || !rig.subscriptions.other) return false
    const before = output.events.length
    try {
      fail(rig.other, new Error('the other input failed'))
    } catch {
      return false
    }
    rig.settle()
    return output.events.length === before && !rig.subscriptions.other
  }
  return atEveryStep(subject, (rig, steps) =>
    isSwallowed(steps, rig) ? "it swallowed its other input's error" : undefined,
  )
}

/** A value that comes back in during `done` must count the same as one that comes just after. */
function feedback(subject: Subject): Fault {
  const feedBack = (answered: number, value: unknown, isImmediate: boolean) =>
    withRig(subject, rig => {
      const [answers, postponed] = [stream<unknown>(), imitator<unknown>()]
      imitate(postponed, answers)
      let received = 0
      const { events } = rig.watch(merge(rig.source, isImmediate ? answers : postponed), rig.operator, () => {
        if (received++ === answered) publish(answers, value)
      })
      rig.play()
      // The order may differ, for an operator that sends several values at a time.
      return [...events].sort()
    })
  for (const answered of subject.values.keys()) {
    for (const value of subject.values) {
      const fault = differ(
        'fed from its own output, it',
        feedBack(answered, value, true),
        feedBack(answered, value, false),
      )
      if (fault) return fault
    }
  }
}

function mutation(subject: Subject): Fault {
  const { values, events } = playAlone(subject)
  const changed = values.findIndex((value, index) => show(value) !== events[index])
  return changed < 0
    ? undefined
    : `it sent ${events[changed]}, and later changed that to ${show(values[changed])}`
}

/**
 * The name of one check of `checkOperator`.
 *
 * @example
 * const waived: CheckName[] = ['completion']
 */
export type CheckName =
  | 'sharedState'
  | 'teardown'
  | 'lateValues'
  | 'synchronousSource'
  | 'completion'
  | 'error'
  | 'feedback'
  | 'mutation'
  | 'otherError'
  | 'laterEvent'
  | 'glitch'
  | 'lossless'

/** Each check, with what mends its fault. */
export const checks: Record<CheckName, [check: (subject: Subject) => Fault, remedy: string]> = {
  sharedState: [sharedState, 'keep the state inside the function that gets done'],
  teardown: [teardown, 'use scope.subscribe and scope.after, or clean up in scope.onDispose'],
  lateValues: [lateValues, 'send what is left before calling scope.complete'],
  synchronousSource: [synchronousSource, 'be ready for values and ends as soon as the set-up returns'],
  completion: [completion, 'call scope.complete once nothing more is to be sent'],
  error: [error, 'call scope.error in the handler given to scope.onError'],
  feedback: [feedback, 'update the state before calling done'],
  mutation: [mutation, 'send a copy, or start a new value after sending'],
  otherError: [otherError, 'leave error out of its observer, or call scope.error there'],
  laterEvent: [laterEvent, 'take the sample in scope.whenCurrent'],
  glitch: [glitch, 'note what the inputs send, and leave the sending to scope.whenSettled'],
  lossless: [
    lossless,
    'take the completion over with scope.onComplete, and send what waits before scope.complete',
  ],
}
