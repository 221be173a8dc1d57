import { useChromium } from './chromium'
import { startExample } from './example'

const newPage = useChromium()
let server
let address
let page

beforeAll(async () => ({ address } = server = await startExample('examples/demo/server.js')))
afterAll(() => server.stop())

beforeEach(async () => {
  page = await newPage({ viewport: { width: 1480, height: 820 } })
  await page.goto(address)
  await status('12 found')
})

const status = text => page.getByRole('status').filter({ hasText: text }).waitFor()
const swatches = part => page.getByRole('region', { name: part }).locator('.swatch').allTextContents()
const drop = () => page.locator('.drop')
const dropOffset = () => drop().evaluate(element => element.style.translate)
const dropAtRest = () => page.waitForFunction(() => document.querySelector('.drop').style.translate === '0px')

function requests() {
  const texts = []
  page.on('request', request => texts.push(new URL(request.url()).searchParams.get('text')))
  return texts
}

test('typing is debounced, and a newer search aborts the one before', async () => {
  const asked = requests()
  const input = page.getByLabel('Colour name')
  // The first answer is held back, so that it is sure to be overtaken.
  await page.route(/text=s&/, () => {})
  const aborted = page.waitForEvent('requestfailed')
  await Promise.all([page.waitForRequest(/text=s&/), input.fill('s')])
  await status('Looking…')
  await input.evaluate(() => [...'eash'].forEach(letter => document.execCommand('insertText', false, letter)))
  await status(/^1 found/)
  expect((await aborted).url()).toMatch('text=s&')
  expect([asked, await swatches('Find')]).toEqual([['s', 'seash'], ['seashell']])
})

test('a flaky server is retried, and a dead one gives an error that can be tried again', async () => {
  const asked = requests()
  await page.getByLabel('Server').selectOption('flaky')
  await status('Looking…')
  await status('12 found')
  expect(asked).toHaveLength(3)
  await page.getByLabel('Server').selectOption('down')
  await status('The server said 503')
  await page.getByRole('button', { name: 'Try again' }).click()
  await status('Looking…')
  await status('The server said 503')
  expect(asked).toHaveLength(9)
})

test("a user's text stays text", async () => {
  await page.getByLabel('Colour name').fill('<img src=x> &amp; ?#')
  await status('No colour matches “<img src=x> &amp; ?#”')
  expect(await page.locator('img').count()).toBe(0)
})

test('the palette is changed, undone and redone by keyboard', async () => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key)
    return swatches('Mix')
  }
  expect(await press('Tab', 'Tab', 'Tab', 'Enter')).toEqual(['teal', 'gold', 'tomato'])
  await page.getByRole('button', { name: 'Undo' }).focus()
  expect(await press('Enter', 'Enter')).toEqual(['teal', 'gold'])
  expect(await press('Tab', 'Space')).toEqual(['teal', 'gold', 'tomato'])
  expect(await press('Tab', 'Enter')).toEqual(['gold', 'tomato'])
  expect(await press('Enter')).toEqual(['teal', 'gold', 'tomato'])
})

test('the drop follows the mouse and the arrow keys, and tweens back', async () => {
  const { x, y, width, height } = await drop().boundingBox()
  await page.mouse.move(x + width / 2, y + height / 2)
  await page.mouse.down()
  await page.mouse.move(x + width / 2 + 60, y + height / 2 - 40, { steps: 4 })
  await page.waitForFunction(() => document.querySelector('.drop').style.translate === '60px -40px')
  await page.mouse.up()
  await dropAtRest()
  await page.keyboard.down('ArrowDown')
  await page.keyboard.down('ArrowDown')
  expect(await dropOffset()).toBe('0px 48px')
  await page.keyboard.up('ArrowDown')
  await dropAtRest()
})

test('each part shows its pipe, and fits a phone', async () => {
  const code = await page.locator('pre').allTextContents()
  expect(code).toEqual(['debounceTime(250)', 'derive(', 'tween('].map(call => expect.stringContaining(call)))
  await page.setViewportSize({ width: 360, height: 700 })
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
})

test('the palette survives a reload', async () => {
  await page.getByRole('button', { name: 'tomato' }).click()
  await page.reload()
  await status('12 found')
  expect(await swatches('Mix')).toEqual(['teal', 'gold', 'tomato'])
})

test('the inspector opens behind its button, follows an edit, and closes', async () => {
  const button = page.getByRole('button', { name: 'Inspect the streams' })
  await button.click()
  await page.getByRole('button', { name: 'tomato' }).click()
  await page.getByText('Latest: history sent').waitFor()
  await page.locator('.node.lit').first().waitFor()
  expect(await page.locator('.node.lit .title').allTextContents()).toEqual([
    'history',
    'colours',
    'blend',
    'canUndo',
  ])
  expect(await page.locator('.graph').evaluate(graph => graph.clientHeight)).toBeGreaterThan(200)
  await button.click()
  expect(await page.getByRole('region', { name: 'Stream inspector' }).count()).toBe(0)
})
