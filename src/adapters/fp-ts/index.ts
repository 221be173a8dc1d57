/** @module brooklet/fp-ts */
export {
  distinct,
  fold,
  fromEither,
  fromIO,
  fromOption,
  fromTask,
  fromTaskEither,
  rethrow,
  toEither,
  toTaskEither,
} from './bridges'
export { apS, bind, bindTo, Do } from './doNotation'
export { mapLeft, mapRight, switchMapRight } from './eithers'
export { compact, filter, filterMap, partition, partitionMap, separate } from './filtering'
export { alt, ap, flatMap, lift, map, of, zero } from './functions'
export {
  Alt,
  Applicative,
  Apply,
  Compactable,
  Filterable,
  FromIO,
  FromTask,
  Functor,
  getMonoid,
  Pointed,
  URI,
  Zero,
} from './instances'
export { sequenceArray, traverseArray } from './traverse'
