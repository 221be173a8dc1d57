// What every operator owes its users. Each check returns what went wrong, or nothing.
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
import { type Output, Rig, type Subject } from './rig'
import { show } from './show'

type Fault = string | undefined

const FAILURE = new Error('the source failed')

function withRig<T>(subject: Subject, use: (rig: Rig) => T): T {
  const rig = new Rig(subject)
  try {
    return use(rig)
  } finally {
    rig.dispose()
  }
}

/** Tries something after each step of the script, each time on a new rig, until it finds a fault. */
function atEveryStep(subject: Subject, attempt: (rig: Rig, steps: number) => Fault): Fault {
  const length = withRig(subject, rig => rig.script().length)
  for (let steps = 0; steps <= length; steps++) {
    const fault = withRig(subject, rig => attempt(rig, steps))
    if (fault) return fault
  }
}

const differ = (what: string, actual: string[], expected: string[]): Fault =>
  show(actual) === show(expected)
    ? undefined
    : `${what} got "${actual.join(' ')}" in place of "${expected.join(' ')}"`

export function playAlone(subject: Subject): Output {
  return withRig(subject, rig => {
    const output = rig.watch()
    rig.play()
    return output
  })
}

const endings: Record<string, (rig: Rig, output: Output) => void> = {
  unsubscribing: (_rig, output) => output.stop(),
  'an error'(rig, output) {
    fail(rig.source, FAILURE)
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
    return output.end === 'complete' ? undefined : 'it did not complete after its inputs had'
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

export const checks: Record<CheckName, (subject: Subject) => Fault> = {
  sharedState,
  teardown,
  lateValues,
  synchronousSource,
  completion,
  error,
  feedback,
  mutation,
}
