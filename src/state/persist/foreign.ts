// What other libraries, or the application itself, stored before it used `persist`.
import { isPlain, mapValues, type Plain, tagOf } from '../../support/plain'
import { parseJson } from './storedForm'

/** Text such as `dark` or `42`, as nanostores and VueUse store a string. */
export function isBare(text: string): boolean {
  if (/^\s*[[{]/.test(text)) return false
  try {
    const json: unknown = JSON.parse(text)
    return json !== null && typeof json !== 'string'
  } catch {
    return true
  }
}

/** In a constant, since the build shortens a property that is named like this. */
const REDUX_MARK = '_persist'

const isOfZustand = (json: Plain) =>
  'state' in json && typeof json.version === 'number' && Object.keys(json).length === 2
const isOfRedux = (json: Plain) => typeof json[REDUX_MARK] === 'string'

export const isWrapper = (json: unknown): boolean => isPlain(json) && (isOfZustand(json) || isOfRedux(json))

function unwrap(key: string, json: unknown, fallback: unknown): unknown {
  if (!isPlain(json)) return json
  const defaultHas = (...fields: string[]) => fields.every(field => field in Object(fallback))
  if (isOfZustand(json) && !defaultHas('state', 'version')) return json.state
  if (!isOfRedux(json) || defaultHas(REDUX_MARK)) return json
  delete json[REDUX_MARK]
  return mapValues(json, part => parseJson(key, part as string))
}

/** Takes a value out of zustand's or redux-persist's wrapper, and makes a collection of an array. */
export function adapt(key: string, json: unknown, fallback: unknown): unknown {
  const value = unwrap(key, json, fallback)
  if (!Array.isArray(value)) return value
  if (tagOf(fallback) === 'Set') return new Set(value)
  const isEntries = value.every(entry => Array.isArray(entry) && entry.length === 2)
  return tagOf(fallback) === 'Map' && isEntries ? new Map(value) : value
}

function kindOf(value: unknown): string {
  const tag = tagOf(value)
  return Object(value) !== value
    ? 'a primitive'
    : tag === 'Array'
      ? 'an array'
      : /Map|Set/.test(tag)
        ? `a ${tag}`
        : 'an object'
}

/** Says how a value is of another kind than the default, if it is. */
export function misfitOf(value: unknown, fallback: unknown): string | undefined {
  if (value === null || (fallback ?? null) === null || kindOf(value) === kindOf(fallback)) return
  return `${kindOf(value)} is stored, and the default is ${kindOf(fallback)}`
}
