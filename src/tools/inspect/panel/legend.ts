import type { Builder } from './dom'

/** Its samples have the classes of the real things, and so their looks. */
export function legendOf({ html, svg }: Builder): HTMLElement {
  const box = (kind: string, rx = 3) =>
    svg('rect', { class: `box ${kind}`, x: 1, y: 2, width: 22, height: 12, rx })
  const line = (kind: string) => svg('line', { class: `wire ${kind}`, x1: 0, x2: 24, y1: 8, y2: 8 })
  const dot = (kind: string) => svg('circle', { class: kind, cx: 12, cy: 8, r: 5 })
  const mark = (text: string) => svg('text', { x: 12, y: 12 }, text)
  const samples = {
    named: box(''),
    unnamed: box('', 6),
    unwatched: box('idle'),
    'latest publish': box('lit'),
    'stopped or failed': box('stopped'),
    'query or rows': box('group'),
    input: line('input'),
    inner: line('inner'),
    connection: line('connect'),
    value: dot('value'),
    stop: dot('stop'),
    error: mark('✗'),
    end: mark('|'),
  }
  const entries = Object.entries(samples).map(([meaning, shape]) =>
    html('span', {}, svg('svg', { width: 24, height: 16, 'aria-hidden': 'true' }, shape), meaning),
  )
  return html('div', { class: 'legend', role: 'group', 'aria-label': 'Legend' }, ...entries)
}
