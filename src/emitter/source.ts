import type { Sink } from './sink'
import type { Emitter } from './types'

/** Hears of each emitter and subscription that is made, while an owner is collecting them. */
export let adopt: ((made: Source | Sink) => void) | undefined

/** Runs `build` and passes all that it makes to `owner`. */
export function adopting<T>(owner: typeof adopt, build: () => T): T {
  const outer = adopt
  adopt = owner
  try {
    return build()
  } finally {
    adopt = outer
  }
}

/** What every emitter is at run time. */
export abstract class Source {
  constructor() {
    adopt?.(this)
  }

  /** Joins a sink to this emitter. It must send nothing itself: see `atStart`. */
  abstract _attach(sink: Sink): void

  /** Only an emitter with a current value has this. */
  _read?(): unknown
}

/** Gives a source its public type, which exists for the compiler alone. */
export const expose = <E extends Emitter<unknown>>(source: Source): E => source as unknown as E

class ColdSource extends Source {
  constructor(public _attach: (sink: Sink) => void) {
    super()
  }
}

/** An emitter that runs afresh for each subscriber. */
export const cold = <T>(attach: (sink: Sink) => void): Emitter<T> => expose(new ColdSource(attach))
