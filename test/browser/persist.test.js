import { useChromium } from './chromium'
import { bundle, servePage } from './page'

const newPage = useChromium()
const address = servePage(bundle('persist.page.js'))

async function load(tab, options) {
  await tab.goto(address())
  await tab.evaluate(options => globalThis.start(options), options)
  return tab
}

async function twoTabs(first, second) {
  const tab = await load(await newPage(), first)
  return [tab, await load(await tab.context().newPage(), second)]
}

const keysOf = tab => tab.evaluate('Object.keys(localStorage).sort()')

test.each(['localStorage.clear()', 'localStorage.removeItem("key")', 'saving.clear()'])(
  'a second tab follows, and is logged out by %s',
  async logout => {
    const [first, second] = await twoTabs()
    await first.evaluate('write(new Set(["token"]))')
    await second.waitForFunction('read().has?.("token")')
    await first.evaluate(logout)
    await second.waitForFunction('read() === "default"')
    expect([await keysOf(second), await second.evaluate('errors')]).toEqual([[], []])
  },
)

test('tabs of two versions keep their own values, in two keys', async () => {
  const [old, recent] = await twoTabs({ version: 1 }, { version: 2 })
  await recent.evaluate('for (let n = 0; n < 20; n++) write(`new ${n}`)')
  await old.waitForFunction('localStorage.key(0) && localStorage.getItem("key").includes("new 19")')
  await old.evaluate('write("old")')
  await recent.waitForFunction('localStorage.length === 2')
  await load(old, { version: 1 })
  expect([await old.evaluate('read()'), await recent.evaluate('read()')]).toEqual(['old', 'new 19'])
  expect(await keysOf(old)).toEqual(['key', 'key.older'])
})

test('an unreadable text of over half the quota is kept until clear, after which saving works', async () => {
  const [first, second] = await twoTabs()
  await first.evaluate('localStorage.setItem("key", "{".repeat(3_000_000))')
  await load(first)
  await first.evaluate('write("lost")')
  expect(await first.evaluate('[errors, localStorage.getItem("key").length]')).toEqual([
    ['SyntaxError', 'QuotaExceededError', 'QuotaExceededError'],
    3_000_000,
  ])
  await first.evaluate('saving.clear().then(() => write("saved"))')
  await second.waitForFunction('read() === "saved"')
})

test('IndexedDB keeps the latest value over a reload, until clear', async () => {
  const tab = await load(await newPage(), { storage: 'indexed' })
  await tab.evaluate('for (const n of [1, 2, 3]) write(new Date(n))')
  await tab.evaluate(async () => {
    while (!(await globalThis.get('key'))?.includes('.003Z'))
      await new Promise(resolve => setTimeout(resolve))
  })
  await load(tab, { storage: 'indexed' })
  expect(await tab.evaluate('read().getTime()')).toBe(3)
  expect(await tab.evaluate('saving.clear().then(async () => [read(), await get("key"), errors])')).toEqual([
    'default',
    undefined,
    [],
  ])
})

test('two tabs on IndexedDB follow each other, also through clear', async () => {
  const [first, second] = await twoTabs({ storage: 'indexed' }, { storage: 'indexed' })
  await first.evaluate('write("token")')
  await second.waitForFunction('read() === "token"')
  await first.evaluate('saving.clear()')
  await second.waitForFunction('read() === "default"')
  expect(await second.evaluate('get("key")')).toBeUndefined()
})

test('a write to IndexedDB survives a reload that follows at once, about as often as a plain one', async () => {
  const tab = await load(await newPage(), { storage: 'indexed' })
  const kept = { write: 0, writePlain: 0 }
  for (let count = 0; count < 60; count++) {
    const name = count % 2 ? 'write' : 'writePlain'
    await Promise.all([tab.waitForEvent('load'), tab.evaluate(`void ${name}(${count}), location.reload()`)])
    await tab.evaluate('start({ storage: "indexed" })')
    if ((await tab.evaluate('read()')) === count) kept[name]++
  }
  // IndexedDB itself loses some, the more the busier the machine is.
  expect(kept.write).toBeGreaterThanOrEqual(kept.writePlain - 10)
})
