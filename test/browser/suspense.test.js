import { useChromium } from './chromium'
import { bundle, servePage } from './page'

const newPage = useChromium()
const react18 = { react: 'react-18', 'react-dom': 'react-dom-18' }

describe.each([
  ['19', 'production', {}],
  ['19', 'development', {}],
  ['18', 'production', react18],
])('on React %s in %s', (_, mode, alias) => {
  const define = { 'process.env.NODE_ENV': `"${mode}"` }
  const address = servePage(bundle('suspense.page.jsx', { alias, define }))

  test.each([
    ['a slow render', '?slow'],
    ['a page that keeps changing', ''],
  ])('each reset of a failure makes one request, with %s', async (_, search) => {
    const page = await newPage()
    await page.goto(address() + search)
    for (const attempt of [1, 2]) {
      await page.getByRole('button').waitFor()
      await page.waitForTimeout(500)
      expect([await page.getByRole('button').textContent(), await page.evaluate('requests')]).toEqual([
        `failure ${attempt}`,
        attempt,
      ])
      await page.evaluate(`isUp = ${attempt === 2}`)
      await page.getByRole('button').click()
    }
    await page.getByText('loaded').waitFor()
    expect(await page.evaluate('requests')).toBe(3)
  })
})
