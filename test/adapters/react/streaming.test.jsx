import { Suspense } from 'react'
import { resource, statefulStream, system } from 'brooklet'
import { SystemProvider, useResource, useStreams, useSystem } from 'brooklet/react'
import { range, server } from '../../support/helpers'
import { stream } from './stream'

const Name = ({ user }) => <b>{useResource(user)}</b>
const page = children => (
  <div>
    <Suspense fallback="wait">{children}</Suspense>
  </div>
)

test('a failed load fails the requests that waited for it, and no later one', async () => {
  const { calls, load } = server()
  const shared = page(<Name user={resource(statefulStream(1), load)} />)
  const waiting = [stream(shared), stream(shared)]
  await jest.advanceTimersByTimeAsync(1)
  calls[0].reject(new Error('down'))
  await jest.advanceTimersByTimeAsync(1)
  const later = stream(shared)
  await jest.advanceTimersByTimeAsync(1)
  calls[1].resolve('up')
  await jest.advanceTimersByTimeAsync(1)
  expect([...waiting, later].map(({ errors }) => errors)).toEqual([['down'], ['down'], []])
  expect([await later.html, calls.length]).toEqual([expect.stringContaining('<b>up</b>'), 2])
})

test.each([0, 1])('streams that are aborted after %i ms leave nothing to the next visitor', async ms => {
  const { calls, load } = server()
  const session = system(() => range(2).map(id => resource(statefulStream(id), load)))
  const Names = () => useSystem(session).map((user, key) => <Name key={key} user={user} />)
  const visit = onShell => stream(<SystemProvider spec={session}>{page(<Names />)}</SystemProvider>, onShell)
  for (let visitor = 0; visitor < 20; visitor++) {
    const { abort } = visit(request => ms === 0 && request.abort())
    await jest.advanceTimersByTimeAsync(1)
    abort()
    for (const { resolve } of calls.splice(0)) resolve('unread')
    await jest.advanceTimersByTimeAsync(1)
  }
  const last = visit()
  await jest.advanceTimersByTimeAsync(1)
  for (const { resolve, input } of calls) resolve(`user ${input}`)
  await jest.advanceTimersByTimeAsync(1)
  expect([last.errors, await last.html]).toEqual([[], expect.stringMatching(/user 0.*user 1/)])
})

test('a component that makes its own resource fails its own request alone', async () => {
  const load = async n => `user ${n}`
  const Own = () => useResource(useStreams(() => resource(statefulStream(1), load)))
  const requests = [stream(page(<Own />)), stream(page(<Name user={resource(statefulStream(2), load)} />))]
  await jest.advanceTimersByTimeAsync(10)
  expect(requests.map(({ errors }) => errors)).toEqual([
    [expect.stringMatching('each render makes a new resource')],
    [],
  ])
  expect(await requests[1].html).toMatch('user 2')
})
