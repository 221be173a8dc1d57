// One key of one storage, with the steps that the stored cache and the outbox take on it.
import type { Storage } from '../state/persist/options'
import { decode, encode, Newer, parseJson } from '../state/persist/storedForm'
import { guarded, type Steps, tasksOf } from '../state/persist/taskQueue'
import { isThenable } from '../support/plain'

/** How a call to the storage went. */
export type Settled = { readonly _value: unknown } | { readonly error: unknown }

function settle(call: () => unknown): Settled | PromiseLike<Settled> {
  try {
    const answer = call()
    return isThenable(answer)
      ? answer.then(
          value => ({ _value: value }),
          error => ({ error }),
        )
      : { _value: answer }
  } catch (error) {
    return { error }
  }
}

/** Makes some calls to the storage side by side, and waits for them all. */
export function* settleAll(calls: (() => unknown)[]): Steps<Settled[]> {
  const results = calls.map(settle)
  return (results.some(isThenable) ? yield Promise.all(results) : results) as Settled[]
}

export class Place {
  constructor(
    /** The function that it works for, for error messages. */
    readonly _name: string,
    readonly _storage: Storage,
    /** The user's key, and what the names of all items here start with. */
    readonly _key: string,
    readonly _root: string,
    readonly _version: number,
    readonly _tell: (error: unknown) => void,
  ) {}

  /** Runs steps after all earlier ones of this page on this key. A throw goes to `onError`. */
  _do(steps: Steps, atEnd?: () => void): void {
    tasksOf(this._storage, this._root)._add(guarded(steps, this._tell, atEnd))
  }

  *_all(calls: (() => unknown)[]): Steps<unknown[]> {
    return (yield* settleAll(calls)).map(result => {
      if ('error' in result) throw result.error
      return result._value
    })
  }

  *_read(names: string[]): Steps<(string | undefined)[]> {
    const texts = yield* this._all(names.map(name => () => this._storage.getItem(name)))
    return texts.map(text => {
      if (text === null || text === undefined || typeof text === 'string') return text?.replace(/^\ufeff/, '')
      throw new TypeError(
        `${this._name}: under "${this._key}", expected a string from getItem, got ${typeof text}`,
      )
    })
  }

  /** With no text it removes the item. */
  _write(name: string, text: string | undefined): unknown {
    return text === undefined ? this._storage.removeItem(name) : this._storage.setItem(name, text)
  }

  *_remove(names: string[]): Steps {
    yield* this._all(names.map(name => () => this._write(name, undefined)))
  }
}

/** A value in the format of `persist`. What cannot be stored throws, under the caller's name. */
export function valueText(caller: string, key: string, version: number, value: unknown): string {
  try {
    return encode(key, version, value)
  } catch (error) {
    if (error instanceof Error) error.message = error.message.replace(/^persist:/, `${caller}:`)
    throw error
  }
}

/** Throws if the text is damaged, or in a format of a later release. */
export function valueIn(key: string, text: string): { _value: unknown; _version: number } {
  const stored = decode(key, parseJson(key, text), Infinity, false)
  if (stored instanceof Newer) throw stored.error
  if (stored._isForeign) throw new TypeError(`under "${key}", a stored value has no format`)
  return stored
}

/** The JSON object on a line, or an empty one if the line is damaged. */
export function recordIn(line: string | undefined): Record<string, unknown> {
  try {
    return Object(JSON.parse(line!))
  } catch {
    return {}
  }
}
