import { readFileSync } from 'node:fs'
import { useChromium } from './chromium'
import { startExample } from './example'

const newPage = useChromium()
const HOSTS = ['React', 'Vue', 'Svelte', 'Plain DOM']
let server
beforeAll(async () => (server = await startExample('examples/widget/server.js')))
afterAll(() => server.stop())

/** Keeps count of the page's timers and listeners. */
function keepCount() {
  const { setTimeout: set, clearTimeout: clear } = globalThis
  const { addEventListener: add, removeEventListener: remove } = EventTarget.prototype
  const [timers, listeners] = [new Set(), new Set()]
  globalThis.setTimeout = (action, ms) => {
    const timer = set(() => action(timers.delete(timer)), ms)
    return (timers.add(timer), timer)
  }
  globalThis.clearTimeout = timer => clear(timer, timers.delete(timer))
  EventTarget.prototype.addEventListener = function (type, listener, options) {
    listeners.add({ target: this, type, listener })
    add.call(this, type, listener, options)
  }
  EventTarget.prototype.removeEventListener = function (type, listener, options) {
    for (const each of listeners)
      if (each.target === this && each.type === type && each.listener === listener) listeners.delete(each)
    remove.call(this, type, listener, options)
  }
  // A framework leaves listeners on the elements that it drops, and React on its root and the document.
  const isLeftOver = ({ target, type }) =>
    target === window || target === document
      ? /^(key|mouse|click|input|blur|focus)/.test(type)
      : target.isInDomHost
  globalThis.countLeft = () => [timers.size, [...listeners].filter(isLeftOver).length]
}

async function open() {
  const page = await newPage()
  await page.addInitScript(keepCount)
  await page.goto(server.address)
  return page
}

test.each(HOSTS)('in %s the combobox is driven by keyboard', async name => {
  const host = (await open()).getByRole('region', { name })
  const input = host.getByRole('combobox')
  await input.pressSequentially('cha')
  await host.getByRole('status').getByText('4 matches').waitFor()
  for (const key of ['ArrowUp', 'ArrowDown', 'ArrowDown']) await input.press(key)
  const active = host.getByRole('option', { name: 'Genmaicha', selected: true })
  expect([await active.getAttribute('id'), await input.getAttribute('aria-expanded')]).toEqual([
    await input.getAttribute('aria-activedescendant'),
    'true',
  ])
  await input.press('Enter')
  await host.getByText('Chosen: Genmaicha').waitFor()
  expect([await input.inputValue(), await host.getByRole('option').count()]).toEqual(['Genmaicha', 0])
  await input.press('ArrowDown')
  await host.getByRole('option').waitFor()
  await input.press('Escape')
  await host.getByRole('listbox').waitFor({ state: 'hidden' })
})

test('unmounting in the middle of a search leaves no timer, listener or request', async () => {
  const [page, requests] = [await open(), []]
  await page.getByRole('region', { name: 'React' }).getByRole('combobox').waitFor()
  page.on('request', request => requests.push(request.url()))
  const [before, after] = await page.evaluate(async () => {
    const pause = () => new Promise(resolve => setTimeout(resolve, 20))
    for (const element of document.querySelectorAll('#dom *')) element.isInDomHost = true
    for (const input of document.querySelectorAll('[role=combobox]'))
      input.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown', bubbles: true }))
    await pause()
    const before = globalThis.countLeft()
    document.getElementById('mounted').onchange((document.getElementById('mounted').checked = false))
    await pause()
    return [before, globalThis.countLeft()]
  })
  await page.waitForTimeout(300)
  expect([before[0], before[1] >= 5, after, requests]).toEqual([4, true, [0, 0], []])
})

test('the packed library leaves brooklet to its host', () => {
  const packed = readFileSync('examples/widget/combobox/dist/index.js', 'utf8')
  expect([/from "brooklet"/.test(packed), packed.length < 5000]).toEqual([true, true])
})
