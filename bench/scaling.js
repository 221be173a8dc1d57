import { changingGraphs } from './changingGraphs.js'
import { growingGraphs } from './growingGraphs.js'
import { range } from './workloads.js'

export const scalingCases = { ...growingGraphs, ...changingGraphs }

/** Small sizes are repeated, so that both sizes do as much work. */
function time(run, size, repeats) {
  globalThis.gc()
  const start = performance.now()
  for (let repeat = 0; repeat < repeats; repeat++) run(size)
  return (performance.now() - start) / repeats
}

export function measureScaling() {
  return Object.entries(scalingCases).map(([title, [size, run]]) => {
    const repeats = Math.ceil(5000 / size)
    const rounds = range(9).map(() => [time(run, size, repeats * 10), time(run, size * 10, repeats)])
    const [small, large] = [0, 1].map(at => Math.min(...rounds.map(round => round[at])))
    return { title, size, small, large }
  })
}
