// From a stored text to the value that a state takes.
import { isPlain, isThenable, mapValues } from '../../support/plain'
import { adapt, isBare, isWrapper, misfitOf } from './foreign'
import type { Options } from './options'
import { decode, Newer, parseJson, problem, wrongVersion } from './storedForm'

/** A text that opens, but may have been misread, has both a value and an error. */
export interface Opened {
  value?: unknown
  /** The text has to be copied before anything overwrites it. */
  error?: unknown
  /** The text has to be copied, but no error is reported. */
  _mustCopy?: true
}

const filled = (value: unknown, fallback: unknown): unknown =>
  isPlain(value) && isPlain(fallback)
    ? mapValues({ ...fallback, ...value }, (part, name) =>
        Object.hasOwn(value, name) && Object.hasOwn(fallback, name) ? filled(part, fallback[name]) : part,
      )
    : value

function read(key: string, text: string, fallback: unknown, options: Options): Opened | Newer {
  const { version: current = 0, migrate, parse } = options
  const isBareText = typeof fallback === 'string' && isBare(text)
  let json: unknown = text
  try {
    // `migrate` and `parse` get bare text such as `42` or `true` as a number or a boolean.
    if (!isBareText || parse || current > 0) json = parseJson(key, text)
  } catch (error) {
    if (!isBareText) throw error
  }
  const stored = decode(key, json, current, !!parse)
  if (stored instanceof Newer) return stored

  const checked = (name: string, result: unknown) => {
    const isPromise = isThenable(result)
    if (isPromise) result.then(undefined, () => {})
    if (isPromise || (result === undefined && fallback !== undefined))
      throw new TypeError(problem(key, `${name} returned ${isPromise ? 'a promise' : 'nothing'}`))
    return result
  }
  let value = stored._value
  let misfit
  // `migrate` and `parse` get another library's wrapper as it is, and may well take it for nothing.
  const isWrapped = stored._isForeign && (parse || current > 0) && isWrapper(value)
  if (stored._version < current) {
    if (!migrate) throw wrongVersion(key, current, stored._version)
    value = checked('migrate', migrate(value, stored._version))
  } else if (stored._isForeign && !parse) misfit = misfitOf((value = adapt(key, value, fallback)), fallback)
  if (options.fillDefaults) value = filled(value, fallback)
  if (parse) value = checked('parse', parse(value))
  return misfit
    ? { value, error: new TypeError(problem(key, misfit)) }
    : isWrapped
      ? { value, _mustCopy: true }
      : { value }
}

/** If no text is stored, the value is the default. */
export function openText(
  key: string,
  text: string | undefined,
  fallback: unknown,
  options: Options,
): Opened | Newer {
  try {
    return text === undefined
      ? { value: fallback }
      : read(key, text.replace(/^\ufeff/, ''), fallback, options)
  } catch (error) {
    return { error }
  }
}
