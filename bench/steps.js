// `npm run steps` counts the library's steps in each scaling case, and fails when ten times the size
// takes over fifteen times as many. Unlike a time, the count is the same on every run, given `--no-opt`:
// optimised code leaves some calls uncounted.
// Add `-- --save` to write the range of the factors into the docs.
import { Session } from 'node:inspector/promises'
import { number, report, table } from './report.js'

const HIGHEST_FACTOR = 15
/** Counting is slow, and a few cases are large only so that they can be timed. */
const LARGEST_SIZE = 1000
const library = new URL('../dist/', import.meta.url)

const session = new Session()
session.connect()
await session.post('Profiler.enable')
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true })
// Only code that is compiled from now on gets its counters.
const { scalingCases } = await import('./scaling.js')
const { offlineCases } = await import('./offline.js')
const cases = { ...scalingCases }
for (const [title, [size, prepare]] of Object.entries(offlineCases))
  cases[title] = [size, each => prepare(each)()]

/** Adds up how often each of the library's functions, branches and loop bodies ran since the last call. */
async function takeSteps() {
  const { result } = await session.post('Profiler.takePreciseCoverage')
  return result
    .filter(script => script.url.startsWith(library.href))
    .flatMap(script => script.functions.flatMap(({ ranges }) => ranges))
    .reduce((sum, { count }) => sum + count, 0)
}

async function stepsOf(run, size) {
  await takeSteps()
  await run(size)
  return takeSteps()
}

const rows = []
for (const [title, [timedSize, run]] of Object.entries(cases)) {
  const size = Math.min(timedSize, LARGEST_SIZE)
  const [small, large] = [await stepsOf(run, size), await stepsOf(run, size * 10)]
  rows.push({ title, size, small, large, factor: large / small })
}

console.log(
  table(
    ['Graph', 'size', 'steps', 'at ten times the size', 'factor'],
    rows.map(({ title, size, small, large, factor }) => [
      title,
      ...[size, small, large].map(number),
      factor.toFixed(1),
    ]),
  ),
)
const factors = rows.map(({ factor }) => factor)
report(
  'steps',
  `Ten times the size takes ${Math.min(...factors).toFixed(1)} to ${Math.max(...factors).toFixed(1)} times the steps.`,
)

// A factor of NaN, from a case in which nothing was counted, fails too.
for (const { title } of rows.filter(({ factor }) => !(factor <= HIGHEST_FACTOR))) {
  console.error(`${title}: ten times the size takes over ${HIGHEST_FACTOR} times the steps`)
  process.exitCode = 1
}
