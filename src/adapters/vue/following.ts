import {
  computed,
  type ComputedRef,
  hasInjectionContext,
  inject,
  type Ref,
  shallowRef,
  ssrContextKey,
  toValue,
  triggerRef,
  watch,
} from 'vue'
import type { OrGetter } from '../shared/followers'

/** An emitter, or a getter or ref of one, which is followed. */
export type Given<E> = OrGetter<E> | Readonly<Ref<E>>

export const isOnServer = (): boolean => hasInjectionContext() && !!inject(ssrContextKey, null)

/** The current emitter. `check` refuses a wrong one at once. */
export function currentOf<E>(given: unknown, check: (emitter: unknown) => E): ComputedRef<E> {
  const current = computed(() => check(toValue(given)))
  void current.value
  return current
}

/** `track` makes the running effect depend on `notify`. */
export function signal(): [track: () => void, notify: () => void] {
  const changes = shallowRef()
  return [() => void changes.value, () => triggerRef(changes)]
}

/** Subscribes to each emitter in turn, until the component or scope ends. On a server it subscribes to none. */
export function follow<E>(current: Readonly<Ref<E>>, subscribe: (emitter: E) => () => void): void {
  if (!isOnServer())
    watch(current, (emitter, _, onCleanup) => onCleanup(subscribe(emitter)), { immediate: true })
}
