/** @jest-environment jsdom */
import { resolve } from 'node:path'
import ts from 'typescript'
import { loadModule } from '../support/loadModule'
import { examples } from './examples'

const { options } = ts.getParsedCommandLineOfConfigFile(
  'test/types/tsconfig.json',
  { types: ['node', 'jest', 'vite/client'] },
  ts.sys,
)
const load = name =>
  ['nanostores', 'lit', '@angular/core'].includes(name)
    ? loadModule(`export * from '${name}'`)
    : name === 'svelte/store'
      ? mockSvelte
      : jest.requireActual(name)

// The real Svelte, as one bundle, so that its three modules share their state.
const mockSvelte = loadModule(
  `export * from 'svelte'; export * from 'svelte/store'; export { createSubscriber } from 'svelte/reactivity'`,
)
jest.mock('svelte', () => mockSvelte)
jest.mock('svelte/store', () => mockSvelte)
jest.mock('svelte/reactivity', () => mockSvelte)

const fileOf = ({ isJsx }, index) => resolve(`test/docs/example-${index}.${isJsx ? 'tsx' : 'ts'}`)

test('every example compiles under strict', () => {
  const byFile = new Map(examples.map((example, index) => [fileOf(example, index), example]))
  const host = { ...ts.createCompilerHost(options) }
  const { getSourceFile } = host
  host.getSourceFile = (name, version) =>
    byFile.has(name)
      ? ts.createSourceFile(name, byFile.get(name).source, version)
      : getSourceFile(name, version)
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([...byFile.keys()], options, host))
  expect(
    faults.map(
      ({ file, messageText }) =>
        `${byFile.get(file?.fileName)?.title}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    ),
  ).toEqual([])
})

describe('an example logs what its comments say:', () => {
  afterEach(() => {
    jest.clearAllTimers()
    jest.restoreAllMocks()
    delete globalThis.IS_REACT_ACT_ENVIRONMENT
  })

  test.each(examples)('$title', async example => {
    const compilerOptions = { module: 'CommonJS', target: 'ES2022', jsx: 'react-jsx' }
    const { outputText } = ts.transpileModule(example.source.replaceAll('import.meta', '({})'), {
      compilerOptions,
      fileName: fileOf(example, 0),
    })
    const logged = []
    const log = (...parts) =>
      void logged.push(
        parts.map(part => (typeof part === 'object' ? JSON.stringify(part) : String(part))).join(' '),
      )
    jest.spyOn(console, 'log').mockImplementation(log)
    const exports = {}
    new Function('exports', 'require', 'jest', outputText)(exports, load, jest)
    await Promise.all([exports.default(), jest.advanceTimersByTimeAsync(10_000)])
    expect(logged.join(', ')).toBe(example.logs)
  })
})
