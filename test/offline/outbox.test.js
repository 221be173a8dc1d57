/** @jest-environment jsdom */
import { readFileSync } from 'node:fs'
import { batch, getValue, publish, statefulStream, stream } from 'brooklet'
import { outbox } from 'brooklet/offline'
import { invalidate, mutation } from 'brooklet/query'
import { watched } from '../query/setUp'
import { kindsOfStorage, memory } from '../state/persist/storage'
import { noop, range, server, thrower } from '../support/helpers'

const stops = []
afterEach(() => {
  for (const stop of stops.splice(0)) stop()
  jest.clearAllTimers()
})
const wait = (ms = 200) => jest.advanceTimersByTimeAsync(ms)
const offline = () => new TypeError('Failed to fetch')

function visit(storage, { key = 'key', ...options } = {}) {
  const [page, { calls: sent, load: send }, errors] = [watched(), server(), []]
  const add = mutation(
    (input, context) => {
      const sending = send(input, context)
      sent.at(-1).id = context.id
      return sending
    },
    {
      optimistic: (input, change) => change(page.item(), text => text + input),
    },
  )
  const box = outbox({ add }, key, { storage, onError: error => errors.push(error), ...options })
  stops.push(box)
  return {
    ...page,
    add,
    box,
    sent,
    errors,
    inputs: () => sent.map(({ input }) => input),
    shown: () => getValue(page.item()).value,
    save: outcome => (sent.at(-1).resolve(outcome), wait()),
    deny: error => (sent.at(-1).reject(error), wait()),
  }
}

describe.each(kindsOfStorage)('with a storage that answers %s', (_, wrap) => {
  let disk, storage
  beforeEach(() => void (storage = wrap((disk = memory()))))

  test('calls are stored, sent one at a time, and refresh their target once', async () => {
    const { add, box, inputs, save, calls, shown } = visit(storage)
    const outcomes = Promise.all(['a', 'b'].map(add))
    await wait()
    expect([inputs(), shown(), [...disk.items.values()].join()]).toEqual([
      ['a'],
      '-ab',
      expect.stringMatching(/"a".*"b"/s),
    ])
    expect(getValue(box.pending)).toMatchObject([
      { name: 'add', status: 'sending' },
      { input: 'b', status: 'waiting' },
    ])
    await save(1)
    await save(2)
    expect([await outcomes, calls.length, disk.items.size]).toEqual([[1, 2], 1, 0])
  })

  test('after a reload the stored calls show again, keep their ids, and go before new ones', async () => {
    const first = visit(storage)
    const call = first.add('a')
    first.box()
    await expect(call).rejects.toMatchObject({ name: 'AbortError' })
    const next = visit(storage)
    next.add('b')
    await wait(400)
    expect([first.shown(), next.shown(), next.sent[0].id]).toEqual(['-', '-ab', call.id])
    await next.save()
    expect(next.inputs()).toEqual(['a', 'b'])
  })

  test('a call that waits holds up no load, and coming online ends its pause', async () => {
    const { add, box, deny, item, answer, shown, inputs, calls } = visit(storage, {
      retry: { delay: 60_000 },
    })
    add('a')
    await wait()
    await deny(offline())
    expect([getValue(box.pending), calls]).toMatchObject([[{ status: 'waiting', error: offline() }], []])
    invalidate(item)
    await answer(0, 'new-')
    window.dispatchEvent(new Event('online'))
    await wait()
    expect([shown(), inputs()]).toEqual(['new-a', ['a', 'a']])
  })

  test('a refused call stays among the failed through a reload, and is retried as the newest', async () => {
    const first = visit(storage)
    for (const letter of 'ab') first.add(letter)
    await wait()
    await first.deny(Object.assign(new RangeError('Too long'), { status: 422, secret: 1 }))
    expect([first.shown(), first.inputs()]).toEqual(['-b', ['a', 'b']])
    first.box()
    const next = visit(storage)
    await wait(400)
    const [{ error, retry, ...call }] = getValue(next.box.failed)
    expect([call, { ...error }]).toMatchObject([
      { name: 'add', input: 'a' },
      { name: 'RangeError', message: 'Too long', status: 422 },
    ])
    retry()
    await next.save()
    await next.save()
    expect([next.inputs(), getValue(next.box.failed), disk.items.size]).toEqual([['b', 'a'], [], 0])
  })

  test('a new key aborts and hides the calls, which come back with their own key', async () => {
    const key = statefulStream('first')
    const { add, sent, shown, inputs } = visit(storage, { key })
    add('a')
    await wait()
    batch(() => [publish(key, 'second'), add('b')])
    await wait()
    expect([shown(), sent[0].signal.aborted]).toEqual(['-b', true])
    publish(key, 'first')
    await wait()
    expect([shown(), inputs()]).toEqual(['-a', ['a', 'b', 'a']])
  })

  test('clear and then a new key leave nothing, also of a closed tab', async () => {
    const first = visit(storage)
    first.add('a')
    first.box()
    const key = statefulStream('key')
    const { add, box, inputs, shown } = visit(storage, { key })
    add('b')
    box.clear()
    publish(key, undefined)
    await wait(1000)
    expect([disk.items.size, inputs(), shown()]).toEqual([0, [], '-'])
    expect(() => add('c')).toThrow('outbox: expected a key to store a call of add under')
  })

  test('discarding every call sends no further one', async () => {
    const { add, box, inputs } = visit(storage)
    for (const letter of 'abc') add(letter)
    await wait()
    for (const { discard } of getValue(box.pending)) discard()
    await wait()
    expect([inputs(), disk.items.size]).toEqual([['a'], 0])
  })
})

test('by default the pauses double to 30 s', async () => {
  const times = []
  const add = mutation(() => (times.push(Date.now()), Promise.reject({ status: 503 })))
  stops.push(outbox({ add }, 'key', { storage: memory() }))
  add()
  await wait(100_000)
  const shares = [1, 2, 4, 8, 16, 30, 30].map((seconds, at) => (times[at + 1] - times[at]) / (seconds * 1000))
  expect(shares.filter(share => !(share > 0.79 && share <= 1))).toEqual([])
})

test('retry takes when, count and an emitter to wait for', async () => {
  const again = stream()
  const { add, box, deny, inputs } = visit(memory(), {
    retry: { when: error => error === 'busy', count: 1, delay: () => again },
  })
  add('a')
  await wait()
  await deny('busy')
  publish(again)
  await wait()
  await deny('busy')
  expect([inputs(), getValue(box.failed)]).toMatchObject([['a', 'a'], [{ error: 'busy' }]])
})

test('the input is sent as it was at the call, and what cannot be stored is refused', async () => {
  const { add, inputs, shown } = visit(memory())
  const input = { at: new Date(1), tags: new Set(['a']) }
  for (const part of [new FormData(), new File([], 'name')])
    expect(() => add({ part })).toThrow(/^outbox: .*(FormData|File)/)
  expect(shown()).toBe('-')
  add(input)
  input.tags.clear()
  await wait()
  expect(inputs()).toEqual([{ at: new Date(1), tags: new Set(['a']) }])
})

test.each(['getItem', 'setItem'])('if %s fails, onError is told and the call is still sent', async name => {
  const { add, inputs, errors } = visit({ ...memory(), [name]: thrower('broken') })
  add('a')
  await wait()
  expect([inputs(), new Set(errors)]).toEqual([['a'], new Set(['broken'])])
})

test('a call beyond the limit is refused by name', () => {
  const add = mutation(() => new Promise(noop))
  stops.push(outbox({ add }, 'key', { storage: memory() }))
  range(10_000).forEach(add)
  expect(add).toThrow('outbox: expected at most 10000 calls in the queue, got one more of add')
})

test('after a stop the mutations are plain ones again', () => {
  const { add, box, inputs } = visit(memory())
  expect(() => outbox({ add }, 'other')).toThrow('add is in another outbox')
  box()
  for (const letter of 'ab') add(letter)
  expect(inputs()).toEqual(['a', 'b'])
})

describe('the sample of the first format', () => {
  const sample = () => memory(JSON.parse(readFileSync(`${__dirname}/stored-outbox-1.json`, 'utf8')))
  const failuresOf = box => getValue(box.failed).map(({ name, error }) => `${name}: ${error.message}`)

  test('opens whole', async () => {
    const { box, sent } = visit(sample(), { version: 1 })
    await wait()
    expect(sent).toMatchObject([{ id: 'first-id', input: { at: new Date(0) } }])
    expect(getValue(box.pending).map(({ id }) => id)).toEqual(['first-id', 'second-id'])
    expect(failuresOf(box)).toEqual([
      'add: Too long',
      'remove: outbox: expected the name of a mutation, got "remove"',
    ])
  })

  test('goes through migrate, fails without one, and is left alone by an older release', async () => {
    const migrate = ({ name }, version) => ({ name: 'add', input: `${name}${version}` })
    const storage = sample()
    const visits = [visit(sample(), { version: 2, migrate }), visit(sample(), { version: 2 }), visit(storage)]
    await wait()
    expect(visits.map(({ shown, box }) => [shown(), failuresOf(box).length])).toEqual([
      ['-add1add1remove1', 1],
      ['-', 4],
      ['-', 0],
    ])
    expect(storage.items).toEqual(sample().items)
  })

  test('with a damaged call lists that as failed, and sends the rest', async () => {
    const storage = sample()
    storage.setItem('key.outbox.0.1', '{"id":"fir')
    const { box, inputs } = visit(storage, { version: 1 })
    await wait()
    expect([inputs(), failuresOf(box)[0]]).toEqual([['b'], expect.stringMatching('is damaged')])
  })
})
