import { number, report, table } from '../report.js'
import { measureSpeed } from '../speed.js'
import { workloads } from './workloads.js'

const libraries = ['brooklet', 'zustand', 'jotai', 'loop']

export async function reportApplication(rounds, names = Object.keys(workloads)) {
  const { speed } = await measureSpeed('./application', libraries, rounds, names)
  const rows = Object.entries(speed).map(([name, ns]) => {
    const { brooklet, ...peers } = ns
    return [
      `${workloads[name].title} (${workloads[name].unit})`,
      ...libraries.map(library => number(ns[library])),
      `${(Math.min(...Object.values(peers)) / brooklet).toFixed(2)}×`,
    ]
  })
  report('application', table(['Workload (ns per)', ...libraries, 'against the fastest'], rows))
}
