import type { GraphNode, Sink } from '../delivery/shapes'

/** Runs a computation as if some later publishes had not been made: see samples/past.ts. */
export type InPast = <T>(compute: () => T) => T

/** A node whose work must wait for everything above it. A new kind of join implements this, and calls `schedule`. */
export interface Job extends GraphNode {
  /** Whether it has been scheduled and has not yet run. */
  _isWaiting: boolean
  _isRunning: boolean
  /** While it waits: of two jobs, the one with the higher rank is due first. */
  _rank: number
  /** The round in which it last ran, or was made. To arrive in that round is to be fed back. */
  _ranIn: number
  /** The step at which it last had to make way for other jobs. */
  _yieldedAt: number
  /** Only a join that reads stored values needs `inPast`. One that keeps what was delivered has no later ones. */
  _run(inPast?: InPast): void

  /** The event that caused its oldest sample. Set only while one waits, which makes the job a sample. */
  _sampledIn?: number | undefined
  /** Called when a sample cannot be taken by the end of its event. */
  _onHeldUp?: (() => void) | undefined
  /** Of the inputs of a job with that hook, the only one that does more than store its values. */
  readonly _mainInput?: Sink | undefined
}

export const isJob = (node: GraphNode | undefined): node is Job => node?._isWaiting !== undefined
export const isWaiting = (node: GraphNode): node is Job & { _isWaiting: true } => node._isWaiting === true
export const isSample = (node: GraphNode): node is Job & { _sampledIn: number } =>
  node._sampledIn !== undefined
