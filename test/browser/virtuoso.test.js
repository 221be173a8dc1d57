import { resolve } from 'node:path'
import { buildSync } from 'esbuild'
import { useChromium } from './chromium'

const newPage = useChromium()

function bundle(alias) {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [resolve(__dirname, 'virtuoso.page.jsx')],
    alias: { react: 'react-18', 'react-dom': 'react-dom-18', ...alias },
    jsx: 'automatic',
    bundle: true,
    write: false,
    metafile: true,
  })
  return { content: outputFiles[0].text, inputs: Object.keys(metafile.inputs).join() }
}

const original = bundle({})
const aliased = bundle({ '@virtuoso.dev/urx': 'brooklet/urx', '@virtuoso.dev/react-urx': 'brooklet/react' })

async function play({ content }, scenario) {
  const page = await newPage()
  await page.setContent(
    '<style>.grid { display: flex; flex-wrap: wrap } .cell { width: 25%; height: 50px }</style><div id="root"></div>',
  )
  await page.addScriptTag({ content })
  return page.evaluate(name => globalThis.scenarios[name](), scenario)
}

test('one bundle runs on urx, and the other on brooklet alone', () => {
  expect(original.inputs).toMatch('@virtuoso.dev/urx')
  expect(aliased.inputs).not.toMatch('@virtuoso.dev')
  expect(aliased.inputs).toMatch('dist/urx.js')
})

const atTop = ({ items }) => items.find(({ top }) => top >= 0).text
const lastOf = ({ items }) => items.at(-1).text

test.each([
  [
    'scrolling',
    steps => [atTop(steps[0]), steps[3].items.length < 20, atTop(steps[5])],
    ['Row 0', true, 'Row 0'],
  ],
  ['scrollToIndex', steps => [atTop(steps[0]), lastOf(steps[1])], ['Row 50000', 'Row 99999']],
  [
    'prepending',
    steps => steps.map(({ items }) => items.some(({ text }) => text === 'Row 1021')),
    [true, true, true],
  ],
  [
    'followOutput',
    steps => [lastOf(steps[1]), lastOf(steps[2]), atTop(steps[4])],
    ['Row 104', 'Row 119', 'Row 0'],
  ],
  [
    'groups',
    steps => [atTop(steps[2]), lastOf(steps[0]), lastOf(steps[2])],
    ['Row 255', 'Group 0', 'Group 25'],
  ],
  ['grid', steps => [atTop(steps[0]), atTop(steps[2])], ['Cell 0', 'Cell 5000']],
  [
    'callbacks',
    steps => [steps[0].range.startIndex, steps[4].range.endIndex, steps[4].ends],
    [0, 199, [99, 199]],
  ],
])('%s gives the same results on brooklet as on urx', async (scenario, landmarks, expected) => {
  const onUrx = await play(original, scenario)
  expect(landmarks(onUrx)).toEqual(expected)
  expect(await play(aliased, scenario)).toEqual(onUrx)
})
