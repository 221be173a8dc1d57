import { open } from '../emitter/subscribe'
import type { Emitter, Unsubscribe } from '../emitter/types'
import { checkFunction, reject } from '../kernel/delivery/checks'
import { Sink, Source, Step } from '../kernel/delivery/shapes'
import { close, COMPLETED } from '../kernel/delivery/sink'
import { inTurn } from '../kernel/delivery/turn'
import { building } from '../kernel/runs/owner'
import { StandIn } from '../transformers/imitation'
import { collecting } from './collecting'

type Inputs<Drivers> = {
  [Name in keyof Drivers]: Drivers[Name] extends (out: never) => infer In ? In : never
}

type Outputs<Drivers> = {
  [Name in keyof Drivers]: Drivers[Name] extends (out: Emitter<infer Out>) => unknown ? Emitter<Out> : never
}

function checkOutputs(outputs: Record<string, unknown>, names: string[]): void {
  for (const name of new Set([...names, ...Object.keys(outputs ?? {})])) {
    if (!names.includes(name)) reject('run', `a driver for the output "${name}"`, undefined)
    if (!(outputs?.[name] instanceof Source))
      reject('run', `an emitter from main for the driver "${name}"`, outputs?.[name])
  }
}

/**
 * Closes the loop between a pure `main` and its drivers. A driver gets what `main` sends it, and
 * returns what `main` may read. Everything is wired before anything starts. The returned function
 * completes each driver's input, and ends the subscriptions made in `main` and the drivers.
 *
 * @example
 * const stop = run(({ clock }) => ({ clock: never(), log: pipe(clock, take(2), map(String)) }), {
 *   clock: () => periodic(1000),
 *   log: (lines: Emitter<string>) => subscribe(lines, console.log),
 * }) // logs 0, 1
 */
export function run<Drivers extends Record<keyof Drivers, (out: never) => unknown>>(
  main: (inputs: Inputs<NoInfer<Drivers>>) => Outputs<NoInfer<Drivers>>,
  drivers: Drivers,
): Unsubscribe {
  checkFunction('run', main)
  if (Object(drivers) !== drivers) reject('run', 'a record of drivers', drivers)
  const names = Object.keys(drivers) as (keyof Drivers & string)[]
  for (const name of names) checkFunction('run', drivers[name])
  const proxies = names.map(() => new StandIn())
  const subscriptions: Sink[] = []
  const endAll = () => {
    for (const proxy of proxies) proxy._aim(undefined)
    for (const proxy of proxies) proxy._current?._finish(COMPLETED)
    subscriptions.splice(0).forEach(close)
  }
  let outputs: Record<string, unknown>
  try {
    outputs = building(collecting(subscriptions), () => {
      const inputs = names.map((name, index) => [name, drivers[name](proxies[index] as never)])
      return main(Object.fromEntries(inputs))
    })
    checkOutputs(outputs, names)
  } catch (error) {
    inTurn(endAll)
    throw error
  }
  const link = new Sink(Step.Pass)
  link._onClose = endAll
  return open(
    { _attach: () => names.forEach((name, index) => proxies[index]!._aim(outputs[name] as Source)) },
    link,
  )
}
