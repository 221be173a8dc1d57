import { Source } from '../../kernel/delivery/shapes'
import { tagOf } from '../../support/plain'

const MAX_DEPTH = 3

/** Writes a value in at most `length` characters. It stops early, so a huge value costs no more than a small one. */
export function brief(value: unknown, length = 60): string {
  let text = ''
  const isFull = () => text.length > length

  const writeAll = <T>(open: string, items: Iterable<T>, close: string, writeItem: (item: T) => void) => {
    let separator = ''
    text += open
    for (const item of items) {
      if (isFull()) return
      text += separator
      separator = ', '
      writeItem(item)
    }
    text += close
  }

  const write = (part: unknown, parents: unknown[]): unknown => {
    if (typeof part === 'string') return (text += JSON.stringify(part.slice(0, length)))
    if (typeof part === 'function') return (text += 'function')
    if (typeof part !== 'object' || !part) return (text += String(part))
    if (part instanceof Source) return (text += 'emitter')
    if (parents.includes(part)) return (text += 'circular')
    if (parents.length === MAX_DEPTH) return (text += '…')
    const inside = [...parents, part]
    const tag = tagOf(part)
    if (tag === 'Error' || tag === 'Date' || tag === 'RegExp') return (text += String(part))
    if (/^(Map|Set|\w*Array)$/.test(tag)) {
      return writeAll(tag === 'Array' ? '[' : `${tag}[`, part as unknown[], ']', item => write(item, inside))
    }
    if (tag !== 'Object') return (text += tag)
    writeAll('{', Object.keys(part), '}', key => {
      const property = Object.getOwnPropertyDescriptor(part, key)!
      text += `${key.slice(0, length)}: `
      if (property.get) text += 'getter'
      else write(property.value, inside)
    })
  }

  try {
    write(value, [])
  } catch {
    // A revoked proxy, or a `toString` that throws.
    text += '?'
  }
  return shorten(text, length)
}

export function shorten(text: string, length: number): string {
  // Not in the middle of a surrogate pair.
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text
}
