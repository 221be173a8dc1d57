/* global brooklet, theme, mismatches, writes */
import { useChromium } from './chromium'
import { bundle, servePage } from './page'

const newPage = useChromium()

describe.each([
  ['19', {}],
  ['18', { react: 'react-18', 'react-dom': 'react-dom-18' }],
])('on React %s', (_, alias) => {
  const address = servePage(bundle('platform.page.jsx', { alias }), '<p>light small</p><input value="ad"/>')
  const open = async page => (await page.goto(address()), page)

  test('an input whose value passes through a prop stream keeps its caret', async () => {
    const page = await open(await newPage())
    await page.getByRole('textbox').focus()
    for (const key of ['End', 'ArrowLeft', 'b', 'c']) await page.keyboard.press(key)
    expect(await page.getByRole('textbox').evaluate(input => [input.value, input.selectionStart])).toEqual([
      'abcd',
      3,
    ])
  })

  test('hydration does not mismatch what is stored', async () => {
    const page = await open(await newPage())
    await page.evaluate(() => {
      brooklet.publish(theme, 'dark')
      localStorage.setItem('size', '"large"')
    })
    await page.reload()
    await page.getByText('dark large').waitFor()
    expect(await page.evaluate(() => mismatches)).toEqual([])
  })
})

describe('in the browser', () => {
  const address = servePage(bundle('platform.page.jsx'), '<p>light small</p><input value="ad"/>')

  test('two tabs follow each other, with no echo', async () => {
    const first = await newPage()
    const tabs = [first, await first.context().newPage()]
    for (const tab of tabs) {
      await tab.goto(address())
      await tab.evaluate(() => {
        const { setItem } = Storage.prototype
        globalThis.writes = []
        Storage.prototype.setItem = function (key, text) {
          writes.push(JSON.parse(text).value)
          setItem.call(this, key, text)
        }
      })
    }
    for (const [at, value] of ['dark', 'sepia'].entries()) {
      await tabs[at].evaluate(value => brooklet.publish(theme, value), value)
      await tabs[1 - at].getByText(value).waitFor()
    }
    expect(await Promise.all(tabs.map(tab => tab.evaluate(() => writes)))).toEqual([['dark'], ['sepia']])
  })

  test('the native Observable completes, fails, and is stopped', async () => {
    const page = await newPage()
    await page.goto(address())
    const results = await page.evaluate(async () => {
      const { collect, fromObservable, pipe, take } = brooklet
      const { Observable } = globalThis
      let [sent, teardowns] = [0, 0]
      const endless = new Observable(subscriber => {
        subscriber.addTeardown(() => teardowns++)
        while (subscriber.active) subscriber.next(sent++)
      })
      const clicks = collect(pipe(fromObservable(document.when('click').finally(() => teardowns++)), take(1)))
      document.body.click()
      const values = [
        await collect(fromObservable(Observable.from([1, 2]))),
        await collect(fromObservable(new Observable(subscriber => subscriber.error('oops')))).catch(String),
        await collect(pipe(fromObservable(endless), take(2))),
        (await clicks).length,
      ]
      await new Promise(resolve => setTimeout(resolve, 20))
      return [...values, sent, teardowns]
    })
    expect(results).toEqual([[1, 2], 'oops', [0, 1], 1, 2, 2])
  })
})
