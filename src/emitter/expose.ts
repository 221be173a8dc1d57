import type { Sink } from '../kernel/delivery/sink'
import { ColdSource, type Source } from '../kernel/delivery/source'
import type { Emitter } from './types'

/** Gives a source its public type, which exists for the compiler alone. */
export const expose = <E extends Emitter<unknown>>(source: Source): E => source as unknown as E

/** An emitter that runs afresh for each subscriber. */
export const cold = <T>(attach: (sink: Sink) => void): Emitter<T> => expose(new ColdSource(attach))
