import { delay, map, pipeline, split, subscribe, withLatestFrom } from 'brooklet'
import { checkOperator } from 'brooklet/testing'
import { clock } from '../../support/clock'
import { caught, noop } from '../../support/helpers'

const sampling = hook => other => (done, scope) => {
  let latest = 0
  scope.subscribe(other, value => (latest = value))
  return value => scope[hook](() => done(value + latest))
}

const plus = when => other => (done, scope) => {
  let left, right
  const send = () => left !== undefined && right !== undefined && done(left + right)
  scope.subscribe(other, value => when(scope, send, (right = value)))
  return value => when(scope, send, (left = value))
}

const broken = [
  [
    'sharedState',
    'counts outside the subscription',
    'one of two subscribers',
    () => {
      let count = 0
      return done => () => done(count++)
    },
  ],
  [
    'sharedState',
    'remembers an earlier use',
    'a second use',
    () => {
      let wasUsed = false
      return (done, scope) => {
        scope.onDispose(() => (wasUsed = true))
        return value => done([value, wasUsed])
      }
    },
  ],
  [
    'teardown',
    'subscribes past its scope',
    'inputs stayed subscribed',
    other => done => (subscribe(other, noop), done),
  ],
  [
    'teardown',
    'leaves a timer',
    'timers stayed set',
    () => done => value => (setTimeout(noop, 50), done(value)),
  ],
  [
    'lateValues',
    'completes before it flushes',
    'it sent "rest" after its end',
    () => (done, scope) => {
      scope.onComplete(() => done('rest', scope.complete()))
      return done
    },
  ],
  [
    'synchronousSource',
    'is not ready at once',
    'sends during subscribe',
    () => (done, scope) => {
      let isReady = false
      scope.whenSettled(() => (isReady = true))
      return value => isReady && done(value)
    },
  ],
  ['completion', 'swallows it', 'did not complete', () => (done, scope) => (scope.onComplete(noop), done)],
  ['error', 'swallows it', 'did not pass on', () => (done, scope) => (scope.onError(scope.complete), done)],
  [
    'feedback',
    'commits its state after done',
    'fed from its own output',
    () => done => {
      let sum = 0
      return value => {
        done(sum + value)
        sum += value
      }
    },
  ],
  [
    'teardown',
    'leaves an interval only on completion',
    'after completion, 1 of its timers stayed set',
    () => (done, scope) => {
      let interval = setInterval(noop, 100)
      scope.onDispose(() => clearInterval(interval))
      scope.onComplete(() => scope.complete((interval = undefined)))
      return done
    },
  ],
  [
    'otherError',
    'swallows it',
    'leave error out',
    other => (done, scope) => (scope.subscribe(other, { error: noop }), done),
  ],
  ['laterEvent', 'samples as late as a join', 'got "101" in place of "2"', sampling('whenSettled')],
  [
    'mutation',
    'reuses its array',
    'it sent [1], and later changed that to [1,2,',
    () => done => {
      const all = []
      return value => (all.push(value), done(all))
    },
  ],
]

afterEach(jest.clearAllTimers)

describe.each(broken)('the %s check, on an operator that %s,', (name, _, detail, make) => {
  test('fails alone, and says why', () => {
    const [, ...faults] = caught(() => checkOperator(make, { clock })).message.split('\n')
    expect(faults).toEqual([expect.stringMatching(`^- ${name}: `)])
    expect(faults[0]).toContain(detail)
    expect(faults[0]).toMatch(/\. To mend it, .+\.$/)
  })

  test('can be waived', () => {
    expect(() => checkOperator(make, { clock, exempt: { [name]: 'on purpose' } })).not.toThrow()
  })
})

test('an operator that sends several values at a time passes', () => {
  expect(() => checkOperator(() => done => value => done(value, done(value)), { clock })).not.toThrow()
})

test('the sample values must suit the operator', () => {
  const trim = () => map(text => text.trim())
  expect(() => checkOperator(trim, { clock })).toThrow(
    'the operator failed on the sample values with TypeError',
  )
  expect(() => checkOperator(trim, { clock, values: ['a '] })).not.toThrow()
})

test.each([
  [undefined, 'a clock with advance and pending, got undefined'],
  [{ clock, values: [] }, 'at least one sample value'],
  [{ clock, exempt: { error: '' } }, 'a reason to skip error'],
  [{ clock, exempt: { errors: 'typo' } }, 'one of sharedState, '],
])('wrong options are named (%#)', (options, message) => {
  expect(() => checkOperator(withLatestFrom, options)).toThrow(`checkOperator: expected ${message}`)
})

test('the glitch check is asked for, and tells a join from one that does not wait', () => {
  const [sound, hasty] = [plus((scope, send) => scope.whenSettled(send)), plus((_, send) => send())]
  expect(() => checkOperator(sound, { clock, join: true })).not.toThrow()
  expect(() => checkOperator(hasty, { clock })).not.toThrow()
  expect(() => checkOperator(hasty, { clock, join: true })).toThrow(/glitch: .+ scope.whenSettled/)
})

test.each([
  ['a sample that is taken in time', sampling('whenCurrent')],
  ['an operator that sends emitters', split],
  [
    'a timeout',
    () => (done, scope) => {
      const wait = () => scope.after(100, () => scope.error('timed out'))
      let cancel = wait()
      return value => done(value, cancel(), (cancel = wait()))
    },
  ],
])('%s needs no exemption', (_, make) => {
  expect(() => checkOperator(make, { clock })).not.toThrow()
})

test('a mistake that shows only after a timer is no timeout, and an emitter is shown without its fields', () => {
  expect(() =>
    checkOperator(
      () =>
        pipeline(
          delay(5),
          map(text => text.trim()),
        ),
      { clock },
    ),
  ).toThrow('Pass values that it accepts')
  const counting = other => {
    let count = 0
    return done => () => done([count++, other])
  }
  expect(() => checkOperator(counting, { clock })).toThrow('got "[0,emitter] [2,emitter] ')
})
