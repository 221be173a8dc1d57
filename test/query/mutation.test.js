import { batch, getValue, publish, resource, statefulStream, stream, subscribe } from 'brooklet'
import {
  dehydrate,
  forget,
  hydrate,
  invalidate,
  mutation,
  patch,
  preload,
  prime,
  query,
} from 'brooklet/query'
import { flushPromises, noop, server, thrower, watch } from '../support/helpers'
import { loading, ready, setUp, watched } from './setUp'

afterEach(() => jest.clearAllTimers())

/** A mutation that adds its input to a text, and whose calls are answered by hand. */
function adder(target) {
  const { calls: sent, load: send } = server()
  const add = mutation(send, { optimistic: (letter, change) => change(target, text => text + letter) })
  return {
    add,
    sent,
    save: (at, outcome) => flushPromises(sent[at].resolve(outcome)),
    deny: (at, error) => flushPromises(sent[at].reject(error)),
  }
}

test('calls show at once, a failure takes back its own change, and the last causes one refresh', async () => {
  const { item, calls, texts, answer } = watched()
  const { add, save, deny } = adder(item())
  const pending = watch(add.pending)
  const [a, b] = [add('a'), add('b')]
  const outcomes = Promise.allSettled([a, b])
  await deny(0, 'no')
  expect(calls).toEqual([])
  await save(1, 'saved')
  await answer(0, '-B')
  expect([texts(), calls.length]).toEqual([['-', '-a', '-ab', '-b', '-B'], 1])
  expect(await outcomes).toMatchObject([{ reason: 'no' }, { value: 'saved' }])
  expect(pending.map(list => list.map(({ id }) => id))).toEqual([[], [a.id], [a.id, b.id], [b.id], []])
  expect(pending[1]).toEqual([{ id: a.id, input: 'a', status: 'sending', discard: a.discard }])
})

test('send and optimistic get the id of the call, which no other has', () => {
  const ids = []
  const save = mutation((_, { id }) => ids.push(id), { optimistic: (_, __, { id }) => ids.push(id) })
  const [first, second] = [save().id, save().id]
  expect([ids, first === second]).toEqual([[first, first, second, second], false])
})

test('discard takes back the change, aborts and rejects', async () => {
  const { item, texts, calls } = watched()
  const { add, sent, save } = adder(item())
  const call = add('a')
  call.discard()
  await save(0)
  await expect(call).rejects.toMatchObject({ name: 'AbortError' })
  expect([texts(), sent[0].signal.aborted, calls.length, getValue(add.pending)]).toEqual([
    ['-', '-a', '-'],
    true,
    1,
    [],
  ])
})

test('if a change throws, the call throws, and nothing is shown or sent', () => {
  const [{ item, texts }, send] = [watched(), jest.fn()]
  const save = mutation(send, {
    optimistic(_, change) {
      change(item(), text => `${text}a`)
      change(item, thrower(new Error('bad')))
    },
  })
  expect(save).toThrow('bad')
  expect([texts(), send.mock.calls, getValue(save.pending)]).toEqual([['-'], [], []])
})

test('a send that throws is a failure, and a change with no function only refreshes', async () => {
  const { item, calls, answer, texts } = watched()
  const save = mutation(thrower('no'), { optimistic: (_, change) => change(item) })
  await expect(save()).rejects.toBe('no')
  await answer(0, 'new')
  expect([texts(), calls.length]).toEqual([['-', 'new'], 1])
})

test.each(['before', 'after'])('a first load is not held up, and answers %s the save', async when => {
  const { item, calls, answer } = setUp()
  const { add, save } = adder(item)
  add('a')
  const loaded = preload(item(1))
  const seen = watch(item(1))
  if (when === 'after') await save(0)
  await answer(0, '-')
  expect(await loaded).toBe('-a')
  if (when === 'before') await save(0)
  await answer(1, '-A')
  expect([seen.at(-1), calls.length]).toEqual([ready('-A'), 2])
})

test('hydrate of an empty entry is not held up, and prime is', async () => {
  const [onServer, { item }] = [watched(), setUp()]
  const { add, save } = adder(item)
  add('a')
  hydrate({ item }, dehydrate(onServer))
  prime(item(), '-A')
  expect(getValue(item()).value).toBe('-a')
  await save(0)
  expect(getValue(item()).value).toBe('-A')
})

test('forget takes the change off for good, also for entries that come later, and the call still refreshes', async () => {
  const { item, calls, answer, texts } = watched()
  const { add, save } = adder(item)
  add('a')
  forget(item)
  const later = watch(item(2))
  await answer(0, 'next')
  await answer(1, 'later')
  await save(0)
  expect([texts(), later.at(-1), calls.length]).toEqual([['-', '-a', undefined, 'next'], loading('later'), 4])
})

test('a change follows a plain resource back to its input', async () => {
  const [{ calls, load }, id] = [server(), statefulStream(1)]
  const user = resource(id, load)
  const seen = watch(user)
  adder(user).add('a')
  for (const [input, value] of [
    [2, 'two'],
    [1, 'one'],
  ]) {
    publish(id, input)
    await flushPromises(calls.at(-1).resolve(value))
  }
  expect(seen.filter(({ status }) => status === 'ready')).toEqual([ready('two'), ready('onea')])
})

test('a change that throws on a later value is left out and reported', () => {
  const answers = stream()
  const item = query(() => answers)
  const seen = watch(item())
  const never = () => new Promise(noop)
  for (const change of [thrower(new Error('bad')), text => `${text}b`])
    mutation(never, { optimistic: (_, show) => show(item(), change) })()
  expect(() => publish(answers, '-')).toThrow('bad')
  expect(seen.at(-1)).toEqual(ready('-b'))
})

test('calls in a batch are delivered as one change', () => {
  const { item, texts } = watched()
  const { add } = adder(item())
  batch(() => [add('a'), add('b')])
  expect(texts()).toEqual(['-', '-ab'])
})

test('a call that a subscriber discards is not sent', () => {
  const { add, sent } = adder(watched().item())
  subscribe(add.pending, ([call]) => call?.discard())
  add('a')
  expect(sent).toEqual([])
})

describe('patch', () => {
  test('shows at once, above saved changes and beneath the others', async () => {
    const { item, texts } = watched()
    const { add, save, deny } = adder(item())
    for (const letter of 'abc') add(letter).catch(noop)
    await save(0)
    await save(2)
    patch(item(), text => `${text}P`)
    await deny(1)
    expect(texts().slice(3)).toEqual(['-abc', '-aPbc', '-aPc'])
  })

  test('goes on the answer of a load that was out, and of no later one', async () => {
    const { item, answer, calls } = setUp()
    const seen = watch(item(1))
    patch(item, (text, key) => text + key)
    await answer(0, '-')
    invalidate(item)
    await answer(1, 'new')
    expect([seen, calls.length]).toEqual([[loading(), ready('-1'), loading('-1'), ready('new')], 2])
  })

  test('makes nothing fresh, and is ignored by an empty entry', () => {
    const { item, calls } = setUp()
    prime(item(1), '-')
    jest.advanceTimersByTime(2000)
    for (const key of [1, 2]) patch(item(key), text => `${text}P`)
    expect([watch(item(1)), getValue(item(2)), calls.length]).toEqual([[loading('-P')], loading(), 1])
  })
})

test.each([
  [() => mutation(1), 'mutation: expected a function, got 1'],
  [() => mutation(noop, { onMutate: noop }), 'mutation: expected optimistic as an option, got onMutate'],
  [mutation(noop, { optimistic: (_, change) => change(1) }), 'change: expected a resource or a query, got 1'],
  [() => patch(query(noop), 1), 'patch: expected a function, got 1'],
  [() => query(noop, { refreshOn: 1 }), 'query: expected an emitter or a function as refreshOn, got 1'],
  [() => preload(query(noop)(), { allowStale: 1 }), 'preload: expected true or false as allowStale, got 1'],
])('misuse is named (%#)', (call, message) => expect(call).toThrow(message))
