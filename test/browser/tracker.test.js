import { useChromium } from './chromium'
import { startExample } from './example'

const newPage = useChromium()
let server
let page
let requests

beforeEach(async () => {
  server = await startExample('examples/tracker/start.js')
  page = await newPage()
  requests = []
  page.on('request', request => requests.push(request.url().split('/api/')[1]))
  await page.goto(server.address)
  await row('Search ignores').waitFor()
})
afterEach(() => server.stop())

const list = () => page.getByRole('region', { name: 'Issues' })
const detail = () => page.getByRole('region', { name: 'Issue', exact: true })
const row = text => list().getByRole('listitem').filter({ hasText: text })
const rowCount = count =>
  page.waitForFunction(count => document.querySelectorAll('li').length === count, count)
const tell = conditions =>
  fetch(`${server.address}api/conditions`, { method: 'POST', body: JSON.stringify(conditions) })

test('a search narrows the list, and the filter survives a reload', async () => {
  await page.getByLabel('Status').selectOption('all')
  await page.getByRole('searchbox').pressSequentially('export')
  await rowCount(2)
  await page.reload()
  await rowCount(2)
  expect(await page.getByRole('searchbox').inputValue()).toBe('export')
})

test('visiting two issues and the first again makes two requests', async () => {
  for (const title of ['Search ignores', 'Dark mode', 'Search ignores']) {
    await row(title).getByRole('link').click()
    await detail().getByRole('heading', { name: title }).waitFor()
  }
  expect(requests.filter(path => path?.startsWith('issues/'))).toEqual(['issues/1', 'issues/2'])
})

test('an edit shows at once in every cached list', async () => {
  await page.getByLabel('Status').selectOption('closed')
  await rowCount(2)
  await tell({ delay: 60_000 })
  await row('Export loses').getByRole('button', { name: 'Reopen' }).click()
  await rowCount(1)
  await page.getByLabel('Status').selectOption('open')
  await rowCount(5)
  expect(await row('Export loses').count()).toBe(1)
})

test('of two overlapping edits the first fails, and the second never blinks', async () => {
  await row('Dark mode').getByRole('link').click()
  await detail().getByLabel('New title').fill('Renamed')
  await tell({ delay: 1500, failsNextEdit: true })
  await page.evaluate(() => {
    const shown = (globalThis.shown = [])
    new MutationObserver(() => {
      const text = [document.querySelectorAll('li')[1], document.querySelector('h2')]
        .map(each => each.textContent)
        .join()
      if (text !== shown.at(-1)) shown.push(text)
    }).observe(document.body, { subtree: true, childList: true, characterData: true })
  })
  await detail().getByRole('button', { name: 'Rename' }).click()
  await detail().getByRole('button', { name: 'Star' }).click()
  await page.getByRole('alert').getByText('was not changed').waitFor()
  await page.waitForResponse(response => response.url().includes('issues?'))
  await page.waitForTimeout(200)
  const title = 'Dark mode flashes white on load'
  expect(await page.evaluate('shown')).toEqual([
    'Renamed☆Close,Renamed',
    'Renamed★Close,Renamed',
    `${title}★Close,${title}`,
  ])
})

test('an issue that does not exist shows its error, and can be tried again', async () => {
  await page.goto(`${server.address}#99`)
  await detail().getByText('There is no such issue').waitFor()
  await page.waitForTimeout(400)
  await Promise.all([
    page.waitForResponse('**/issues/99'),
    page.getByRole('button', { name: 'Try again' }).click(),
  ])
  expect(requests.filter(path => path === 'issues/99')).toHaveLength(2)
})
