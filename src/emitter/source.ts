import type { Sink } from './sink'
import type { Emitter } from './types'

/** Each emitter and subscription that is made goes in here, while an owner is collecting them. */
export let adopted: (Source | Sink)[] | undefined

/** Runs `build`, and adds all that it makes to `made` and to the list of any outer owner. */
export function adopting<T>(made: (Source | Sink)[], build: () => T): T {
  const outer = adopted
  adopted = made
  try {
    return build()
  } finally {
    adopted = outer
    for (const each of made) outer?.push(each)
  }
}

/** What every emitter is at run time. */
export abstract class Source {
  constructor() {
    adopted?.push(this)
  }

  /** Joins a sink to this emitter. It must send nothing itself: see `atStart`. */
  abstract _attach(sink: Sink): void

  /** Whether it has a current value, which it gives to new subscribers and returns from `_read`. */
  _remembers?: boolean
  _read?(): unknown
}

/** Gives a source its public type, which exists for the compiler alone. */
export const expose = <E extends Emitter<unknown>>(source: Source): E => source as unknown as E

export class ColdSource extends Source {
  constructor(public _attach: (sink: Sink) => void) {
    super()
  }
}

/** An emitter that runs afresh for each subscriber. */
export const cold = <T>(attach: (sink: Sink) => void): Emitter<T> => expose(new ColdSource(attach))
