/* global brooklet, inspect, mermaid, root, listSystem, streams, remove */
import { useChromium } from './chromium'
import { bundle, servePage } from './page'

const newPage = useChromium()
const alias = {
  react: 'react-18',
  'react-dom': 'react-dom-18',
  '@virtuoso.dev/urx': 'brooklet/urx',
  '@virtuoso.dev/react-urx': 'brooklet/react',
}
const address = servePage(bundle('inspector.page.jsx', { alias }))
const hostile = [
  '<img src=x onerror=alert(1)>',
  '"]) --> end["',
  '`a` **b** $$c$$',
  '%%{init: {}}%% #35; &amp;',
  'fa:fa-car\\n',
  'direction LR',
  'a direction  TB b',
  'end',
]

let page
beforeEach(async () => {
  page = await newPage({ viewport: { width: 1200, height: 900 } })
  await page.goto(address())
})

const mountCounter = () =>
  page.evaluate(() => {
    const { derive, filter, pipe, statefulStream, subscribe } = brooklet
    const count = statefulStream(0)
    globalThis.streams = {
      count,
      double: derive([count], n => n * 2),
      large: pipe(
        count,
        filter(n => n > 10),
      ),
      other: statefulStream('x'),
    }
    Object.values(streams).forEach(emitter => subscribe(emitter, () => {}))
    globalThis.remove = inspect.mountInspector(root, streams)
  })
const send = value => page.evaluate(value => brooklet.publish(streams.count, value), value)
const titles = selector => page.locator(`${selector} .title`).allTextContents()
const rows = () => page.getByRole('listitem')

test('Mermaid parses and draws names and values as text', async () => {
  const texts = await page.evaluate(async names => {
    const record = Object.fromEntries(names.map(name => [name, brooklet.statefulStream(name)]))
    const chart = inspect.toMermaid(inspect.graphOf(record, brooklet.merge(...Object.values(record))))
    await mermaid.parse(chart)
    root.innerHTML = (await mermaid.render('chart', chart)).svg
    return Array.from(root.querySelectorAll('.node'), node => node.textContent.replaceAll('\u2060', ''))
  }, hostile)
  expect(texts).toEqual([...hostile.map(name => name + JSON.stringify(name)), 'merge'])
  expect(await page.locator('img').count()).toBe(0)
})

test('Mermaid draws groups, and a large chart once it has the settings that the chart names', async () => {
  const results = await page.evaluate(async () => {
    const list = brooklet.statefulStream(Array.from({ length: 520 }, (_, id) => id))
    const { row } = brooklet.keyed(list, id => id)
    const chartOf = ids => inspect.toMermaid(inspect.graphOf({ 'direction RL': list }, ids.map(row)))
    const [small, large] = [chartOf([1, 2]), chartOf(brooklet.getValue(list))]
    root.innerHTML = (await mermaid.render('chart', small)).svg
    const refusal = await mermaid.parse(large).catch(error => error.message)
    const [maxEdges, maxTextSize] = large.split('\n')[1].match(/\d+/g).map(Number)
    mermaid.initialize({ maxEdges, maxTextSize })
    const { diagramType } = await mermaid.parse(large)
    return [root.querySelector('.cluster').textContent, refusal, diagramType, large.length <= maxTextSize]
  })
  expect(results).toEqual(['rows of direction RL', expect.stringMatching('Edge limit'), 'flowchart-v2', true])
})

test('the panel shows names and values as text', async () => {
  await page.evaluate(names => {
    const record = Object.fromEntries(names.map(name => [name, brooklet.statefulStream('')]))
    inspect.mountInspector(root, record)
    for (const name of names) brooklet.publish(record[name], name)
  }, hostile)
  await page.getByText('Latest:').waitFor()
  expect(await rows().allTextContents()).toEqual(hostile.map(name => name + JSON.stringify(name).repeat(2)))
  expect(await page.locator('img').count()).toBe(0)
})

test('it shows values, the path of the latest publish, and where that stopped', async () => {
  await mountCounter()
  await send(4)
  await page.locator('.node.lit').first().waitFor()
  expect([await titles('.node.lit'), await titles('.node.stopped')]).toEqual([['count', 'double'], ['large']])
  expect(await page.locator('.node.lit .detail').allTextContents()).toEqual(['4', '8'])
  expect(await page.locator('.latest').textContent()).toBe(
    'Latest: count sent 4 · stopped at large: it was filtered out',
  )
})

test('it is paused and filtered by keyboard, keeps a bounded history, and can be removed', async () => {
  await mountCounter()
  await page.evaluate(() => Array.from({ length: 5000 }, (_, n) => brooklet.publish(streams.count, n)))
  await page.getByText('count sent 4999').waitFor()
  expect(await rows().first().locator('circle').count()).toBe(100)
  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key)
  await send(-1)
  await page.keyboard.press('Tab')
  await page.keyboard.type('DOU')
  expect([
    await rows().count(),
    await titles('.node'),
    await page.locator('.detail').first().textContent(),
  ]).toEqual([1, ['count', 'double'], '4999'])
  for (const key of ['Shift+Tab', 'Space']) await page.keyboard.press(key)
  expect(await page.locator('.detail').first().textContent()).toBe('-1')
  expect(await page.evaluate(() => (remove(), root.childNodes.length))).toBe(0)
})

test('it follows the colour scheme', async () => {
  await mountCounter()
  const backgrounds = []
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme })
    backgrounds.push(await page.locator('.panel').evaluate(panel => getComputedStyle(panel).backgroundColor))
  }
  expect(backgrounds).toEqual(['rgb(255, 255, 255)', 'rgb(20, 25, 27)'])
})

test("it opens react-virtuoso's list system with its named streams, and follows a scroll", async () => {
  await page.evaluate(async () => void inspect.mountInspector(root, await listSystem()))
  await page.locator('.node').first().waitFor()
  const [shown, all] = (await page.locator('.count').textContent()).match(/\d+/g).map(Number)
  expect([shown > 50, all > 300, await page.locator('.node').count()]).toEqual([true, true, shown])
  await page.getByLabel('Filter by name').fill('listState')
  await page.evaluate(() =>
    document.querySelector('[data-test-id="virtuoso-scroller"]').scrollTo({ top: 500 }),
  )
  await rows().first().locator('circle').first().waitFor()
  expect(await page.locator('.node').count()).toBeLessThan(shown / 2)
})
