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
  await page.getByRole('article').first().waitFor()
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

const click = (where, name) => where.getByRole('button', { name, exact: true }).click()
const titles = async (status = 'all') =>
  (await (await fetch(`${server.address}api/issues?status=${status}`)).json()).map(({ title }) => title)
const isQuiet = () => page.waitForFunction(() => !document.querySelector('[role=status]').textContent)

async function submit(label, title) {
  await page.getByLabel(label).fill(title)
  await page.getByLabel(label).press('Enter')
}

test("two tabs see each other's edits, creations and deletions", async () => {
  const other = await page.context().newPage()
  await other.goto(server.address)
  await other.getByRole('link', { name: 'Dark mode' }).click()
  await submit('New issue', 'Made in the first tab')
  await other.getByRole('link', { name: 'Made in the first tab' }).waitFor()
  await click(other, 'Delete')
  await row('Dark mode').waitFor({ state: 'detached' })
  await page.getByRole('article').getByText('was deleted').waitFor()
  expect(await row('Made in the first tab').count()).toBe(1)
})

test('the activity feed loads more as it is scrolled, and ends', async () => {
  const feed = page.getByRole('feed')
  while (await feed.getByText('Loading…').count()) {
    await feed.evaluate(element => element.scrollTo(0, element.scrollHeight))
    await page.waitForTimeout(100)
  }
  expect(await feed.getByRole('article').count()).toBe(30)
})

test('a refused rename leaves the list that a second edit moved the issue to, and can be retried', async () => {
  for (const status of ['closed', 'open']) {
    await page.getByLabel('Status').selectOption(status)
    await rowCount(status === 'open' ? 4 : 2)
  }
  await row('Dark mode').getByRole('link').click()
  await detail().getByRole('heading').waitFor()
  await tell({ delay: 1000, failsNextEdit: true })
  await submit('New title', 'Renamed')
  await click(detail(), 'Close')
  await page.getByLabel('Status').selectOption('closed')
  await row('Renamed').waitFor()
  await page.getByRole('alert').getByText('renamed to “Renamed”').waitFor()
  expect([await row('Renamed').count(), await row('Dark mode').count()]).toEqual([0, 1])
  await click(page, 'Retry')
  await isQuiet()
  expect(await titles('closed')).toContain('Renamed')
})

test('a double click on Close closes one issue, and the focus stays in the list', async () => {
  await row('Search ignores').getByRole('button', { name: 'Close' }).dblclick({ delay: 20 })
  await isQuiet()
  expect((await titles('open')).length).toBe(3)
  await row('Dark mode').getByRole('button', { name: 'Close' }).press('Enter')
  await page.waitForFunction(() => document.activeElement.textContent.includes('Search results'))
})

test('a failed list does not stick to other filters, and the switch shows that it has been used', async () => {
  await isQuiet()
  await Promise.all([page.waitForResponse('**/conditions'), page.getByLabel('Fail the next load').check()])
  await page.getByLabel('Status').selectOption('closed')
  await list().getByText('The server answered with status 502').waitFor()
  await page.getByLabel('Status').selectOption('all')
  await rowCount(6)
  expect(await page.getByLabel('Fail the next load').isChecked()).toBe(false)
})

test('a long title does not widen the page', async () => {
  await submit('New issue', 'x'.repeat(400))
  await row('xxx').getByRole('link').click()
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true)
})

test('with the network off it takes edits, shows them after a reload, and sends them later', async () => {
  await page.evaluate(() => navigator.serviceWorker.ready)
  await page.context().setOffline(true)
  await submit('New issue', 'Made on a train')
  await click(row('Made on a train'), 'Star')
  await page.reload()
  await page.getByRole('status').getByText('“Made on a train” to be starred').waitFor()
  await list().getByText('This may be out of date').waitFor()
  expect(await row('Made on a train').textContent()).toMatch('★')
  await page.context().setOffline(false)
  await isQuiet()
  expect((await titles()).filter(title => title === 'Made on a train')).toHaveLength(1)
})

test('the server ignores a repeated id', async () => {
  const body = JSON.stringify({ id: 'new', title: 'Once' })
  for (let times = 0; times < 2; times++)
    await fetch(`${server.address}api/issues`, {
      method: 'POST',
      body,
      headers: { 'idempotency-key': 'one' },
    })
  expect((await titles()).filter(title => title === 'Once')).toHaveLength(1)
})
