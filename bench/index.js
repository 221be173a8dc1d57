// `npm run bench`. Add `-- --save` to write the results into docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { reportAgainst } from './against.js'
import { measureAllocation } from './allocation.js'
import { reportApplication } from './application/report.js'
import { drawChart } from './chart.js'
import { reportOffline } from './offline.js'
import { docsFile, geometricMean, isSaving, number, report, table, times } from './report.js'
import { measureScaling } from './scaling.js'
import { libraries, measureSpeed } from './speed.js'
import { groups, workloads } from './workloads.js'

const [ROUNDS, APPLICATION_ROUNDS] = [51, 15]
const packages = [
  '@virtuoso.dev/urx',
  'rxjs',
  'xstream',
  'wonka',
  '@most/core',
  'alien-signals',
  '@preact/signals-core',
  'react',
  'zustand',
  'jotai',
  '@tanstack/query-core',
]
const versionOf = name =>
  JSON.parse(readFileSync(new URL(`../node_modules/${name}/package.json`, import.meta.url))).version

const versions = packages.map(name => `${name} ${versionOf(name)}`).join(', ')
report(
  'machine',
  `${cpus()[0].model}, ${cpus().length} cores, ${process.platform}, Node ${process.versions.node}. The best of ${ROUNDS} rounds, and of ${APPLICATION_ROUNDS} for derived state, operators and the application.\nPeers: ${versions}.`,
)

const { speed, heap } = await measureSpeed('.', libraries, ROUNDS, Object.keys(workloads))
const peers = libraries.filter(name => name !== 'brooklet' && name !== 'loop')
const rows = Object.entries(speed).map(([name, ns]) => {
  const peer = peers.filter(each => ns[each]).reduce((best, each) => (ns[each] < ns[best] ? each : best))
  return { ...workloads[name], name, ns, peer, ratio: ns[peer] / ns.brooklet }
})

report(
  'speed',
  table(
    ['Workload (ns per)', ...libraries, 'against the fastest'],
    rows.map(({ title, unit, ns, ratio }) => [
      `${title} (${unit})`,
      ...libraries.map(name => number(ns[name])),
      times(ratio),
    ]),
  ),
)

/** Each gives a row's ratio, if it has one. */
const rivals = [
  ...peers.map(peer => [peer, ({ ns }) => ns[peer] / ns.brooklet]),
  ['the fastest of each row', ({ ratio }) => ratio],
]
const ratiosOf = (ratioOf, names) =>
  rows
    .filter(({ name }) => name in names)
    .map(ratioOf)
    .filter(Boolean)
report(
  'means',
  table(
    ['Geometric mean against', 'all rows', ...Object.keys(groups), 'rows', 'lost'],
    rivals.map(([name, ratioOf]) => [
      name,
      ...[workloads, ...Object.values(groups)]
        .map(names => ratiosOf(ratioOf, names))
        .map(ratios => (ratios.length ? times(geometricMean(ratios)) : '')),
      number(ratiosOf(ratioOf, workloads).length),
      number(ratiosOf(ratioOf, workloads).filter(ratio => ratio < 1).length),
    ]),
  ),
)
if (isSaving) writeFileSync(docsFile('speed.svg'), drawChart(rows))

report(
  'heap',
  table(
    ['Heap bytes', 'stateful stream', 'subscription', 'both', 'watched derived value'],
    Object.entries(heap)
      .filter(([, { stream }]) => stream)
      .map(([name, bytes]) => [
        name,
        ...[bytes.stream, bytes.subscription, bytes.withSubscriber, bytes.derived].map(number),
      ]),
  ),
)

await reportAgainst('signals', ['alien-signals', 'preact'], APPLICATION_ROUNDS)
await reportAgainst('operators', ['rxjs'], APPLICATION_ROUNDS)
await reportApplication(APPLICATION_ROUNDS)
await reportOffline()

const allocation = await measureAllocation()
report(
  'allocation',
  table(
    ['Through', ...Object.keys(allocation)],
    [['Bytes per publish', ...Object.values(allocation).map(number)]],
  ),
)

const scaling = measureScaling()
  .map(each => ({ ...each, factor: each.large / each.small }))
  .sort((a, b) => b.factor - a.factor)
const scalingTable = cases =>
  table(
    ['Graph', 'size', 'ms', 'ms at ten times the size', 'factor'],
    cases.map(({ title, size, small, large, factor }) => [
      title,
      number(size),
      small.toFixed(2),
      large.toFixed(2),
      factor.toFixed(1),
    ]),
  )
console.log(`${scalingTable(scaling)}\n`)
const median = scaling[scaling.length >> 1].factor.toFixed(1)
report(
  'scaling',
  `In time, the median factor of the ${scaling.length} cases is ${median}. The worst:\n\n${scalingTable(scaling.slice(0, 4))}`,
)
