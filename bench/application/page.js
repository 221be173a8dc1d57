// React's production build, on a page with no layout. The rows render nothing, so the hooks are what is timed.
import { JSDOM } from 'jsdom'

globalThis.window = new JSDOM('', { url: 'http://localhost' }).window
globalThis.document = window.document
globalThis.navigator ??= window.navigator

const { createElement, memo } = await import('react')
const { flushSync } = await import('react-dom')
const { createRoot } = await import('react-dom/client')

export { flushSync }

/** Returns what mounts `count` memoised rows, each of which calls `useRow(index)`, and what they have read. */
export function rows(count, useRow) {
  const tally = { sum: 0 }
  const Row = memo(({ index }) => void (tally.sum += useRow(index)))
  const elements = Array.from({ length: count }, (_, index) => createElement(Row, { index, key: index }))
  // Inside one parent, or else React's search for each row's place would be most of a mount.
  const list = createElement('div', null, elements)
  const root = createRoot(document.createElement('div'))
  const show = children => flushSync(() => root.render(children))
  return { tally, mount: () => show(list), unmount: () => show(null) }
}
