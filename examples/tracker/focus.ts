/** Call before a control goes away, or else the focus drops to the page. It moves to the next row, or to the section. */
export function keepFocusNear(control: HTMLElement): void {
  const row = control.closest('li')
  const neighbour = (row?.nextElementSibling ?? row?.previousElementSibling)?.querySelector('a')
  const fallback = neighbour ?? control.closest<HTMLElement>('[tabindex]')
  setTimeout(() => document.activeElement === document.body && fallback?.focus())
}
