// `npm run size` fails when an import is over its budget. Add `-- --save` to write the table into the docs.
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { number, report, table } from './report.js'

const state = 'statefulStream, publish, subscribe, getValue'
const operators = 'map, filter, scan, distinctUntilChanged, combineLatest, withLatestFrom, debounceTime'

const imports = [
  { title: 'brooklet: state', code: `export { ${state} } from 'brooklet'`, budget: 1600 },
  { title: 'nanostores: `atom`', code: `export { atom } from 'nanostores'` },
  { title: 'urx: state', code: `export { ${state} } from '@virtuoso.dev/urx'` },
  { title: 'Preact: `signal`, `effect`', code: `export { signal, effect } from '@preact/signals-core'` },
  { title: 'RxJS: `BehaviorSubject`', code: `export { BehaviorSubject } from 'rxjs'` },
  {
    title: 'brooklet: state and operators',
    code: `export { ${state}, stream, pipe, ${operators} } from 'brooklet'`,
    budget: 4400,
  },
  {
    title: 'urx: state and operators',
    code: `export { ${state}, stream, pipe, ${operators} } from '@virtuoso.dev/urx'`,
  },
  {
    title: 'RxJS: state and operators',
    code: `export { BehaviorSubject, Subject, ${operators} } from 'rxjs'`,
  },
  { title: 'brooklet: the whole main entry', code: `export * from 'brooklet'`, budget: 11_500 },
  { title: 'xstream: its core, without extras', code: `export { default } from 'xstream'` },
  { title: 'RxJS: everything', code: `export * from 'rxjs'` },
]

const measured = imports.map(({ code, ...rest }) => {
  const stdin = { contents: code, resolveDir: import.meta.dirname }
  const [bundle] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles
  return { ...rest, bytes: gzipSync(bundle.contents, { level: 9 }).length }
})

report(
  'size',
  table(
    ['Import', 'bytes', 'budget'],
    measured.map(({ title, bytes, budget }) => [title, number(bytes), number(budget)]),
  ),
)

for (const { title, bytes, budget } of measured.filter(({ bytes, budget }) => bytes > budget)) {
  console.error(`${title} is ${bytes - budget} B over its budget`)
  process.exitCode = 1
}
