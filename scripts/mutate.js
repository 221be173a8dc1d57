// `npm run mutate -- [share] [seed]` breaks the kernel and the derived values in small ways, and lists the
// breaks that no test notices. It takes a seeded share of the lines, since all of them take hours.
import { readdirSync, readFileSync } from 'node:fs'
import { Stryker } from '@stryker-mutator/core'
import fc from 'fast-check'
import jest from '../jest.config.js'

const [share = 0.2, seed = 1] = process.argv.slice(2).map(Number)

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

// No properties: each guard is to have a small test that says what it is for.
const testMatch = [
  '<rootDir>/test/{kernel,emitter,pipe,transformers,state,system,query}/**/*.test.js',
  '<rootDir>/test/adapters/react/*.test.jsx',
]

await new Stryker({
  mutate,
  testRunner: 'jest',
  // The plain environment, as Stryker has a timeout of its own.
  jest: {
    config: { ...jest.projects[0], testMatch, testEnvironment: 'node' },
    enableFindRelatedTests: false,
  },
  ignorePatterns: ['dist', 'docs', 'examples/next'],
  reporters: ['clear-text', 'progress-append-only'],
  clearTextReporter: { reportTests: false, logTests: false, allowColor: false },
}).runMutationTest()
