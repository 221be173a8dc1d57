import { batch, connect, create, own, persist, publish, statefulStream, stream, subscribe } from 'brooklet'
import { memory } from '../state/persist/storage'
import { caught, inCallback, noop, watch } from '../support/helpers'

describe.each([
  ['at the top', action => action()],
  ['in a callback', inCallback],
  ['in a batch', batch],
])('%s', (_, within) => {
  test('stop ends what the build made, also in its batches, its subscribers and a nested own', () => {
    const [source, target, storage, heard] = [stream(), statefulStream(0), memory(), jest.fn()]
    let stop
    within(() => {
      ;[, stop] = own(() => {
        connect(source, target)
        persist(target, 'key', { storage })
        batch(() => subscribe(source, heard))
        subscribe(statefulStream(0), () => subscribe(source, heard))
        own(() => subscribe(source, heard))
      })
    })
    publish(source, 1)
    stop()
    publish(source, 2)
    publish(target, 3)
    expect([heard.mock.calls, storage.getItem('key')]).toEqual([
      [[1], [1], [1]],
      expect.stringMatching('"value":1'),
    ])
  })

  test("it leaves what a shared producer or somebody else's subscriber made", () => {
    const [source, opened, heard] = [stream(), stream(), jest.fn()]
    const shared = create(({ next }) => subscribe(source, next))
    subscribe(opened, () => batch(() => subscribe(source, heard)))
    let stop
    within(() => ([, stop] = own(() => [subscribe(shared, noop), publish(opened)])))
    const seen = watch(shared)
    stop()
    publish(source, 1)
    expect([seen, heard.mock.calls]).toEqual([[1], [[1]]])
  })
})

test('a build that throws leaves nothing', () => {
  const [source, heard] = [stream(), jest.fn()]
  const build = () => {
    subscribe(source, heard)
    throw 'broken'
  }
  expect([caught(() => own(build)), publish(source, 1), heard.mock.calls]).toEqual(['broken', undefined, []])
})
