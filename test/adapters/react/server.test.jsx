import { PassThrough } from 'node:stream'
import { Suspense } from 'react'
import { renderToPipeableStream, renderToString } from 'react-dom/server'
import {
  hold,
  pipe,
  publish,
  resource,
  statefulStream,
  statefulStreamFromEmitter,
  switchMap,
  system,
} from 'brooklet'
import { SystemProvider, useResource, useStreams, useSystem, useValue } from 'brooklet/react'
import { counted, flushPromises } from '../../support/helpers'
import { loadPage } from './page'

test('the server renders current values, each request its own, with no warning and nothing started', () => {
  const consoleError = jest.spyOn(console, 'error')
  const { Page, count, runs } = loadPage()
  expect(renderToString(<Page user="first" />)).toBe('<p>1 1 2 first mapped prop idle</p>')
  publish(count, 2)
  expect(renderToString(<Page user="second" />)).toBe('<p>2 2 4 second mapped prop idle</p>')
  expect([consoleError.mock.calls, runs.starts, jest.getTimerCount()]).toEqual([[], 0, 0])
})

test('nothing starts after a promise either, and hold renders its initial value', async () => {
  const sockets = counted()
  const held = hold(sockets.source, 'closed')
  const opened = pipe(
    statefulStream('a'),
    switchMap(async room => room),
    switchMap(() => sockets.source),
  )
  const Room = () => useValue(useStreams(() => statefulStreamFromEmitter(opened, 'room '))) + useValue(held)
  expect([1, 2, 3].map(() => renderToString(<Room />))).toEqual(Array(3).fill('room closed'))
  await flushPromises()
  expect(sockets.starts).toBe(0)
})

test('streamed requests each wait for a resource of their own, on one load', async () => {
  const load = jest.fn(id => new Promise(resolve => setTimeout(resolve, 5, `user ${id}`)))
  const session = system(() => {
    const id = statefulStream(0)
    return { id, user: resource(id, load) }
  })
  const Name = () => <b>{useResource(useSystem(session).user)}</b>
  const request = async id => {
    const body = new PassThrough()
    const page = (
      <SystemProvider spec={session} setup={built => publish(built.id, id)}>
        <div>
          <Suspense fallback="wait">
            <Name />
          </Suspense>
        </div>
      </SystemProvider>
    )
    const { pipe } = renderToPipeableStream(page, { onShellReady: () => pipe(body) })
    return String(await body.toArray()).match(/<b>(.*?)<\/b>/)[1]
  }
  const ids = [1, 2, 3, 4, 5]
  const [names] = await Promise.all([Promise.all(ids.map(request)), jest.advanceTimersByTimeAsync(100)])
  expect(names).toEqual(ids.map(id => `user ${id}`))
  expect(load).toHaveBeenCalledTimes(5)
})
