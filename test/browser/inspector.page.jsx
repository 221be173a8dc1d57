import mermaid from 'mermaid'
import { createRoot } from 'react-dom/client'
import { Virtuoso } from 'react-virtuoso'
import * as brooklet from 'brooklet'
import * as inspect from 'brooklet/inspect'

const root = document.getElementById('root')

/** Renders a list, and returns its system, which the component keeps in a context. */
async function listSystem() {
  const container = document.body.appendChild(document.createElement('div'))
  createRoot(container).render(
    <Virtuoso style={{ height: 100 }} totalCount={1000} itemContent={index => `Row ${index}`} />,
  )
  while (!container.textContent) await new Promise(requestAnimationFrame)
  const scroller = container.firstChild
  let fiber = scroller[Object.keys(scroller).find(key => key.startsWith('__reactFiber'))]
  while (!fiber.memoizedProps?.value?.listState) fiber = fiber.return
  return fiber.memoizedProps.value
}

Object.assign(globalThis, { brooklet, inspect, mermaid, root, listSystem })
