import {
  batch,
  combineLatest,
  connect,
  derive,
  filter,
  flatten,
  fromEvent,
  getValue,
  hold,
  map,
  mapTo,
  merge,
  of,
  pipe,
  pipeline,
  publish,
  share,
  skip,
  startWith,
  statefulStream,
  stream,
  subscribe,
  switchMap,
  takeUntil,
  throwError,
  update,
  withLatestFrom,
} from 'brooklet'
import { END, failed, inCallback, noop, range, watch } from '../support/helpers'

const tenfold = n =>
  pipe(
    n,
    map(x => x * 10),
  )
const followers = [
  ['a pipe', tenfold],
  [
    'a join',
    n =>
      pipe(
        combineLatest(n),
        map(([x]) => x * 10),
      ),
  ],
  ['a derived value', n => derive([derive([hold(n, 0)], x => x * 2)], x => x * 5)],
]
const PAIRS = [
  [1, 10],
  [2, 20],
  [3, 30],
]

describe.each([
  ['at the top level', action => action()],
  ['in a callback', inCallback],
  ["in a join's subscriber", action => subscribe(combineLatest(of(0)), action)],
  ["in a sample's subscriber", action => subscribe(pipe(of(0), withLatestFrom(of(0))), action)],
])('%s', (_, within) => {
  test('a sample does not see a later event', () => {
    const [submit, text] = [stream(), statefulStream('hello')]
    const seen = watch(pipe(submit, withLatestFrom(text)))
    within(() => {
      publish(submit, 1)
      expect(seen).toHaveLength(1)
      publish(text, '')
    })
    expect(seen).toEqual([[1, 'hello']])
  })

  test.each(followers)('each publish is paired with its own value of %s', (_, follow) => {
    const n = stream()
    const seen = watch(pipe(n, withLatestFrom(follow(n))))
    within(() => [1, 2, 3].forEach(value => publish(n, value)))
    expect(seen).toEqual(PAIRS)
  })

  test.each(followers)('each value of a source is paired with its own value of %s', (_, follow) => {
    const n = share(of(1, 2, 3))
    let seen
    within(() => (seen = watch(pipe(n, withLatestFrom(follow(n))))))
    expect(seen).toEqual([...PAIRS, END])
  })

  test('a sampled value keeps its place before a direct one, and before a takeUntil', () => {
    const [opens, closes, stop] = [stream(), stream(), stream()]
    const sampled = pipe(
      opens,
      withLatestFrom(statefulStream(0)),
      map(([text]) => text),
    )
    const seen = watch(pipe(merge(sampled, closes), takeUntil(stop)))
    within(() =>
      [[opens, 'open'], [closes, 'close'], [opens, 'last'], [stop]].forEach(args => publish(...args)),
    )
    expect(seen).toEqual(['open', 'close', 'last', END])
  })

  test('preventDefault behind a sample is in time', () => {
    const target = new EventTarget()
    subscribe(pipe(fromEvent(target, 'key'), withLatestFrom(statefulStream(0))), ([event]) =>
      event.preventDefault(),
    )
    let wasAllowed
    within(() => (wasAllowed = target.dispatchEvent(new Event('key', { cancelable: true }))))
    expect(wasAllowed).toBe(false)
  })

  test('the samples of a batch see the state at its end', () => {
    const n = stream()
    const seen = watch(pipe(n, withLatestFrom(tenfold(n))))
    within(() => {
      batch(() => [1, 2].forEach(value => publish(n, value)))
      publish(n, 3)
    })
    expect(seen).toEqual([
      [1, 20],
      [2, 20],
      [3, 30],
    ])
  })

  test('a stream that is cleared by the event that samples it is sampled cleared', () => {
    const [submit, text] = [stream(), statefulStream('hello')]
    const seen = watch(pipe(submit, withLatestFrom(text)))
    subscribe(submit, () => publish(text, ''))
    within(() => publish(submit, 1))
    expect(seen).toEqual([[1, '']])
  })
})

test.each([...followers.slice(0, 2), ['a derived value', n => derive([n], x => x * 10)]])(
  'publishes that wait behind a delivery to the same stream are events too, with %s',
  (_, follow) => {
    const n = statefulStream(0)
    subscribe(n, value => value === 1 && [2, 3].forEach(next => publish(n, next)))
    const seen = watch(pipe(n, skip(1), withLatestFrom(follow(n))))
    publish(n, 1)
    expect(seen).toEqual(PAIRS)
  },
)

test('a sample waits for an earlier change on its way to one input, and sees no later event on another', () => {
  const [click, submit, text] = [stream(), stream(), statefulStream('hello')]
  subscribe(click, () => {
    publish(submit, 1)
    publish(text, '')
  })
  const seen = watch(pipe(submit, withLatestFrom(text, click)))
  publish(click, 'clicked')
  expect(seen).toEqual([[1, 'hello', 'clicked']])
})

describe('in a subscriber of state that a sample also reads', () => {
  const greeting = (user, text) => `${user}: ${text}`

  test.each([
    ['a derived value', (user, text) => derive([user, text], greeting)],
    ['a chosen input', (user, text) => derive(get => greeting(get(user), get(text)))],
    [
      'a join',
      (user, text) =>
        pipe(
          combineLatest(user, text),
          map(values => greeting(...values)),
        ),
    ],
  ])('%s is sampled before a later publish', (_, join) => {
    const [user, text, submit] = [statefulStream(''), statefulStream('hello'), stream()]
    subscribe(user, name => name && [submit, text].forEach(target => publish(target, '')))
    const form = join(user, text)
    const seen = [watch(pipe(submit, withLatestFrom(form))), watch(form)]
    publish(user, 'admin')
    expect(seen).toEqual([[['', 'admin: hello']], [': hello', 'admin: hello', 'admin: ']])
  })

  test('and so is the derived value that called the subscriber', () => {
    const [text, submit] = [statefulStream(''), stream()]
    const trimmed = derive([text], text => text.trim())
    subscribe(trimmed, value => value && [submit, text].forEach(target => publish(target, '')))
    const seen = watch(pipe(submit, withLatestFrom(trimmed)))
    publish(text, ' hello ')
    expect(seen).toEqual([['', 'hello']])
  })

  test('a pipe in front of the sample still runs in the order of subscription', () => {
    const [n, click, log] = [stream(), stream(), []]
    subscribe(n, () => publish(click))
    subscribe(n, () => log.push('subscriber'))
    subscribe(
      pipe(
        click,
        withLatestFrom(
          pipe(
            n,
            map(() => log.push('pipe')),
          ),
        ),
      ),
      () => log.push('sample'),
    )
    publish(n, 1)
    expect(log).toEqual(['subscriber', 'pipe', 'sample'])
  })
})

test('a nested event is sampled before it returns, even behind a sample of the outer one', () => {
  const [outer, inner, text] = [stream(), stream(), statefulStream('hello')]
  const seen = watch(pipe(merge(outer, inner), withLatestFrom(text)))
  subscribe(outer, () => {
    publish(inner, 'inner')
    publish(text, '')
  })
  publish(outer, 'outer')
  expect(seen).toContainEqual(['inner', 'hello'])
})

test('a sample that waits for two inputs keeps the one that settles first', () => {
  const [first, second, click] = [stream(), stream(), stream()]
  subscribe(first, () => [1, 2].forEach(n => publish(second, n)))
  subscribe(second, n => n === 1 && publish(click, 'click'))
  const seen = watch(pipe(click, withLatestFrom(first, second)))
  publish(first, 'first')
  expect(seen).toEqual([['click', 'first', 1]])
})

test.each([
  ['one sample', size => Array(size).fill(stream())],
  ['a sample each', size => range(size).map(() => stream())],
])('clicks between queued publishes each see the publish before, with %s', (_, clicksOf) => {
  const [n, clicks] = [statefulStream('none'), clicksOf(50)]
  subscribe(
    n,
    value =>
      value === 'go' && clicks.forEach((click, at) => [n, click].forEach(target => publish(target, at))),
  )
  const samples = [...new Set(clicks)].map(click => pipe(click, withLatestFrom(pipe(n, map(String)))))
  const seen = watch(merge(...samples))
  publish(n, 'go')
  expect(seen).toEqual(range(50).map(at => [at, String(at)]))
})

test('a sample waits for an earlier publish that is queued at its input', () => {
  const [n, click] = [statefulStream(0), stream()]
  const seen = watch(pipe(click, withLatestFrom(n)))
  subscribe(
    n,
    value =>
      value === 1 &&
      [
        [n, 2],
        [click, 'a'],
        [n, 3],
      ].forEach(args => publish(...args)),
  )
  publish(n, 1)
  expect(seen).toEqual([['a', 2]])
})

test('a derived value that chooses a stream for a sample hears of the publish that waits there', () => {
  const n = statefulStream(0)
  const isSet = derive([n], Boolean)
  const shown = derive(get => get(isSet) && get(n))
  subscribe(n, value => value === 1 && publish(n, 2))
  const seen = [watch(isSet), watch(shown), watch(pipe(n, skip(1), withLatestFrom(shown)))]
  publish(n, 1)
  expect(seen).toEqual([
    [false, true],
    [false, 1, 2],
    [
      [1, 1],
      [2, 2],
    ],
  ])
})

test('what a derived value starts for a sample gets the publish that waits', () => {
  const n = statefulStream(0)
  const held = hold(n, 0)
  const shown = derive(get => get(n) && get(held))
  subscribe(n, value => value === 1 && publish(n, 2))
  watch(pipe(n, withLatestFrom(shown)))
  publish(n, 1)
  expect([getValue(held), getValue(shown)]).toEqual([2, 2])
})

test.each([
  ['publishes', n => publish(n, 12)],
  ['updates', n => update(n, value => value + 10)],
])('a derived value that %s while it is computed for a sample does so in the present', (_, write) => {
  const n = statefulStream(0)
  const writing = derive([n], value => (value === 1 && write(n), value))
  subscribe(n, value => value === 1 && publish(n, 2))
  const seen = watch(n)
  watch(pipe(n, withLatestFrom(writing)))
  publish(n, 1)
  expect([seen, getValue(n), getValue(writing)]).toEqual([[0, 1, 2, 12], 12, 12])
})

test('samples of several events that were held up each see the publishes before them', () => {
  const [n, copy, click] = [statefulStream(0), statefulStream(0), stream()]
  const [reactions, seen] = [[], []]
  const react = () => reactions.shift()?.()
  subscribe(pipe(click, withLatestFrom(copy)), react)
  subscribe(n, react)
  connect(n, copy)
  subscribe(pipe(click, withLatestFrom(derive([n], n => n))), pair => (seen.push(pair.join('')), react()))
  subscribe(n, react)
  const clickAndWrite = (name, value) => () => (publish(click, name), publish(n, value))
  reactions.push(
    noop,
    () => publish(click, 'b'),
    clickAndWrite('c', 1),
    () => publish(n, 2),
  )
  reactions.push(noop, clickAndWrite('d', 3))
  publish(click, 'a')
  expect(seen).toEqual(['a0', 'b0', 'c0', 'd2'])
})

test('a sample that is taken while a connection is being set up leaves that in order', () => {
  const [n, fed, click] = [statefulStream(0), statefulStream(0), stream()]
  const seen = watch(combineLatest(n, fed))
  watch(pipe(click, withLatestFrom(fed)))
  const clicking = done => (publish(click), done)
  connect(
    pipe(
      derive([n], n => n),
      clicking,
    ),
    fed,
  )
  publish(n, 1)
  expect(seen.slice(seen.findIndex(([n]) => n === 1))).toEqual([[1, 1]])
})

test('only the joins above a sample run early', () => {
  const [n, click] = [stream(), stream()]
  const [sampled, other] = [combineLatest(n), combineLatest(n)]
  const seen = [watch(other), watch(sampled), watch(pipe(click, withLatestFrom(sampled)))]
  inCallback(() =>
    [
      [n, 1],
      [n, 2],
      [click, 'a'],
      [n, 3],
    ].forEach(args => publish(...args)),
  )
  expect(seen).toEqual([[[3]], [[2], [3]], [['a', [2]]]])
})

test('whenCurrent has the timing of a sample, and whenSettled that of a join', () => {
  const n = stream()
  const latestAt = hook => (done, scope) => {
    let latest
    const send = () => done(latest)
    return value => scope[hook](send, (latest = value))
  }
  const seen = ['whenCurrent', 'whenSettled'].map(hook => watch(pipe(n, latestAt(hook))))
  inCallback(() => [1, 2].forEach(value => publish(n, value)))
  batch(() => [3, 4].forEach(value => publish(n, value)))
  expect(seen).toEqual([
    [1, 2, 4],
    [2, 4],
  ])
})

describe('wiring order', () => {
  test('of a deep join and a shallow sample that write to one stream, the one wired last wins', () => {
    const [n, target] = [statefulStream(0), statefulStream('')]
    connect(pipe(combineLatest(combineLatest(combineLatest(n))), mapTo('join')), target)
    connect(pipe(n, withLatestFrom(n), mapTo('sample')), target)
    publish(n, 1)
    expect(getValue(target)).toBe('sample')
  })

  test('joins below samples that were wired later follow the last of those, in their own order', () => {
    const [n, log] = [stream(), []]
    const fed = [statefulStream(0), statefulStream(0)]
    subscribe(combineLatest(n, ...fed), () => log.push('below both'))
    subscribe(combineLatest(n, fed[1]), () => log.push('below the second'))
    subscribe(combineLatest(n), () => log.push('below none'))
    fed.forEach((target, at) =>
      connect(
        pipe(
          n,
          withLatestFrom(n),
          map(() => log.push(`sample ${at}`)),
        ),
        target,
      ),
    )
    publish(n, 1)
    expect(log).toEqual(['below none', 'sample 0', 'sample 1', 'below both', 'below the second'])
  })

  test("a loop's feedback does not put a later join first", () => {
    // n ─┬─ first
    //    └─ second ═══ back to `echo`, which `first` reads and `second` lies below
    const [n, echo, log] = [statefulStream(0), statefulStream(0), []]
    const first = combineLatest(n, echo)
    const second = combineLatest(n, first)
    subscribe(first, () => log.push('first'))
    subscribe(second, () => log.push('second'))
    connect(pipe(second, filter(noop)), echo)
    for (const value of [1, 2]) publish(n, value)
    expect(log).toEqual(['first', 'second', 'first', 'second', 'first', 'second'])
  })

  test('a sample that feeds the join that it reads comes after that join, the first time too', () => {
    const [n, echo] = [stream(), statefulStream(0)]
    const join = combineLatest(n, echo)
    const sampled = share(pipe(n, withLatestFrom(join)))
    watch(join)
    const seen = watch(sampled)
    connect(pipe(sampled, filter(noop)), echo)
    publish(n, 1)
    expect(seen).toEqual([[1, [1, 0]]])
  })

  test('a two-way binding through derive settles when one batch writes twice', () => {
    const [a, b] = [statefulStream(0), statefulStream(0)]
    connect(
      derive([a], n => n),
      b,
    )
    connect(
      derive([b], n => n),
      a,
    )
    batch(() => [1, 2].forEach(value => publish(a, value)))
    expect([getValue(a), getValue(b)]).toEqual([2, 2])
  })
})

describe('a dropped inner is silent', () => {
  const setUp = (flattening, isDropped = Boolean) => {
    const user = statefulStream({ name: 'member' })
    const name = derive([user], user => user.name)
    const hasUser = derive([derive([user], user => user)], isDropped)
    watch(name)
    return [
      user,
      watch(
        pipe(
          hasUser,
          flattening(has => (has ? name : of('guest'))),
        ),
      ),
    ]
  }

  test.each([
    ['switchMap', switchMap],
    ['flatten', project => pipeline(map(project), flatten())],
  ])('in %s', (_, flattening) => {
    const [user, seen] = setUp(flattening)
    publish(user, null)
    inCallback(() => publish(user, { name: 'back' }))
    inCallback(() => publish(user, null))
    expect(seen).toEqual(['member', 'guest', 'back', 'guest'])
  })

  test('but one that stays is heard', () => {
    const [user, seen] = setUp(switchMap, () => true)
    publish(user, null)
    expect(seen).toEqual(['member', failed(expect.any(TypeError))])
  })

  test('and so is one that fails before a later value of a starting source', () => {
    const graph = pipe(
      statefulStream(2),
      startWith(1),
      switchMap(n => (n === 1 ? throwError('oops') : of(n))),
    )
    expect(watch(graph)).toEqual([failed('oops')])
  })
})
