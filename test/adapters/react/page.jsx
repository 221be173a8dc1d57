import {
  connect,
  debounceTime,
  derive,
  pipe,
  publish,
  remember,
  startWith,
  statefulStream,
  system,
} from 'brooklet'
import {
  SystemProvider,
  systemToComponent,
  useEmitter,
  useLatest,
  usePropStream,
  useSystem,
  useValue,
} from 'brooklet/react'
import { counted, noop } from '../../support/helpers'

/** A page that uses every hook, on state of its own, as a server or a browser would load it. */
export function loadPage() {
  const [count, mirror] = [statefulStream(1), statefulStream(0)]
  connect(count, mirror)
  const boxed = derive([count], n => ({ double: n * 2 }))
  const runs = counted(({ next }) => next('live'))
  const status = remember(runs.source)
  const session = system(() => {
    connect(pipe(status, startWith(''), debounceTime(10)), statefulStream(''))
    return { name: statefulStream('guest') }
  })
  const { Component, useEmitterValue } = systemToComponent(session, { required: { name: 'name' } })

  function Body() {
    useEmitter(count, noop)
    const parts = [
      useValue(count),
      useValue(mirror),
      useValue(boxed).double,
      useValue(useSystem(session).name),
    ]
    return (
      <p>
        {[...parts, useEmitterValue('name'), useValue(usePropStream('prop')), useLatest(status, 'idle')].join(
          ' ',
        )}
      </p>
    )
  }
  const Page = ({ user }) => (
    <SystemProvider spec={session} setup={({ name }) => publish(name, user)}>
      <Component name="mapped">
        <Body />
      </Component>
    </SystemProvider>
  )
  return { Page, count, runs }
}
