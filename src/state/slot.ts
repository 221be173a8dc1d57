import { reject } from '../kernel/checks'
import { report } from '../kernel/turn'
import { decode, encode } from './storedForm'

/**
 * The options of `persist`.
 *
 * @example
 * const options: PersistOptions<string[]> = { version: 1, migrate: old => String(old).split(',') }
 */
export interface PersistOptions<T> {
  /** `localStorage` by default. Any synchronous storage will do. */
  storage?:
    | {
        getItem(key: string): string | null | undefined
        setItem(key: string, text: string): void
        removeItem(key: string): void
      }
    | undefined
  /** The version of the value's shape: a whole number, 0 by default. */
  version?: number | undefined
  /** Makes the current shape of a value that was stored under an older version. */
  migrate?: ((stored: unknown, version: number) => unknown) | undefined
  /** Checks or revives what was read, after `migrate`. It throws to refuse it. */
  parse?: ((stored: unknown) => T) | undefined
  /** Gets what went wrong in reading or writing. By default that goes to `console.error`. */
  onError?: ((error: unknown) => void) | undefined
}

type Options = PersistOptions<unknown>

/** One key of a storage. It never overwrites text that it has not either read or copied. */
export class Slot {
  /** The text that was last read whole or written, which may thus be overwritten. */
  _safeText: string | undefined = undefined

  constructor(
    readonly _key: string,
    readonly _storage: NonNullable<Options['storage']>,
    readonly _options: Options,
  ) {}

  /** Returns nothing where there is no storage. */
  static _open(key: string, options: Options): Slot | undefined {
    try {
      // Even this throws where a browser blocks storage.
      const storage = options.storage ?? (globalThis.localStorage as Options['storage'])
      return storage?.getItem && new Slot(key, storage, options)
    } catch (error) {
      tell(options, error)
    }
  }

  _load(): { value: unknown } | undefined {
    try {
      const text = this._readUnknownText()
      return text === undefined ? undefined : this._interpret(text)
    } catch (error) {
      tell(this._options, error)
    }
  }

  _save(value: unknown): void {
    try {
      const text = encode({ version: this._options.version ?? 0, value })
      // Another tab, perhaps of a newer release, may have written since.
      const unknown = this._readUnknownText()
      if (unknown !== undefined && !this._isCopied(unknown)) this._interpret(unknown)
      this._storage.setItem(this._key, text)
      this._safeText = text
    } catch (error) {
      tell(this._options, error)
    }
  }

  _readUnknownText(): string | undefined {
    const text = this._storage.getItem(this._key) ?? undefined
    if (text !== undefined && typeof text !== 'string') reject('persist', 'a string from getItem', text)
    return text === this._safeText ? undefined : text
  }

  /** What it cannot read goes to `onError`, and is copied. It throws if there is no room for that. */
  _interpret(text: string): { value: unknown } | undefined {
    const { version: current = 0, migrate, parse } = this._options
    try {
      const stored = decode(text)
      if (stored.version > current || (stored.version < current && !migrate)) {
        const remedy = stored.version < current ? ', and no migrate' : ''
        throw new RangeError(
          `persist: expected version ${current} under "${this._key}", got ${stored.version}${remedy}`,
        )
      }
      const migrated = stored.version < current ? migrate!(stored.value, stored.version) : stored.value
      const value = parse ? parse(migrated) : migrated
      this._safeText = text
      return { value }
    } catch (error) {
      tell(this._options, error)
      this._copy(text)
    }
  }

  /** The first of `<key>.unreadable`, `<key>.unreadable.2`, … that is free or has this text. */
  _copyKeyFor(text: string): string {
    for (let count = 1; ; count++) {
      const key = `${this._key}.unreadable${count > 1 ? `.${count}` : ''}`
      if ((this._storage.getItem(key) ?? text) === text) return key
    }
  }

  _isCopied(text: string): boolean {
    return this._storage.getItem(this._copyKeyFor(text)) === text
  }

  _copy(text: string): void {
    this._storage.setItem(this._copyKeyFor(text), text)
  }
}

function tell({ onError = console.error }: Options, error: unknown): void {
  try {
    onError(error)
  } catch (thrown) {
    report(thrown)
  }
}
