import { fromEvent, own, subscribe } from 'brooklet'
import { combobox } from 'example-combobox'
import { search } from './search'

function withAttributes<E extends Element>(element: E, attributes: object): E {
  for (const [name, value] of Object.entries(attributes))
    if (value === undefined || (name === 'hidden' && !value)) element.removeAttribute(name)
    else element.setAttribute(name, String(value))
  return element
}

/** Returns what removes it again. */
export function mountInDom(parent: HTMLElement): () => void {
  const input = withAttributes(document.createElement('input'), { 'aria-label': 'Tea' })
  const list = document.createElement('ul')
  const status = withAttributes(document.createElement('p'), { role: 'status' })
  const chosen = Object.assign(document.createElement('p'), { textContent: 'Chosen: ' })
  const [, stop] = own(() => {
    const box = combobox({ id: 'dom', search })
    subscribe(fromEvent(input, 'input'), () => box.type(input.value))
    subscribe(fromEvent(input, 'keydown'), box.press)
    subscribe(fromEvent(input, 'blur'), box.close)
    subscribe(fromEvent(list, 'mousedown'), event => event.preventDefault())
    subscribe(
      fromEvent(list, 'click'),
      ({ target }) => target !== list && box.choose((target as Element).textContent),
    )
    subscribe(box.chosen, label => (chosen.textContent = `Chosen: ${label}`))
    subscribe(box.view, view => {
      withAttributes(input, view.input).value = view.text
      const items = view.options.map(({ label, attributes }) =>
        Object.assign(withAttributes(document.createElement('li'), attributes), { textContent: label }),
      )
      withAttributes(list, view.list).replaceChildren(...items)
      status.textContent = view.status
    })
  })
  parent.append(input, list, status, chosen)
  return () => {
    stop()
    parent.replaceChildren()
  }
}
