// A key is known by a text that is the same for equal keys, and from which it can be made again.
// The text is JSON in which each primitive and date is a string that starts with a letter for its type.
import { reject } from '../../kernel/delivery/checks'
import { isPlain, mapValues, tagOf } from '../../support/plain'

/** Deeper than any key but one with a cycle. */
const MAX_DEPTH = 100

export function textOf(key: unknown, depth = 0): string {
  const type = typeof key
  if (type === 'string') return JSON.stringify(`s${key}`)
  if (key === null || type === 'boolean') return `${key}`
  if (type === 'number' || type === 'bigint' || type === 'undefined') return `"${type[0]}${key}"`
  if (depth > MAX_DEPTH) return reject('query', 'a key with no cycle', key)
  let parts = ''
  if (Array.isArray(key)) {
    for (const item of key) parts += `,${textOf(item, depth + 1)}`
    return `[${parts.slice(1)}]`
  }
  if (tagOf(key) === 'Date') return `"d${Number(key)}"`
  if (!isPlain(key) || Object.getOwnPropertySymbols(key).length)
    return reject('query', 'a key of primitives, dates, arrays and plain objects', key)
  for (const name of Object.keys(key).sort())
    if (key[name] !== undefined) parts += `,${JSON.stringify(name)}:${textOf(key[name], depth + 1)}`
  return `{${parts.slice(1)}}`
}

function revived(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(revived)
  if (typeof json !== 'string') return isPlain(json) ? mapValues(json, revived) : json
  const [type, text] = [json[0], json.slice(1)]
  if (type === 'u') return undefined
  return type === 's'
    ? text
    : type === 'n'
      ? Number(text)
      : type === 'b'
        ? BigInt(text)
        : new Date(Number(text))
}

export const keyOf = (text: string): unknown => revived(JSON.parse(text))
