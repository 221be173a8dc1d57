import type { Stateful, StatefulStream } from '../../emitter/types'
import { checkFlag, toStateful } from '../../kernel/delivery/checks'
import type { Hub } from '../../kernel/delivery/hub'
import { toStream } from '../../kernel/delivery/streamHub'
import { Binding } from './binding'
import { startPersister } from './lifetime'
import { checkKeyAndOptions, type Persistence, type PersistOptions } from './options'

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
  checkKeyAndOptions('persist', key, options, 'migrate', 'parse')
  const { fillDefaults = false } = options
  checkFlag('persist', 'fillDefaults', fillDefaults)
  return startPersister(new Binding(hub, key as string | Hub, options), options.signal)
}
