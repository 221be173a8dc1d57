// What a user of react-virtuoso does. Each scenario returns what was on screen after each step.
import { createRef } from 'react'
import { createRoot } from 'react-dom/client'
import { GroupedVirtuoso, Virtuoso, VirtuosoGrid } from 'react-virtuoso'

const root = createRoot(document.getElementById('root'))
const ref = createRef()
const scroller = () => document.querySelector('#root > div')
const row = index => <div style={{ height: 20 + ((index * 7) % 5) * 10 }}>Row {index}</div>
const common = { ref, style: { height: 300, width: 400 }, itemContent: row }

function snapshot() {
  const { scrollTop, scrollHeight } = scroller()
  const top = scroller().getBoundingClientRect().top
  const items = [...document.querySelectorAll('[data-index]')].map(item => ({
    text: item.textContent,
    top: item.getBoundingClientRect().top - top,
  }))
  return { scrollTop, scrollHeight, items }
}

/** Does something, and waits until the list has stood still for longer than any of its timers. */
async function step(action) {
  action()
  let last
  for (let stillFrames = 0; stillFrames < 25; stillFrames++) {
    await new Promise(requestAnimationFrame)
    const now = JSON.stringify(scroller() && snapshot())
    if (now !== last) stillFrames = 0
    last = now
  }
  return JSON.parse(last)
}

const show = element => step(() => root.render(element))
const scrollTo = top => step(() => scroller().scrollTo({ top }))

globalThis.scenarios = {
  async scrolling() {
    const steps = [await show(<Virtuoso {...common} totalCount={100_000} />)]
    for (const top of [250, 5000, 1_000_000, 999_700, 0]) steps.push(await scrollTo(top))
    return steps
  },

  async scrollToIndex() {
    await show(<Virtuoso {...common} totalCount={100_000} />)
    const steps = []
    for (const location of [50_000, { index: 99_999, align: 'end' }, { index: 300, align: 'center' }]) {
      steps.push(await step(() => ref.current.scrollToIndex(location)))
    }
    return steps
  },

  async prepending() {
    const list = first => (
      <Virtuoso {...common} firstItemIndex={first} totalCount={1100 - first} initialTopMostItemIndex={20} />
    )
    return [await show(list(1000)), await show(list(990)), await show(list(950))]
  },

  async followOutput() {
    const list = count => (
      <Virtuoso {...common} totalCount={count} initialTopMostItemIndex={99} followOutput="auto" />
    )
    return [
      await show(list(100)),
      await show(list(105)),
      await show(list(120)),
      await scrollTo(0),
      await show(list(130)),
    ]
  },

  async groups() {
    const groupContent = index => <div style={{ height: 25 }}>Group {index}</div>
    const list = <GroupedVirtuoso {...common} groupCounts={Array(50).fill(10)} groupContent={groupContent} />
    return [await show(list), await scrollTo(1000), await step(() => ref.current.scrollToIndex(255))]
  },

  async grid() {
    const grid = (
      <VirtuosoGrid
        {...common}
        totalCount={10_000}
        listClassName="grid"
        itemClassName="cell"
        itemContent={index => `Cell ${index}`}
      />
    )
    return [await show(grid), await scrollTo(2000), await step(() => ref.current.scrollToIndex(5000))]
  },

  async callbacks() {
    const ends = []
    let range
    const list = count => (
      <Virtuoso
        {...common}
        totalCount={count}
        endReached={index => ends.push(index)}
        rangeChanged={next => (range = next)}
      />
    )
    const steps = []
    const toEnd = () => step(() => ref.current.scrollToIndex({ index: 'LAST' }))
    for (const action of [() => show(list(100)), () => scrollTo(800), toEnd, () => show(list(200)), toEnd]) {
      steps.push({ ...(await action()), range, ends: [...ends] })
    }
    return steps
  },
}
