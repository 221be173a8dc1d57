import { getValue } from 'brooklet'
import { dehydrate, forget, invalidate, optimistic, prime, query } from 'brooklet/query'
import { counted, noop, thrower, watch } from '../support/helpers'
import { loading, ready, setUp, watched, work } from './setUp'

afterEach(() => jest.clearAllTimers())

/** Adds a letter to the text, for as long as the returned work has not failed. */
function add(target, letter) {
  const saving = work()
  optimistic(target, text => text + letter, saving).catch(noop)
  return saving
}

test('a failure takes away its own layer alone, and the last to settle causes one refresh', async () => {
  const { item, calls, texts, answer, refuse } = watched()
  const [a, b] = [add(item(), 'a'), add(item(), 'b')]
  await a.fail('no')
  expect(calls).toEqual([])
  await b.succeed()
  await refuse(0, 'down')
  expect(dehydrate({ item }).queries.item[0].value).toBe('-')
  invalidate(item)
  await answer(1, '-B')
  expect([texts(), calls.length]).toEqual([['-', '-a', '-ab', '-b', '-B'], 2])
})

test('it gives the outcome of the work, and a change that throws changes nothing', async () => {
  const { item, texts } = watched()
  expect(() => optimistic(item(), thrower(new Error('bad')), work())).toThrow('bad')
  expect(await optimistic(item(), String, Promise.resolve('saved'))).toBe('saved')
  await expect(optimistic(item(), String, Promise.reject('no'))).rejects.toBe('no')
  expect(texts()).toEqual(['-'])
})

test('during the work no answer or prime gets in, and invalidate does not wait', async () => {
  const { item, texts, answer, seen } = watched()
  invalidate(item)
  const saving = add(item(), 'a')
  await answer(0, '-a')
  await invalidate(item)
  prime(item(), old => `${old}P`)
  expect(texts()).toEqual(['-', '-a'])
  await saving.succeed()
  expect(seen.at(-1)).toEqual(loading('-P'))
})

test('a first answer waits too', async () => {
  const { item, answer } = setUp()
  const seen = watch(item())
  const saving = add(item(), 'a')
  await answer(0, '-a')
  await saving.succeed()
  await answer(1, '-a')
  expect([seen.slice(0, -1).filter(({ value }) => value), seen.at(-1)]).toEqual([[], ready('-a')])
})

test('a whole query changes each entry that has a value, and refreshes those that came meanwhile', async () => {
  const { item, calls, answer } = setUp({ keepFor: 10 })
  prime(item('x'), '-')
  const saving = work()
  optimistic(item, (text, key) => text + key, saving)
  watch(item('y'))
  await answer(0, 'before')
  jest.advanceTimersByTime(1000)
  expect(['x', 'y'].map(key => getValue(item(key)))).toEqual([ready('-x'), ready('before')])
  await saving.succeed()
  expect(calls.map(({ input }) => input)).toEqual(['y', 'y'])
})

test('forget drops the layers, and their work then changes nothing', async () => {
  const { item, calls, texts, answer } = watched()
  const saving = add(item(), 'a')
  forget(item)
  await answer(0, 'next user')
  await saving.fail('no')
  expect([texts(), calls.length]).toEqual([['-', '-a', undefined, 'next user'], 1])
})

test('a live entry stands still during the work, and then starts again', async () => {
  const runs = counted(({ next }) => next(`run ${runs.starts}`))
  const item = query(() => runs.source)
  const seen = watch(item())
  const saving = add(item(), '!')
  runs.outlet.next('unheard')
  await saving.succeed()
  expect(seen).toEqual(['run 1', 'run 1!', 'run 2'].map(ready))
})
