// `npm run mutate -- [share] [seed]` breaks the kernel and the derived values in small ways, and lists the
// breaks that no test notices. It takes a seeded share of the lines, since all of them take hours.
import { readdirSync, readFileSync } from 'node:fs'
import { Stryker } from '@stryker-mutator/core'
import fc from 'fast-check'

const [share = 0.12, seed = 1] = process.argv.slice(2).map(Number)

const lines = ['src/kernel', 'src/state/derived']
  .flatMap(folder => readdirSync(folder, { recursive: true }).map(file => `${folder}/${file}`))
  .filter(file => file.endsWith('.ts'))
  .sort()
  .flatMap(file =>
    readFileSync(file, 'utf8')
      .split('\n')
      .map((_, index) => `${file}:${index + 1}-${index + 1}`),
  )
const count = Math.round(lines.length * share)
const [mutate] = fc.sample(fc.subarray(lines, { minLength: count, maxLength: count }), { seed, numRuns: 1 })

// No properties: each guard is to have a small test that says what it is for. Nor the tests of the limits,
// whose million rounds take minutes in instrumented code.
const files = 'test/(kernel|emitter|pipe|transformers|state|system|query)/(?!depth|limits|garbage|persist)'
const slow = 'never settles|never stops|million|always fails|rows in rows'

await new Stryker({
  mutate,
  // Stryker's own runner for Jest goes on after a test has failed.
  testRunner: 'command',
  commandRunner: {
    command: `npx jest --bail --runInBand --selectProjects source --testPathPatterns '${files}' -t '^(?!.*(${slow}))'`,
  },
  ignorePatterns: ['dist', 'docs', 'examples'],
  reporters: ['clear-text', 'progress-append-only'],
  clearTextReporter: { reportTests: false, logTests: false, allowColor: false },
}).runMutationTest()
