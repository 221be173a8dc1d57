// A call as the storage has it: docs/offline.md has the format.
import { tagOf } from '../../support/plain'
import { type Place, recordIn, valueIn, valueText } from '../place'

export interface StoredCall {
  readonly id: string
  readonly name: string
  /** Calls are sent in the order of these numbers. */
  order: number
  /** Set while the call is among the failed ones. */
  error?: unknown
  /** The input in the format of `persist`, with the version of the release that made the call. */
  readonly input: string
}

/** `persist` would write such an object as `{}`, and the call would be sent without its data. */
function findUnstorable(root: unknown): string | undefined {
  const found = new Set([root])
  for (const value of found) {
    if (typeof value !== 'object' || !value || 'toJSON' in value) continue
    const tag = tagOf(value)
    if (!/^(Object|Array|Map|Set)$/.test(tag)) return tag
    for (const part of tag === 'Object' ? Object.values(value) : (value as Iterable<unknown>)) found.add(part)
  }
}

export function inputText({ _key: key, _version: version }: Place, name: string, input: unknown): string {
  const kind = findUnstorable(input)
  if (kind)
    throw new TypeError(`outbox: expected an input for ${name} that can be stored, got one with a ${kind}`)
  return valueText('outbox', key, version, input)
}

export const inputOf = (place: Place, call: StoredCall): { _value: unknown; _version: number } =>
  valueIn(place._key, call.input)

function briefOf(error: unknown): object {
  const { name = 'Error', message = error, status } = Object(error) as Record<string, unknown>
  const text = (part: unknown) => (Object(part) === part ? '' : String(part))
  return {
    name: text(name),
    message: text(message),
    status: /string|number/.test(typeof status) ? status : undefined,
  }
}

export const callText = ({ id, name, order, input, ...rest }: StoredCall): string =>
  `${JSON.stringify({ id, name, order, error: 'error' in rest ? briefOf(rest.error) : undefined })}\n${input}`

/** A text that is damaged becomes a failed call, so that the user hears of it, and nothing overwrites it. */
export function callIn(item: string, text: string): StoredCall {
  const [head, input] = text.split(/\r?\n/)
  const { id, name, order, error } = recordIn(head)
  if (typeof id !== 'string' || typeof name !== 'string' || typeof order !== 'number' || !input)
    return {
      id: item,
      name: '',
      order: 0,
      input: text,
      error: new SyntaxError(`outbox: the call in "${item}" is damaged`),
    }
  return { id, name, order, input, ...(!!error && { error: Object.assign(new Error(), error) }) }
}
