// A value as nested `details` elements, which work by keyboard. Each is filled when it is first opened.
import type { Builder } from './dom'
import { canOpen, type Part, partsOf, textOf } from './parts'

/** No level has more lines than this: a longer one is split into ranges. */
const PAGE = 100

function folder(
  { html }: Builder,
  title: (Node | string)[],
  fill: () => Node[],
  isOpen = false,
): HTMLElement {
  const details = html('details', {}, html('summary', {}, ...title))
  const open = () => details.childNodes.length === 1 && details.append(...fill())
  details.ontoggle = open
  if ((details.open = isOpen)) open()
  return details
}

function linesOf(build: Builder, parts: Part[], offset = 0): Node[] {
  if (parts.length <= PAGE) return parts.map(({ name, value }) => treeOf(build, value, name))
  let size = PAGE
  while (size * PAGE < parts.length) size *= PAGE
  return Array.from({ length: Math.ceil(parts.length / size) }, (_, page) => {
    const [from, to] = [page * size, Math.min((page + 1) * size, parts.length)]
    const fill = () => linesOf(build, parts.slice(from, to), offset + from)
    return folder(build, [`${offset + from} … ${offset + to - 1}`], fill)
  })
}

/** With no name it is the whole value, and starts open. */
export function treeOf(build: Builder, value: unknown, name?: string): HTMLElement {
  const { html } = build
  const text = textOf(value)
  const title = name === undefined ? [text] : [html('b', {}, `${name}: `), text]
  const isCut = text.endsWith('…')
  const isObject = canOpen(value)
  if (!isObject && !isCut) return html('div', { class: 'leaf' }, ...title)
  const fill = () => {
    const lines = linesOf(build, partsOf(value))
    const whole = isObject ? text : String(value)
    return lines.length ? lines : [html('div', { class: 'leaf' }, whole)]
  }
  return folder(build, title, fill, name === undefined)
}
