// The formats that `persist` writes. Every later release must go on reading them: docs/persistence.md.
import { type Plain, tagOf } from '../../support/plain'

const enum Format {
  Json = 1,
  /** Plain JSON, with a list of the places that hold a `Set`, a `Date` or another kind that JSON lacks. */
  Typed,
}

const enum Depth {
  /** The quick check gives up here, and so ends soon on a cycle. */
  Quick = 32,
  /** More than Node's `JSON.stringify` can write. */
  Most = 5000,
}

/** A kind, and the path to a value of that kind. */
type Typed = [kind: string, ...path: string[]]

export interface Stored {
  _value: unknown
  _version: number
  /** Set if the text has no format mark, and so is the application's own from before. */
  _isForeign?: boolean
}

/** For text that a later release has written, which must be left as it is. */
export class Newer {
  constructor(readonly error: RangeError) {}
}

export const problem = (key: string, cause: string): string => `persist: under "${key}", ${cause}`

/** Whether format 1 is enough. It looks at every value of a large state, so it does nothing else. */
function isPlainJson(value: unknown, depth: number): boolean {
  if (typeof value !== 'object')
    return typeof value === 'number' ? isFinite(value) : typeof value !== 'bigint'
  if (value === null) return true
  if (depth > Depth.Quick || (value as Plain).toJSON) return false
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++)
      if (value[index] === undefined || !isPlainJson(value[index], depth + 1)) return false
    return true
  }
  if (value.constructor !== Object && tagOf(value) !== 'Object') return false
  for (const key in value) {
    const part = (value as Plain)[key]
    if (typeof part !== 'string' && !isPlainJson(part, depth + 1)) return false
  }
  return true
}

/** The JSON of a value, and the places where that needs a kind. */
function typedJson(key: string, value: unknown): [json: string | undefined, types: Typed[]] {
  const types: Typed[] = []
  /** The objects that are being written, outermost first. */
  const open: { _given: unknown; _written: unknown; _name: string }[] = []
  const json = JSON.stringify(value, function (this: Plain, name, given: unknown) {
    while (open.length && open.at(-1)!._written !== this) open.pop()
    const pathTo = () => [...open.map(each => each._name), name].slice(1)
    const refuse = (what: string) => {
      throw new TypeError(problem(key, `${what} cannot be stored, at ${['value', ...pathTo()].join('.')}`))
    }
    const raw = this[name]
    const kind = tagOf(raw) === 'Date' ? 'Date' : tagOf(given)
    const isCollection = kind === 'Map' || kind === 'Set'
    const isText = typeof given === 'bigint' || (typeof given === 'number' && !isFinite(given))
    if (ArrayBuffer.isView(given) || /^(Blob|File|(Shared)?ArrayBuffer)$/.test(kind)) refuse(`a ${kind}`)
    if (isCollection || isText || kind === 'Date' || (raw === undefined && Array.isArray(this)))
      types.push([kind, ...pathTo()])
    const written = isCollection ? [...(given as Set<unknown>)] : isText ? String(given) : given
    if (typeof written === 'object' && written) {
      if (open.some(each => each._given === raw)) refuse('a cycle')
      open.push({ _given: raw, _written: written, _name: name })
    }
    return written
  })
  return [json, types]
}

export function encode(key: string, version: number, value: unknown): string {
  const plainly = () => JSON.stringify({ brooklet: Format.Json, version, value })
  try {
    if (isPlainJson(value, 0)) return plainly()
    const [json, types] = typedJson(key, value)
    if (!types.length) return plainly()
    return `{"brooklet":${Format.Typed},"version":${version},"value":${json},"types":${JSON.stringify(types)}}`
  } catch (error) {
    throw /call stack|recursion/.test(String(error)) ? tooDeep(key) : error
  }
}

const tooDeep = (key: string) => new RangeError(problem(key, 'the value nests too deeply'))

/** Measures the depth level by level, since recursion could overflow the stack. */
function isShallow(value: unknown): boolean {
  let level = [value]
  for (let depth = 0; level.length && depth < Depth.Most; depth++)
    level = level.flatMap(each => (typeof each === 'object' && each ? Object.values(each) : []))
  return !level.length
}

export function parseJson(key: string, text: string): unknown {
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch (cause) {
    throw new SyntaxError(problem(key, `the text is no JSON: ${(cause as Error).message}`), { cause })
  }
  if (text.length > Depth.Most && !isShallow(json)) throw tooDeep(key)
  return json
}

const revivers: Record<string, (json: never) => unknown> = {
  Map: json => new Map(json),
  Set: json => new Set(json),
  Date: json => new Date((json as string | null) ?? NaN),
  BigInt: json => BigInt(json),
  Number: json => Number(json),
  Undefined() {},
}

/** Innermost first, and only along own properties, so that no text can reach a prototype. */
function revive(envelope: Plain, types: Typed[], keepsDates: boolean): void {
  for (const [kind, ...path] of types.reverse()) {
    let [holder, name] = [envelope, 'value']
    for (const next of path) {
      if (!Object.hasOwn(holder, name)) break
      ;[holder, name] = [holder[name] as Plain, next]
    }
    if (!Object.hasOwn(holder, name)) throw new RangeError(`no ${kind} is at ${path.join('.')}`)
    if (kind !== 'Date' || !keepsDates) holder[name] = revivers[kind]!(holder[name] as never)
  }
}

/** `keepsDates` leaves each date as its text. */
export function decode(key: string, json: unknown, current: number, keepsDates: boolean): Stored | Newer {
  const envelope = Object(json) as Plain
  const {
    brooklet: format,
    version,
    types,
  } = envelope as { brooklet?: number; version: number; types?: Typed[] }
  if (typeof format !== 'number' || !Object.hasOwn(envelope, 'version'))
    return { _value: json, _version: 0, _isForeign: true }
  const isTyped =
    format === Format.Typed && Array.isArray(types) && types.every(each => Object.hasOwn(revivers, each?.[0]))
  if (format !== Format.Json && !isTyped)
    return new Newer(new RangeError(problem(key, `the text is in the unknown format ${format}`)))
  if (!Number.isInteger(version) || version < 0)
    throw new TypeError(problem(key, 'the stored version is damaged'))
  if (version > current) return new Newer(wrongVersion(key, current, version))
  try {
    if (isTyped) revive(envelope, types, keepsDates)
  } catch (cause) {
    throw new TypeError(problem(key, `the stored types are damaged: ${(cause as Error).message}`), { cause })
  }
  return { _value: envelope.value, _version: version }
}

export const wrongVersion = (key: string, current: number, stored: number): RangeError =>
  new RangeError(
    `persist: expected version ${current} under "${key}", got ${stored}${stored < current ? ', and no migrate' : ''}`,
  )
