// `npm run size` fails when an import is over its budget, or when the bundlers differ by over a tenth.
// Add `-- --save` to write the tables into the docs.
import { gzipSync } from 'node:zlib'
import { commonImports } from '../scripts/commonImports.js'
import { bundlers } from './bundlers.js'
import { number, report, table } from './report.js'

const { state, operators, store } = commonImports
const rxOperators = 'map, filter, scan, distinctUntilChanged, combineLatest, withLatestFrom, debounceTime'

const ours = [
  { title: 'state', code: `export { ${state} } from 'brooklet'`, budget: 1950 },
  {
    title: 'state in a component',
    code: `export { statefulStream, update } from 'brooklet'; export { useValue } from 'brooklet/react'`,
    budget: 2900,
  },
  { title: 'a store', code: `export { ${store} } from 'brooklet'`, budget: 5900 },
  { title: 'state and operators', code: `export { ${operators} } from 'brooklet'`, budget: 8300 },
  {
    title: 'an application',
    code: `export { statefulStream, update, derive, persist } from 'brooklet'
      export { query, invalidate, optimistic } from 'brooklet/query'
      export { useValue, useResource } from 'brooklet/react'`,
    budget: 20_950,
  },
  { title: 'the whole main entry', code: `export * from 'brooklet'`, budget: 32_825 },
]

const peers = {
  'nanostores: `atom`': `export { atom } from 'nanostores'`,
  'urx: state': `export { ${state} } from '@virtuoso.dev/urx'`,
  'urx: state and operators': `export { ${operators} } from '@virtuoso.dev/urx'`,
  'Preact: `signal`, `effect`': `export { signal, effect } from '@preact/signals-core'`,
  'RxJS: `BehaviorSubject`': `export { BehaviorSubject } from 'rxjs'`,
  'RxJS: state and operators': `export { BehaviorSubject, Subject, ${rxOperators} } from 'rxjs'`,
  'RxJS: everything': `export * from 'rxjs'`,
  'xstream: its core, without extras': `export { default } from 'xstream'`,
}

const gzipped = async (bundle, code) => gzipSync(await bundle(code), { level: 9 }).length

function fail(message) {
  console.error(message)
  process.exitCode = 1
}

const rows = []
for (const { title, code, budget } of ours) {
  const sizes = []
  for (const bundle of Object.values(bundlers)) sizes.push(await gzipped(bundle, code))
  if (sizes[0] > budget) fail(`${title} is ${sizes[0] - budget} B over its budget`)
  if (Math.max(...sizes) > Math.min(...sizes) * 1.1) fail(`the bundlers differ by over a tenth on ${title}`)
  rows.push([title, ...[...sizes, budget].map(number)])
}
report('size', table(['Import', ...Object.keys(bundlers), 'budget'], rows))

const peerRows = []
for (const [title, code] of Object.entries(peers))
  peerRows.push([title, number(await gzipped(bundlers.esbuild, code))])
report('peer sizes', table(['Import', 'esbuild'], peerRows))

const from = (entry, names) => `export { ${names} } from 'brooklet${entry && `/${entry}`}';`
const [stateOnly, queries] = [from('', state), from('query', 'query, invalidate')]
const withCalls = queries + from('query', 'mutation')
const additions = [
  ['`mutation`', 'queries', queries, from('query', 'mutation')],
  ['`patch`', 'queries', queries, from('query', 'patch')],
  ['`pagedQuery`, `loadMore`', 'queries', queries, from('query', 'pagedQuery, loadMore')],
  ['`persistQueries`', 'queries and `mutation`', withCalls, from('offline', 'persistQueries')],
  ['`outbox`', 'queries and `mutation`', withCalls, from('offline', 'outbox')],
  ["Vue's `useValue`", 'state', stateOnly, from('vue', 'useValue'), 1000],
  ["Svelte's `useValue`", 'state', stateOnly, from('svelte', 'useValue'), 1000],
  [
    'all of `brooklet/vue`',
    'state',
    stateOnly,
    from('vue', 'useValue, useLatest, useEmitter, usePropStream, useResource, useStreams'),
  ],
  [
    'all of `brooklet/svelte`',
    'state',
    stateOnly,
    from('svelte', 'useValue, useLatest, useEmitter, useStreams'),
  ],
]
const additionRows = []
for (const [title, baseTitle, base, added, budget = Infinity] of additions) {
  const bytes = (await gzipped(bundlers.esbuild, base + added)) - (await gzipped(bundlers.esbuild, base))
  if (bytes > budget) fail(`${title} adds ${bytes - budget} B more than its budget`)
  additionRows.push([title, baseTitle, number(bytes)])
}
report('additions', table(['Import', 'added to', 'esbuild'], additionRows))
