import { ColdSource, type Sink, type Source } from '../kernel/delivery/shapes'
import type { Emitter } from './types'

/** Gives a source its public type, which exists for the compiler alone. */
export const expose = <E extends Emitter<unknown>>(source: Source): E => source as unknown as E

/** An emitter that runs afresh for each subscriber. */
export const cold = <T>(attach: (sink: Sink) => void): Emitter<T> => expose(new ColdSource(attach))
