type Attributes = Record<string, string | number>

function fill<E extends Element>(element: E, attributes: Attributes, children: (Node | string)[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value))
  // Strings become text nodes, so that users' names and values are never markup.
  element.append(...children)
  return element
}

/** Returns what makes the elements of one document. */
export const builderFor = (document: Document) => ({
  html: <Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    attributes: Attributes = {},
    ...children: (Node | string)[]
  ) => fill(document.createElement(tag), attributes, children),
  svg: (tag: string, attributes: Attributes = {}, ...children: (Node | string)[]) =>
    fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children),
})

export type Builder = ReturnType<typeof builderFor>

/** As `replaceChildren`, but those that stay are not taken out, which would lose the focus. */
export function setChildren(parent: Element, children: Element[]): void {
  const kept = new Set(children)
  for (const child of [...parent.children]) if (!kept.has(child)) child.remove()
  let next = parent.firstElementChild
  for (const child of children) {
    if (child === next) next = next.nextElementSibling
    else parent.insertBefore(child, next)
  }
}
