import { computed, getCurrentInstance, isRef, onMounted, onScopeDispose, type Ref, toValue, watch } from 'vue'
import { batch } from '../../emitter/batch'
import type { Stateful } from '../../emitter/types'
import { checkFunction } from '../../kernel/delivery/checks'
import { StreamHub } from '../../kernel/delivery/streamHub'
import { OwnedGraph } from '../../system/ownedGraph'
import { isOnServer } from './following'

/**
 * Builds streams and pipes for a component, and ends what `build` subscribes or connects when that ends. Producers,
 * timers and `persist` wait until it is mounted, and so never start on a server.
 *
 * @example
 * const { clicks, count } = useStreams(() => {
 *   const clicks = stream<void>()
 *   return { clicks, count: hold(pipe(clicks, scan(n => n + 1, 0)), 0) }
 * })
 */
export function useStreams<T>(build: () => T): T {
  checkFunction('useStreams', build)
  const graph = new OwnedGraph()
  const built = graph._build(build)
  if (isOnServer()) return built
  onScopeDispose(() => graph._dispose(), true)
  // Holds what is published from now on, as by a child's `onMounted`.
  graph._prepare()
  if (getCurrentInstance()) onMounted(() => graph._resume())
  else graph._resume()
  return built
}

/** For each component, what publishes the current value of each of its prop streams. */
const publishers = /* @__PURE__ */ new WeakMap<object, (() => void)[]>()

/**
 * Turns a getter or a ref, such as `() => props.id`, into a stateful emitter. The props that change in one update
 * are published as one change, before the component renders.
 *
 * @example
 * const setup = (props: { text: string }) => useLatest(pipe(usePropStream(() => props.text), debounceTime(300)), '')
 */
export function usePropStream<T>(prop: (() => T) | Readonly<Ref<T>>): Stateful<T> {
  if (!isRef(prop)) checkFunction('usePropStream', prop)
  const read = computed(() => toValue(prop))
  const values = new StreamHub(true, read.value)
  const component = getCurrentInstance() ?? values
  const all = publishers.get(component) ?? []
  publishers.set(component, all)
  all.push(() => Object.is(values._value, read.value) || values._write(read.value))
  watch(read, () => batch(() => all.forEach(publish => publish())))
  return values as unknown as Stateful<T>
}
