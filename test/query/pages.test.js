import { getValue, of } from 'brooklet'
import { forget, invalidate, loadMore, mutation, pagedQuery, patch, prime, query } from 'brooklet/query'
import { flushPromises, noop, server, watch } from '../support/helpers'
import { loading, ready } from './setUp'

afterEach(() => jest.clearAllTimers())

/** Each page is a text, and its last letter the next cursor. A dot ends the list. */
function setUp(pages) {
  const { calls, load } = server()
  const feed = pagedQuery((_, cursor, context) => load(cursor, context), {
    first: null,
    next: page => (page.endsWith('.') ? null : page.at(-1)),
  })
  if (pages) prime(feed(), pages)
  return {
    calls,
    entry: feed(),
    seen: watch(feed()),
    cursors: () => calls.map(({ input }) => input),
    answer: page => flushPromises(calls.at(-1).resolve(page)),
    refuse: error => flushPromises(calls.at(-1).reject(error)),
  }
}

test('loadMore follows a load, joins another, and does nothing at the end', async () => {
  const { entry, seen, cursors, answer } = setUp()
  const over = Promise.all([loadMore(entry), loadMore(entry)])
  await answer('a')
  await answer('b.')
  await Promise.all([over, loadMore(entry)])
  expect([seen, cursors()]).toEqual([
    [loading(), loading(['a']), ready(['a', 'b.'])],
    [null, 'a'],
  ])
})

test.each([
  [
    ['x', 'y', 'z'],
    [null, 'x', 'y'],
  ],
  [
    ['x', 'y.'],
    [null, 'x'],
  ],
])('a refresh goes by the new cursors, and shows %j at once', async (pages, expected) => {
  const { entry, seen, cursors, answer } = setUp(['a', 'b', 'c'])
  invalidate(entry)
  for (const page of pages) await answer(page)
  expect([seen.slice(1), cursors()]).toEqual([[loading(['a', 'b', 'c']), ready(pages)], expected])
})

test('a page is not lost to invalidate, whose refresh follows it', async () => {
  const { entry, seen, answer } = setUp(['a'])
  loadMore(entry)
  const over = invalidate(entry).then(() => getValue(entry))
  for (const page of 'bxy') await answer(page)
  expect([await over, seen.at(-2)]).toEqual([ready(['x', 'y']), loading(['a', 'b'])])
})

test('a failure keeps the pages, and the next loadMore tries again', async () => {
  const { entry, seen, answer, refuse, cursors } = setUp(['a'])
  await Promise.all([loadMore(entry), refuse('down')])
  expect(seen.at(-1)).toEqual({ status: 'failed', error: 'down', value: ['a'] })
  await Promise.all([loadMore(entry), answer('b')])
  expect([seen.at(-1), cursors()]).toEqual([ready(['a', 'b']), ['a', 'a']])
})

test('a call does not hold a page up, and its change and a patch go on every page once', async () => {
  const { entry, seen, answer } = setUp(['a'])
  const mark = sign => pages => pages.map(page => sign + page)
  mutation(() => new Promise(noop), { optimistic: (_, change) => change(entry, mark('!')) })()
  loadMore(entry)
  patch(entry, mark('P'))
  await answer('b')
  expect(seen.at(-1)).toEqual(ready(['!Pa', '!Pb']))
})

test('prime asks for the page again, and forget ends it', async () => {
  const { entry, calls, cursors } = setUp(['a'])
  const over = loadMore(entry)
  prime(entry, ['x'])
  forget(entry)
  await over
  expect([cursors(), calls.map(({ signal }) => signal.aborted)]).toEqual([
    ['a', 'x', null],
    [true, true, false],
  ])
})

test('it works with no subscriber, and with emitters', async () => {
  const feed = pagedQuery((_, n) => of(n), { first: 1, next: n => n + 1 })
  for (let times = 0; times < 3; times++) await loadMore(feed())
  expect(getValue(feed())).toEqual(ready([1, 2, 3]))
})

test.each([
  [() => pagedQuery(noop, { next: noop }), 'pagedQuery: expected the cursor of the first page as first'],
  [() => pagedQuery(noop, { first: 0 }), 'pagedQuery: expected a function as next, got undefined'],
  [() => loadMore(query(noop)()), 'loadMore: expected an entry of a paged query, got another emitter'],
])('misuse is named (%#)', (call, message) => expect(call).toThrow(message))
