/* global brooklet, inspect, queries, root, streams */
import { useChromium } from './chromium'
import { bundle, servePage } from './page'

const newPage = useChromium()
const address = servePage(bundle('inspectorDetails.page.js'))

let page
beforeEach(async () => {
  page = await newPage({ viewport: { width: 1200, height: 900 } })
  await page.goto(address())
})

/** Runs `make` in the page, watches the emitters that it returns, and mounts the panel on them. */
async function mount(make) {
  await page.evaluate(`globalThis.streams = (${make})()`)
  await page.evaluate(() => {
    for (const each of Object.values(streams))
      if (typeof each !== 'function') brooklet.subscribe(each, () => {})
    inspect.mountInspector(root, streams)
  })
  await page.locator('.node').first().waitFor()
}
const send = (name, value) =>
  page.evaluate(([name, value]) => brooklet.publish(streams[name], value), [name, value])
const drawn = text => page.locator('.latest', { hasText: text }).waitFor()
const node = name => page.locator('.node', { has: page.getByText(name, { exact: true }) })
const titles = () => page.locator('.node .title').allTextContents()
const column = name => page.getByRole('group', { name, exact: true })
const lines = name => column(name).locator('summary:visible, .leaf:visible, .path, p').allTextContents()
const press = async (...keys) => {
  for (const key of keys) await page.keyboard.press(key)
}

const counter = () => {
  const count = brooklet.statefulStream(0)
  return { count, pair: brooklet.derive([count], n => ({ n, same: 'x' })) }
}

test('a click on a node shows its value, what changed, and the publish that caused it', async () => {
  await mount(counter)
  await send('count', 4)
  await drawn('sent 4')
  await node('pair').click()
  expect(await lines('Value')).toEqual(['{n: 4, same: "x"}', 'n: 4', 'same: "x"'])
  expect(await lines('Changes')).toEqual(['n', 'was: 0', 'now: 4'])
  expect(await lines('Cause')).toEqual([expect.stringMatching(/#\d+: count sent 4$/)])
})

test('nodes, marbles and the tree work by keyboard, and keep the focus while values come', async () => {
  await mount(counter)
  for (const n of [1, 2, 3]) await send('count', n)
  await drawn('sent 3')
  await page.getByLabel('Zoom in').focus()
  await press('Tab', 'ArrowRight', 'Enter')
  expect([await page.getByRole('heading').first().textContent(), await lines('Changes')]).toEqual([
    'pair',
    ['n', 'was: 2', 'now: 3'],
  ])
  await press('Tab', 'Enter', 'Tab', 'Tab', 'Tab', 'Tab', 'Enter')
  expect(await lines('Value')).toEqual(['{n: 2, same: "x"}'])
  await press('Tab', 'Home')
  await send('count', 4)
  await drawn('sent 4')
  await press('Space')
  expect([await lines('Value'), await lines('Changes')]).toEqual([['1'], ['', 'was: 0', 'now: 1']])
})

test('a long text is shown whole, markup as text, and no getter runs', async () => {
  await mount(() => ({ state: brooklet.statefulStream(0) }))
  const text = '<img src=x onerror=alert(1)>'.repeat(10)
  await page.evaluate(text => {
    const value = { text, '<b>key</b>': new Map([['k', new Set([1])]]) }
    Object.defineProperty(value, 'trap', { get: () => brooklet.publish(streams.state, 'ran') })
    brooklet.publish(streams.state, Object.assign(value, { self: value }))
  }, text)
  await page.getByRole('listitem').getByRole('button').click()
  await column('Value').getByText('text:', { exact: true }).click()
  await column('Value').getByText(text).waitFor()
  expect(await lines('Value')).toEqual(
    expect.arrayContaining(['trap: getter', '<b>key</b>: Map[["k", Set[1]]]']),
  )
  expect([await page.locator('img').count(), await page.locator('circle[role]').count()]).toEqual([0, 1])
})

test('a list of 10,000 watched rows is one small group, and opens in ranges', async () => {
  await mount(() => {
    const todos = brooklet.statefulStream(Array.from({ length: 10_000 }, (_, id) => ({ id, done: false })))
    const { row } = (globalThis.list = brooklet.keyed(todos, todo => todo.id))
    for (let id = 0; id < 10_000; id++) brooklet.subscribe(brooklet.focus(row(id), 'done'), () => {})
    return { todos }
  })
  await page.evaluate(() => brooklet.publish(globalThis.list.row(7777), { id: 7777, done: true }))
  await node('todos[7777]').waitFor()
  await node('todos').click()
  expect(await page.locator('.graph .group').textContent()).toBe('rows of todos, 8 of 10000')
  expect(await lines('Changes')).toEqual(['7777.done', 'was: false', 'now: true'])
  await column('Value').getByText('9900 … 9999').click()
  await column('Value').getByText('{id: 9999, done: false}').waitFor()
  expect(await page.locator('.panel *').count()).toBeLessThan(1000)

  await page.evaluate(() => brooklet.update(streams.todos, all => all.filter(({ id }) => id !== 3)))
  await page.getByRole('button', { name: 'Later', disabled: false }).click()
  expect(await lines('Changes')).toEqual(['3', 'removed: {id: 3, done: false}'])
})

test('the entries of a query show their status, age and layers, those made later too', async () => {
  await mount(() => {
    const issue = queries.query(async id => ({ id }))
    issue(1)
    return { issue }
  })
  await page.evaluate(() => void brooklet.subscribe(streams.issue(2), () => {}))
  await node('issue(2)')
    .getByText(/^ready, \d+ s old$/)
    .waitFor()
  await page.evaluate(
    () => void queries.optimistic(streams.issue(2), old => ({ ...old, n: 1 }), new Promise(() => {})),
  )
  await node('issue(2)')
    .getByText(/^ready, \d+ s old, 1 layer$/)
    .click()
  expect(await lines('Changes')).toEqual(['value.n', 'added: 1'])
  expect(await page.locator('.graph .group').textContent()).toBe('query issue')
  expect(await page.getByRole('listitem').last().getByRole('button').count()).toBe(2)
})

test('the graph narrows to what lies above and below one node, and widens again', async () => {
  await mount(() => {
    const { derive, statefulStream } = brooklet
    const [a, b] = [statefulStream(0), statefulStream(0)]
    const middle = derive([derive([a], Number)], Number)
    return { a, b, middle, sibling: derive([a], Number), end: derive([middle, b], Number) }
  })
  await node('middle').click()
  await page.getByRole('button', { name: 'Only above and below' }).click()
  expect([await titles(), await page.getByRole('listitem').count()]).toEqual([
    ['a', 'middle', 'end', 'derive'],
    3,
  ])
  await page.getByRole('button', { name: 'Show all' }).click()
  expect(await titles()).toHaveLength(6)
})

test('the headline of a batch has its publishes and where they stopped, above a legend', async () => {
  await mount(() => {
    const { filter, pipe, statefulStream } = brooklet
    const [a, b] = [statefulStream(0), statefulStream(0)]
    return {
      a,
      b,
      large: pipe(
        a,
        filter(n => n > 10),
      ),
      copy: brooklet.derive([b], Number),
    }
  })
  await page.evaluate(() =>
    brooklet.batch(() => [brooklet.publish(streams.a, 1), brooklet.publish(streams.b, 2)]),
  )
  await drawn('sent')
  expect(await page.locator('.latest').textContent()).toBe(
    'Latest: a sent 1, b sent 2 · stopped at large: it was filtered out',
  )
  expect(await column('Legend').textContent()).toContain('stopped or failed')
})

test("an entry's details say why it changed, and list its calls over the server's value", async () => {
  await page.setViewportSize({ width: 1280, height: 300 })
  await mount(() => {
    const lists = queries.query(async () => ['old'])
    const keys = ['open', 'closed'].map(status => ({ assignee: 'somebody with a long name', status }))
    for (const key of keys) brooklet.subscribe(lists(key), () => {})
    const optimistic = (text, change) => change(lists, rows => [...rows, text])
    return { lists, add: queries.mutation(() => new Promise(() => {}), { optimistic }) }
  })
  await page.evaluate(() => void streams.add('new'))
  await node('…status: "closed"})')
    .getByText(/^ready.*1 layer$/)
    .click()
  expect(await lines('Calls')).toEqual(['add, sending: "new"', `the server's value: ["old"]`])
  expect(await lines('Cause')).toEqual([expect.stringMatching(/a mutation's call$/)])
  expect((await column('Cause').boundingBox()).y).toBeLessThan(300)
})

test('after a pause an event shows only its own changes, and a removed row is one', async () => {
  const rows = ids => ids.map(id => ({ id, title: `row ${id}` }))
  await mount(() => ({ list: brooklet.statefulStream([]) }))
  await send('list', [])
  await page.getByRole('button', { name: 'Pause' }).click()
  await send('list', rows([1, 2, 3, 4]))
  await page.getByRole('button', { name: 'Pause' }).click()
  await send('list', rows([1, 3, 4]))
  await drawn('row 3')
  await node('list').click()
  expect(await lines('Changes')).toEqual(['1', 'removed: {id: 2, title: "row 2"}'])
})

test('a stop leaves the headline once the value has passed, and a search looks beyond a narrowed view', async () => {
  await mount(() => {
    const text = brooklet.stream()
    return { text, calm: brooklet.pipe(text, brooklet.debounceTime(400)), apart: brooklet.statefulStream(0) }
  })
  await send('text', 'a')
  await drawn('stopped at calm')
  await page.locator('.latest', { hasText: /"a"$/ }).waitFor()
  await node('calm').click()
  await page.getByRole('button', { name: 'Only above and below' }).click()
  await page.getByRole('searchbox').fill('apart')
  expect(await titles()).toEqual(['apart'])
})
