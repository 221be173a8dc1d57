import { number, report, table } from '../report.js'
import { measureSpeed } from '../speed.js'
import { workloads } from './workloads.js'

const libraries = ['brooklet', 'zustand', 'jotai', 'tanstack', 'loop']

export async function reportApplication(rounds, names = Object.keys(workloads)) {
  const { speed, heap } = await measureSpeed('./application', libraries, rounds, names)
  const rows = Object.entries(speed).map(([name, ns]) => {
    const { brooklet, ...peers } = ns
    return [
      `${workloads[name].title} (${workloads[name].unit})`,
      ...libraries.map(library => number(ns[library])),
      `${(Math.min(...Object.values(peers)) / brooklet).toFixed(2)}×`,
    ]
  })
  report('application', table(['Workload (ns per)', ...libraries, 'against the fastest'], rows))
  const entries = [heap.brooklet.entry, heap.tanstack.entry].map(number)
  report('entries', table(['Heap bytes', 'brooklet', 'tanstack'], [['a cached entry', ...entries]]))
}
