/** @module brooklet/urx */
// Names exported below take the place of the main entry's.
export * from '../../index'
export { combineLatest, distinctUntilChanged, duc, reset, withLatestFrom } from './behaviours'
export {
  always,
  call,
  compose,
  curry1to0,
  curry2to1,
  isDefined,
  joinProc,
  noop,
  prop,
  tap,
  thrush,
} from './helpers'
export type {
  AnySystemSpec,
  Proc,
  SpecResults,
  SR,
  Subscription,
  System,
  SystemConstructor,
  SystemSpec,
  SystemSpecs,
  Unsubscribe,
} from './types'
