import {
  derive,
  filter,
  getValue,
  pipe,
  keyed,
  publish,
  resource,
  statefulStream,
  stream,
  subscribe,
  update,
} from 'brooklet'
import { graphOf, label, toMermaid, trace } from 'brooklet/inspect'
import { outbox } from 'brooklet/offline'
import { invalidate, mutation, optimistic, patch, prime, query } from 'brooklet/query'
import { flushPromises, noop, range } from '../../support/helpers'

const stops = []
afterEach(() => stops.splice(0).forEach(stop => stop()))
const titleOf = node => node.name ?? node.kind

function edgesOf(...targets) {
  const { nodes, edges } = graphOf(...targets)
  const title = id => titleOf(nodes.find(node => node.id === id))
  return edges.map(({ from, to, kind }) => `${title(from)} ${kind} ${title(to)}`).sort()
}

function traced(targets) {
  const lines = []
  const detailOf = ({ reason, value, type }) => reason ?? value?.status ?? JSON.stringify(value) ?? type
  stops.push(trace(targets, event => lines.push(`${event.cause.name}: ${event.name} ${detailOf(event)}`)))
  return lines
}

describe('a resource', () => {
  test('is one node with its state, while it loads and after', async () => {
    const id = statefulStream(1)
    const user = resource(id, async id => `user ${id}`)
    const described = () =>
      graphOf({ id }).nodes.map(({ kind, value, subscribers }) => [kind, value, subscribers])
    subscribe(user, noop)
    expect(described()).toEqual([
      ['statefulStream', 1, 1],
      ['resource', { status: 'loading' }, 1],
    ])
    await flushPromises()
    expect(described()[1]).toEqual(['resource', { status: 'ready', value: 'user 1' }, 1])
    expect(edgesOf({ id, user })).toEqual(['id input user'])
    expect(toMermaid(graphOf({ user }))).toContain('user<br>ready')
  })

  test('that loads from an emitter has that as its inner', () => {
    const [id, socket] = [statefulStream(1), stream()]
    const user = resource(id, () => socket)
    subscribe(user, noop)
    expect(edgesOf({ id, socket, user })).toEqual(['id input user', 'socket inner user'])
  })

  test('stops no input that starts a load, and its answer is put down to that input', async () => {
    const id = statefulStream(1)
    const user = resource(id, async id => `user ${id}`)
    subscribe(user, noop)
    await flushPromises()
    const lines = traced({ id, user })
    publish(id, 2)
    publish(id, 3)
    await flushPromises()
    publish(id, 3)
    expect(lines).toEqual([
      'id: id 2',
      'id: user loading',
      'id: id 3',
      'id: user ready',
      'id: id 3',
      'id: user repeat',
    ])
  })
})

describe('a query', () => {
  test('is one group, whose entries are named by key and have their age and layers', async () => {
    const issue = query(async key => ({ key }))
    subscribe(issue(1), noop)
    await jest.advanceTimersByTimeAsync(3000)
    issue({ page: 'a' })
    for (const title of 'ab') void optimistic(issue(1), old => ({ ...old, title }), new Promise(noop))
    const { nodes } = graphOf({ issue })
    const group = { id: expect.any(Number), kind: 'query', name: 'issue' }
    expect(nodes).toMatchObject([
      { name: 'issue(1)', kind: 'query', age: 3000, layers: 2, group, value: { value: { title: 'b' } } },
      { name: 'issue({page: "a"})', status: 'idle', group: nodes[0].group },
    ])
    expect(Object.keys(nodes[1])).not.toContain('age')
    expect(toMermaid(graphOf({ issue }))).toMatch(
      /ready#44; 3 s old#44; 2 layers[^]*subgraph n\d+\["query issue"]/,
    )
  })

  test('can be labelled, which names an entry that is reached from below', () => {
    const [issue, me] = [query(async id => id), query(async () => 'me')]
    const both = derive([issue(7), me()], Array.of)
    expect(label(issue, 'issue')).toBe(issue)
    expect(edgesOf({ both })).toEqual(['issue(7) input both', 'query() input both'])
  })

  test('is traced with the entries that it makes later, each with the cause of its load', async () => {
    const issue = query(async id => id)
    const id = statefulStream(1)
    subscribe(
      derive(get => get(issue(get(id)))),
      noop,
    )
    await flushPromises()
    label({ id })
    const lines = traced({ issue })
    publish(id, 2)
    await flushPromises()
    invalidate(issue(2))
    await flushPromises()
    prime(issue(3), 3)
    expect(lines.filter(line => line.includes('issue('))).toEqual([
      'id: issue(2) ready',
      'issue(2): issue(2) loading',
      'issue(2): issue(2) ready',
      'issue(3): issue(3) ready',
    ])
  })
})

describe('the rows of a list', () => {
  function watchedList() {
    const todos = statefulStream([{ id: 'a' }, { id: 'b' }])
    const { ids, row } = keyed(todos, todo => todo.id)
    for (const emitter of [ids, ...getValue(ids).map(row)]) subscribe(emitter, noop)
    return { todos, row }
  }

  test('are one group, named by id, right below the list', () => {
    const { todos } = watchedList()
    expect(edgesOf({ todos })).toEqual([
      'todos input keyed',
      'todos input todos["a"]',
      'todos input todos["b"]',
    ])
    const rows = graphOf({ todos }).nodes.filter(node => node.kind === 'row')
    expect(rows.map(node => node.group)).toEqual([
      { ...rows[0].group, kind: 'keyed', name: 'todos' },
      rows[0].group,
    ])
  })

  test('are traced without the table that finds them', () => {
    const { todos, row } = watchedList()
    const lines = traced({ todos, first: row('a') })
    update(row('a'), todo => ({ ...todo, n: 1 }))
    expect(lines).toEqual(['todos: todos [{"id":"a","n":1},{"id":"b"}]', 'todos: first {"id":"a","n":1}'])
  })
})

test.each([
  [500, false],
  [501, true],
])('a chart of %i edges says what Mermaid needs for it: %s', (count, hasAdvice) => {
  const n = statefulStream(0)
  const chart = toMermaid(graphOf(range(count).map(() => derive([n], noop))))
  expect(chart.split('\n')[1].includes(`mermaid.initialize({ maxEdges: ${count},`)).toBe(hasAdvice)
})

describe('an entry', () => {
  test('says why it has changed', async () => {
    const issue = query(async () => 'loaded')
    const edit = mutation(async text => text || Promise.reject('no'), {
      optimistic: (text, change) => change(issue(), () => `${text}!`),
    })
    const reasons = []
    stops.push(trace({ issue }, ({ why }) => why && reasons.push(why)))
    for (const action of [
      () => subscribe(issue(), noop),
      () => invalidate(issue),
      () => edit('a'),
      () => edit('').catch(noop),
      () => patch(issue(), text => `${text}?`),
    ])
      await flushPromises(action())
    expect(reasons).toEqual([
      'the answer to the load that a new subscriber asked for',
      'a refresh that invalidate asked for',
      'the answer to the load that invalidate asked for',
      "a mutation's call",
      'a refresh that a save asked for',
      'the answer to the load that a save asked for',
      "a mutation's call",
      'the rollback of a change, and the refresh after it',
      'the answer to the load that a failed save asked for',
      'a patch',
    ])
  })

  test("shows each call over the server's value, and an outbox is a group", async () => {
    const issue = query(async () => '')
    const edit = mutation(text => text === 'a' || new Promise(noop), {
      optimistic: (text, change) => change(issue(), old => old + text),
    })
    const box = outbox({ edit }, 'key')
    stops.push(box, subscribe(issue(), noop))
    await flushPromises()
    for (const text of 'abc') edit(text)
    await flushPromises()
    const graph = graphOf({ issue, edit, box })
    const changes = ['saved', 'sending', 'waiting'].map((status, at) => ({
      name: 'edit',
      input: 'abc'[at],
      status,
    }))
    expect(graph.nodes).toMatchObject([
      { name: 'issue()', changes, serverValue: '' },
      { name: 'edit.pending', value: [{ input: 'b' }, { input: 'c' }] },
      { name: 'box.pending', group: { kind: 'outbox', name: 'box' } },
      { name: 'box.failed', value: [] },
    ])
    expect(toMermaid(graph)).toMatch(/3 layers \(1 saved\)|3 layers #40;1 saved/)
  })
})

test('with the option stack, and only then, a cause says which code has published', () => {
  const [count, causes] = [statefulStream(0), []]
  for (const options of [{ stack: true }, undefined])
    stops.push(trace(count, ({ cause }) => causes.push(cause), options))
  const theCulprit = () => publish(count, 1)
  theCulprit()
  expect(causes.map(({ stack }) => stack?.split('\n')[0])).toEqual([
    expect.stringMatching('theCulprit'),
    undefined,
  ])
})

test('the stack of an entry starts at the code that has changed it', () => {
  const [item, stacks] = [query(async () => 0), []]
  const add = mutation(() => new Promise(() => {}), { optimistic: (_, change) => change(item(), n => n + 1) })
  prime(item(), 0)
  stops.push(trace({ item }, ({ cause }) => stacks.push(cause.stack.split('\n', 2).join()), { stack: true }))
  const theCaller = () => add()
  const thePatcher = () => patch(item(), () => 5)
  theCaller()
  thePatcher()
  expect(stacks).toEqual([expect.stringMatching('theCaller'), expect.stringMatching('thePatcher')])
})

test('two filters in one pipe are told apart', () => {
  const numbers = stream()
  subscribe(
    pipe(
      numbers,
      filter(n => n > 0),
      filter(n => n > 1),
    ),
    noop,
  )
  const lines = traced({ numbers })
  for (const n of [0, 1]) publish(numbers, n)
  expect(lines.filter(line => line.endsWith('filter'))).toEqual([
    'numbers: filter filter',
    'numbers: filter 2 filter',
  ])
})
