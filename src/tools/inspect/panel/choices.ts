const ITEM = '[role=button]'
const steps: Record<string, number> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  Home: -Infinity,
  End: Infinity,
}

const itemsOf = (container: Element) => [...container.querySelectorAll<SVGElement>(ITEM)]

/** Column by column. */
const inReadingOrder = (items: SVGElement[]) =>
  items
    .map(item => ({ item, box: item.getBoundingClientRect() }))
    .map(({ item, box }) => ({
      item,
      x: Math.round(box.x + box.width / 2),
      y: Math.round(box.y + box.height / 2),
    }))
    .sort((a, b) => a.x - b.x || a.y - b.y)
    .map(({ item }) => item)

export const focusedIn = (container: Element): Element | null => container.querySelector(':focus')

/** Makes one item the container's only stop for the Tab key: the one with the focus, or else that at `index`. */
export function setTabStop(container: Element, index: number): void {
  const items = itemsOf(container)
  const stop = focusedIn(container) ?? items.at(index)
  for (const item of items) item.setAttribute('tabindex', item === stop ? '0' : '-1')
}

/** Arrow keys move among the items of a container, and a click, Enter or Space chooses one. */
export function offerChoices(container: Element, choose: (item: Element) => void): void {
  const itemOf = (event: Event) => (event.target as Element).closest<SVGElement>(ITEM)
  container.addEventListener('click', event => itemOf(event) && choose(itemOf(event)!))
  container.addEventListener('keydown', event => {
    const [item, { key }] = [itemOf(event), event as KeyboardEvent]
    const step = steps[key]
    if (!item || !(step || key === 'Enter' || key === ' ')) return
    event.preventDefault()
    if (!step) return choose(item)
    const items = inReadingOrder(itemsOf(container))
    items[Math.max(0, Math.min(items.length - 1, items.indexOf(item) + step))]!.focus()
    setTabStop(container, 0)
  })
}
