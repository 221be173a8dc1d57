import { useChromium } from './chromium'
import { bundle, servePage } from './page'

const newPage = useChromium()
const address = servePage(bundle('keyed.page.jsx'))

test('an input in a row keeps its caret and its text through a sort', async () => {
  const page = await newPage()
  await page.goto(address())
  await page.getByLabel('first').focus()
  for (const key of ['End', 'ArrowLeft', 'b']) await page.keyboard.press(key)
  await page.evaluate('reverse()')
  await page.keyboard.press('c')
  const last = page.getByRole('textbox').last()
  expect(await last.evaluate(input => [input.ariaLabel, input.value, input.selectionStart])).toEqual([
    'first',
    'abcd',
    3,
  ])
})
