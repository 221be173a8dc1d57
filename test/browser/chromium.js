import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map(folder => join(folder, 'chromium'))
  const found = process.env.CHROMIUM_PATH ?? onPath.find(path => existsSync(path))
  if (!found) throw new Error('Chromium was not found. Put `chromium` on PATH, or set CHROMIUM_PATH.')
  return found
}

/** Runs a browser for the tests of one file. Returns what opens a page; an error on a page fails its test. */
export function useChromium() {
  let browser
  const errors = []
  beforeAll(
    async () =>
      (browser = await chromium.launch({
        executablePath: findChromium(),
        args: ['--disable-gpu', '--disable-quic'],
      })),
  )
  afterAll(() => browser?.close())
  afterEach(async () => {
    await Promise.all(browser.contexts().map(context => context.close()))
    expect(errors.splice(0)).toEqual([])
  })
  return async options => {
    const page = await (await browser.newContext(options)).newPage()
    page.on('pageerror', error => errors.push(error.message))
    return page
  }
}
