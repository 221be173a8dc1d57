/** @module brooklet/testing */
export { checkOperator, type CheckOptions } from './checkOperator'
export type { Clock } from './rig'
export type { CheckName } from './contract'
export { type MarbleHelpers, marbles } from './marbles/marbles'
export { record, type Recording } from './record'
