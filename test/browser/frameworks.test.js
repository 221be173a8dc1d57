// Really compiled Vue and Svelte components: in a browser, on each server renderer, and through hydration.
import { execFileSync } from 'node:child_process'
import { bundleComponents } from '../../examples/widget/compile'
import { useChromium } from './chromium'
import { servePage } from './page'

const newPage = useChromium()
const address = servePage('')
let script, served

beforeAll(async () => {
  script = await bundleComponents(`${__dirname}/frameworks/page.js`, {
    conditions: ['module', 'development'],
  })
  const input = await bundleComponents(`${__dirname}/frameworks/server.js`, {
    platform: 'node',
    external: ['vue'],
  })
  served = JSON.parse(execFileSync(process.execPath, { input, encoding: 'utf8' }))
})

test('a server reads the current values, waits for what is awaited, and leaves nothing running', () => {
  expect(served).toEqual({
    Vue: expect.stringContaining('FIRST,whole,still,waiting,aa,item a,'),
    Svelte: expect.stringContaining('FIRST,whole,still,waiting,aa,,'),
    running: { producers: 0, loads: ['a'] },
  })
})

describe.each(['Vue', 'Svelte'])('in %s', name => {
  async function open(markup) {
    const [page, warnings] = [await newPage(), []]
    page.on('console', message => /warning|error/.test(message.type()) && warnings.push(message.text()))
    await page.goto(address())
    await page.addScriptTag({ content: script })
    await page.evaluate(given => globalThis.start(...given), [name, markup])
    const shows = text => page.getByText(text, { exact: true }).waitFor({ timeout: 3000 })
    await shows('FIRST,whole,ticking a,ticking,aa,item a,')
    return { page, shows, warnings }
  }

  test('a binding writes, getters are followed, and unmounting stops everything', async () => {
    const { page, shows, warnings } = await open()
    await page.locator('input').fill('second')
    await page.evaluate('setId("b"), publish(events, "x"), publish(events, "y")')
    await shows('SECOND,whole,ticking b,ticking,bb,item b,xy')
    await page.evaluate('stop()')
    await page.waitForFunction('running.producers === 0')
    expect([await page.evaluate('running.loads'), warnings]).toEqual([['a', 'b'], []])
  })

  test("it hydrates the server's markup with no mismatch", async () => {
    const { page, warnings } = await open(served[name])
    expect([await page.evaluate('served === document.querySelector("p")'), warnings]).toEqual([true, []])
  })

  test.each(['fragile', 'events'])(
    'an error of %s reaches the boundary, and not the publisher',
    async emitter => {
      const { page, shows } = await open()
      await page.evaluate(`fail(${emitter}, new Error('broken'))`)
      await shows('caught broken')
      await page.waitForFunction('running.producers === 0')
    },
  )

  if (name === 'Vue')
    test('a failed load reaches the boundary', async () => {
      const { page, shows } = await open()
      await page.evaluate('setId("bad")')
      await shows('caught no such item')
    })
  else
    test('a binding into a store of toObservable reaches derived values, and leaves the old value', async () => {
      const { page, shows } = await open()
      await page.evaluate('before = getValue(form)')
      await page.locator('textarea').fill('typed')
      await shows('TYPED,whole,ticking a,ticking,aa,item a,')
      expect(await page.evaluate('before')).toEqual({ name: 'first' })
    })
})
