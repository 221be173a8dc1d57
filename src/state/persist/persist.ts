import { open } from '../../emitter/subscribe'
import type { Stateful, StatefulStream } from '../../emitter/types'
import { reject, toStateful } from '../../kernel/delivery/checks'
import type { Hub } from '../../kernel/delivery/hub'
import { Sink, Source, Step } from '../../kernel/delivery/shapes'
import { close } from '../../kernel/delivery/sink'
import { toStream } from '../../kernel/delivery/streamHub'
import { inEvent } from '../../kernel/delivery/turn'
import { atStart } from '../../kernel/delivery/wiring'
import { whenLive } from '../../kernel/runs/owner'
import { Binding } from './binding'
import { checkPersistOptions, type Persistence, type PersistOptions } from './options'

/**
 * Gives a stateful stream the value that is stored under a key, and then stores each change. It follows
 * other tabs, and never overwrites what it cannot read without keeping a copy. The key may be stateful:
 * on a new one the state takes its default, and then what is stored there. With no storage, as on a
 * server, it stores nothing.
 *
 * @example
 * const theme = statefulStream('light')
 * const stop = persist(theme, 'theme', { version: 1 })
 * publish(theme, 'dark')
 * console.log(localStorage.getItem('theme')) // logs {"brooklet":1,"version":1,"value":"dark"}
 * stop()
 */
export function persist<T>(
  state: StatefulStream<T>,
  key: string | Stateful<string | undefined>,
  options: NoInfer<PersistOptions<T>> = {},
): Persistence {
  const hub = toStream('persist', state)
  toStateful('persist', hub)
  if (key instanceof Source) toStateful('persist', key)
  else if (typeof key !== 'string') reject('persist', 'a string as the key', key)
  checkPersistOptions(options)
  const binding = new Binding(hub, key as string | Hub, options)
  const handle = new Sink(Step.Pass)
  const start = () => handle._step && binding._start(() => handle._step && close(handle))
  handle._onClose = () => binding._stop()
  if (options.signal?.aborted) binding._stop()
  // In a component it waits for the commit, so that hydration sees what the server saw.
  const stop = open({ _attach: () => atStart(() => whenLive(handle._owner, start)) }, handle, options.signal)
  return Object.defineProperties(stop, {
    loaded: { get: () => binding._loaded, enumerable: true },
    clear: {
      value() {
        let cleared!: Promise<void>
        inEvent(() => (cleared = binding._clear()))
        return cleared
      },
      enumerable: true,
    },
  }) as Persistence
}
