import { useChromium } from './chromium'
import { bundle, servePage } from './page'

const newPage = useChromium()
const address = servePage(bundle('offline.page.js'))

async function until(check) {
  for (let tries = 0; !(await check()); tries++) {
    if (tries > 200) throw new Error(`Timed out: ${check}`)
    await new Promise(resolve => setTimeout(resolve, 50))
  }
}

describe.each(['local', 'indexed'])('with the %s storage', storage => {
  /** The server hangs while `isDown`, and ignores a repeated id. */
  async function setUp() {
    const context = (await newPage()).context()
    const server = { isDown: false, seen: [], applied: new Map(), inputs: () => [...server.applied.values()] }
    await context.exposeFunction('receive', (id, input) => {
      server.seen.push(id)
      return server.isDown ? new Promise(() => {}) : void server.applied.set(id, input)
    })
    const start = tab => tab.evaluate(name => globalThis.start(name), storage)
    const openTab = async () => {
      const tab = await context.newPage()
      await tab.goto(address())
      await start(tab)
      return tab
    }
    return { context, server, openTab, start }
  }
  const countCalls = async tab =>
    (await tab.evaluate('storedKeys()')).filter(key => /outbox\.\d+\./.test(key)).length

  test('three tabs queue at once and close, and the next sends every call in order', async () => {
    const { server, openTab } = await setUp()
    server.isDown = true
    const tabs = await Promise.all([0, 1, 2].map(openTab))
    await Promise.all(
      tabs.map((tab, at) => tab.evaluate(`for (let n = 10; n < 40; n++) void add('${at} ' + n)`)),
    )
    await until(async () => (await countCalls(tabs[0])) === 90)
    await Promise.all(tabs.map(tab => tab.close()))
    server.isDown = false
    const next = await openTab()
    await until(async () => !(await next.evaluate('storedKeys()')).length)
    const ofTab = at => server.inputs().filter(input => input[0] === `${at}`)
    expect([0, 1, 2].map(ofTab)).toEqual(
      [0, 1, 2].map(at => Array.from({ length: 30 }, (_, n) => `${at} ${n + 10}`)),
    )
  })

  test('the call of a tab that is closed while it sends is taken over, under its id', async () => {
    const { server, openTab } = await setUp()
    await openTab()
    const closing = await openTab()
    server.isDown = true
    const id = await closing.evaluate('add("a").id')
    await until(() => server.seen.length)
    server.isDown = false
    await closing.close()
    await until(() => server.applied.size)
    expect([server.seen, server.inputs()]).toEqual([[id, id], ['a']])
  })

  test('with a full quota the call is still sent, and onError is told', async () => {
    const { context, server, openTab, start } = await setUp()
    const tab = await (storage === 'local' ? openTab() : context.newPage())
    if (storage === 'indexed') {
      const quota = { origin: address().slice(0, -1), quotaSize: 200_000 }
      await (await context.newCDPSession(tab)).send('Storage.overrideQuotaForOrigin', quota)
      await tab.goto(address())
      await start(tab)
    }
    await tab.evaluate('add(Array.from({ length: 400_000 }, Math.random).join())')
    expect([server.applied.size, await tab.evaluate('errors')]).toEqual([1, ['QuotaExceededError']])
  })

  test('clear in one tab empties the other, and leaves nothing', async () => {
    const { server, openTab } = await setUp()
    server.isDown = true
    const [first, second] = [await openTab(), await openTab()]
    await second.evaluate('prime(item(1), "secret"), void add("secret")')
    await until(async () => (await first.evaluate('storedKeys()')).includes('key.cache.item'))
    await first.evaluate('Promise.all([box.clear(), cache.clear()])')
    await second.waitForFunction('!getValue(box.pending).length && !getValue(item(1)).value')
    await second.waitForTimeout(1200)
    expect(await second.evaluate('storedKeys()')).toEqual([])
  })
})
