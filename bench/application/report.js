import { number, report, table } from '../report.js'
import { measureSpeed } from '../speed.js'
import { workloads } from './workloads.js'

const libraries = ['brooklet', 'zustand', 'jotai', 'tanstack', 'loop']

export async function reportApplication(rounds) {
  const names = Object.keys(workloads)
  const wiringOf = name => workloads[name].wiring ?? name
  const [speed, heap] = [{}, {}]
  // In fresh processes for each kind of work, or else one library's cache would slow down its hooks' collections.
  for (const wiring of new Set(names.map(wiringOf))) {
    const measured = await measureSpeed(
      './application',
      libraries,
      rounds,
      names.filter(name => wiringOf(name) === wiring),
    )
    Object.assign(speed, measured.speed)
    Object.assign(heap, measured.heap)
  }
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
