import type { Emitter } from '../../index'
import { reject } from '../../kernel/delivery/checks'
import { Source } from '../../kernel/delivery/shapes'

/** An emitter, a list of them, or a record such as a system, whose other members are passed over. */
export type Targets = Emitter<unknown> | object

export const labels = /* @__PURE__ */ new WeakMap<Source, string>()

/** Each emitter, with its key if it came in a record. Those in a nested plain record get a dotted one. */
export function targetsOf(caller: string, targets: unknown): [Source, string | undefined][] {
  if (targets instanceof Source) return [[targets, undefined]]
  if (typeof targets !== 'object' || !targets)
    return reject(caller, 'an emitter or a record of emitters', targets)
  if (Array.isArray(targets)) return targets.flatMap(each => targetsOf(caller, each))
  const found: [Source, string][] = []
  const records = new Map<object, string>([[targets, '']])
  for (const [record, prefix] of records) {
    // By descriptor, so that no getter runs.
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(record))) {
      if (value instanceof Source) found.push([value, prefix + key])
      else if (isPlainRecord(value) && !records.has(value)) records.set(value, `${prefix}${key}.`)
    }
  }
  return found
}

const isPlainRecord = (value: unknown): value is object =>
  typeof value === 'object' &&
  !!value &&
  !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype)

/** Returns what names an emitter: by its label, or else by its first key among the targets. It keeps none alive. */
export function namer(targets: [Source, string | undefined][]): (emitter: Source) => string | undefined {
  const keys = new WeakMap<Source, string>()
  for (const [emitter, key] of targets) if (key !== undefined && !keys.has(emitter)) keys.set(emitter, key)
  return emitter => labels.get(emitter) ?? keys.get(emitter)
}
