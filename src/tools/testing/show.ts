import { Source } from '../../kernel/delivery/shapes'

/** Writes a value out in full, much as JSON does, but telling apart all that JSON loses. */
export function show(value: unknown, parents: unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'function') return 'function'
  if (value instanceof Source) return 'emitter'
  if (typeof value !== 'object' || !value || value instanceof Error) return String(value)
  if (parents.includes(value)) return 'circular'
  const showPart = (part: unknown) => show(part, [...parents, value])
  if (value instanceof Date) return `Date(${value.getTime()})`
  if (value instanceof Map || value instanceof Set) return value.constructor.name + showPart([...value])
  if (Array.isArray(value)) return `[${value.map(showPart).join()}]`
  return `{${Object.entries(value)
    .map(([key, part]) => `${key}:${showPart(part)}`)
    .join()}}`
}
