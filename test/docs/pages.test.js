import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import * as brooklet from 'brooklet'
import { record } from 'brooklet/testing'
import { easingsPicture } from '../../scripts/easingsPicture'
import { reference } from '../../scripts/reference'
import { essentials, fromUrxAndXstream } from '../../scripts/vocabulary'
import { entries, pages } from './examples'

const read = path => readFileSync(path, 'utf8')

test.each(Object.entries(entries))('every export of %s has a doc comment with an example', (_, exported) => {
  expect(exported.filter(({ summary, example }) => !summary || !example).map(({ name }) => name)).toEqual([])
})

test('getting started lists the essentials, and has an example of each', () => {
  const page = read('docs/getting-started.md')
  expect(Array.from(page.matchAll(/^\| `(\w+)` /gm), ([, name]) => name)).toEqual(essentials)
  expect(essentials.filter(name => !page.includes(`${name}(`))).toEqual([])
})

test('each name for urx and xstream says what to prefer, and no guide or example imports one', () => {
  const summaryOf = name => entries.brooklet.find(each => each.name === name).summary
  expect(fromUrxAndXstream.filter(name => !/prefer\s+`/i.test(summaryOf(name)))).toEqual([])
  const examples = readdirSync('examples', { recursive: true })
    .filter(file => /\.[jt]sx?$/.test(file) && !/node_modules|\.next/.test(file))
    .map(file => `examples/${file}`)
  const uses = [...pages, ...examples].flatMap(file =>
    Array.from(read(file).matchAll(/import {([^}]*)} from 'brooklet'/g))
      .flatMap(([, names]) => names.match(/\w+/g))
      .filter(name => fromUrxAndXstream.includes(name))
      .map(name => `${name} in ${file}`),
  )
  expect(uses).toEqual([])
})

const operators = entries.brooklet.filter(
  ({ name, file }) => file.includes('pipe/operators') && /^(?!default)[a-z]/.test(name),
)

test('every operator has a timeline', () => {
  expect(operators.length).toBeGreaterThan(30)
  expect(operators.filter(({ timeline }) => !timeline).map(({ name }) => name)).toEqual([])
})

const timelines = pages.flatMap(page =>
  Array.from(read(page).matchAll(/^```timeline\n([^]*?)\n```/gm), ([, text]) => text),
)

test.each(timelines.map(text => [text.split('\n').at(-2), text.split('\n')]))(
  'the timeline of %s is true',
  (expression, lines) => {
    const digits = Object.fromEntries([...Array(10).keys()].map(digit => [digit, digit]))
    const inputs = lines.slice(0, -2).map(line => line.split(/ +/))
    const names = {
      ...brooklet,
      ...Object.fromEntries(
        inputs.map(([name, diagram]) => [
          name,
          brooklet.fromDiagram(diagram, { timeUnit: 10, values: digits }),
        ]),
      ),
    }
    const recording = record(
      new Function(...Object.keys(names), `return ${expression}`)(...Object.values(names)),
      { timeUnit: 10 },
    )
    jest.runAllTimers()
    expect(`result  ${recording.diagram()}`).toBe(lines.at(-1))
  },
)

test('the generated pages are current; if not, run `npm run docs`', () => {
  expect(read('docs/reference.md')).toBe(reference())
  expect(read('docs/easings.svg')).toBe(easingsPicture(brooklet.tween))
})

test.each(pages)('the links of %s lead to files', page => {
  const targets = Array.from(read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, target]) =>
    join(dirname(page), target),
  )
  expect(targets.filter(target => !existsSync(target))).toEqual([])
})

test("the README's figures are those of the performance page", () => {
  const figures = read('README.md').match(/[\d.]+×|\d[\d,]+(?= B\b)/g)
  expect(figures.length).toBeGreaterThan(3)
  expect(figures.filter(figure => !read('docs/performance.md').includes(` ${figure} |`))).toEqual([])
})
