// The wirings that read the same in urx and in brooklet.
import { range } from '../workloads.js'

export function urxStyle(library) {
  const {
    combineLatest,
    connect,
    distinctUntilChanged,
    map,
    pipe,
    publish,
    statefulStream,
    stream,
    subscribe,
    withLatestFrom,
  } = library
  const through = (listener, ...operators) => {
    const source = stream()
    subscribe(pipe(source, ...operators), listener)
    return value => publish(source, value)
  }
  const own = project => done => value => done(project(value))
  return {
    sample: ({ total }, listener) => through(listener, withLatestFrom(statefulStream(1)), map(total)),
    custom: ({ increment, offset }, listener) =>
      through(listener, own(increment), own(offset(2)), own(increment)),
    distinct: listener => through(listener, distinctUntilChanged()),
    system({ increment, total }, listener, count, value) {
      const streams = range(count).map(() => statefulStream(1))
      const settings = statefulStream(1)
      const links = [
        source => pipe(combineLatest(source, settings), map(total)),
        source => pipe(source, withLatestFrom(settings), map(total)),
        source => pipe(source, map(increment), distinctUntilChanged()),
      ]
      for (let at = 1; at < count; at++) connect(links[at % 3](streams[at - 1]), streams[at])
      subscribe(streams[count - 1], listener)
      publish(streams[0], value)
    },
  }
}
