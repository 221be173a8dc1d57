import type { Signal, Unsubscribe } from '../../emitter/types'
import {
  checkFunction,
  checkNumber,
  checkOptions,
  checkSignal,
  reject,
  toStateful,
} from '../../kernel/delivery/checks'
import { Source } from '../../kernel/delivery/shapes'

/** The options that `persist`, `persistQueries` and `outbox` share. */
export interface StorageOptions {
  /** `localStorage` by default. Its functions may return promises. */
  storage?:
    | {
        getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>
        setItem(key: string, text: string): void
        removeItem(key: string): void
      }
    | undefined
  /** The version of the value's shape: a whole number, 0 by default. */
  version?: number | undefined
  /** Gets what went wrong in reading or writing, and under which key. By default that goes to `console.error`. */
  onError?: ((error: unknown, key: string) => void) | undefined
  /** Stops it when it aborts. */
  signal?: Signal | undefined
}

/**
 * The options of `persist`.
 *
 * @example
 * const options: PersistOptions<string[]> = { version: 1, migrate: old => String(old).split(',') }
 */
export interface PersistOptions<T> extends StorageOptions {
  /** Makes the current shape of a value that was stored under an older version. */
  migrate?: ((stored: unknown, version: number) => unknown) | undefined
  /** Takes what the stored value lacks from the default, at any depth of plain objects. */
  fillDefaults?: boolean | undefined
  /** Checks or revives what was read, after `migrate` and `fillDefaults`. It throws to refuse it. */
  parse?: ((stored: unknown) => T) | undefined
}

/**
 * What `persist` returns: the function that stops it, with two members.
 *
 * @example
 * const saving: Persistence = persist(statefulStream(''), 'token')
 * await saving.loaded
 * await saving.clear()
 */
export type Persistence = Unsubscribe & {
  /** Resolves once the current key has been read, or it has stopped. It never rejects. */
  readonly loaded: Promise<void>
  /**
   * Removes the key with all that is kept beside it. Every state under it takes the default at once, and
   * goes on being persisted. The promise resolves when the storage has answered, and never rejects.
   */
  readonly clear: () => Promise<void>
}

export type Options = PersistOptions<unknown>
export type Storage = NonNullable<Options['storage']>

export function checkKeyAndOptions(
  caller: string,
  key: unknown,
  options: StorageOptions,
  ...callbacks: string[]
): void {
  if (key instanceof Source) toStateful(caller, key)
  else if (typeof key !== 'string') reject(caller, 'a string as the key', key)
  checkOptions(caller, options)
  const { storage, version = 0 } = options
  checkNumber(caller, 'a whole number from 0 as the version', version, n => Number.isInteger(n) && n >= 0)
  for (const name of [...callbacks, 'onError']) {
    const callback = (options as Record<string, unknown>)[name]
    if (callback !== undefined) checkFunction(caller, callback)
  }
  checkSignal(caller, options.signal)
  if (
    storage !== undefined &&
    (typeof storage?.getItem !== 'function' || typeof storage.setItem !== 'function')
  )
    reject(caller, 'a storage with getItem and setItem', storage)
}
