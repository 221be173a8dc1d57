// A table of one suite: brooklet against the fastest of some peers.
import { geometricMean, number, report, table, times } from './report.js'
import { measureSpeed } from './speed.js'

export async function reportAgainst(suite, peers, rounds) {
  const { workloads } = await import(`./${suite}/workloads.js`)
  const libraries = ['brooklet', ...peers]
  const { speed } = await measureSpeed(`./${suite}`, libraries, rounds, Object.keys(workloads))
  const ratioOf = ({ brooklet, ...others }) => Math.min(...Object.values(others)) / brooklet
  const rows = Object.entries(speed).map(([name, ns]) => [
    `${workloads[name].title} (${workloads[name].unit})`,
    ...libraries.map(library => number(ns[library])),
    times(ratioOf(ns)),
  ])
  const mean = [
    'geometric mean',
    ...libraries.map(() => ''),
    times(geometricMean(Object.values(speed).map(ratioOf))),
  ]
  report(suite, table(['Workload (ns per)', ...libraries, 'against the fastest'], [...rows, mean]))
}
