import type { GraphNode, Sink } from '../delivery/shapes'

/** Runs a computation as if some later publishes had not been made: see samples/past.ts. */
export type InPast = <T>(compute: () => T) => T

/** A node whose work must wait for everything above it. A new kind of join implements this, and calls `schedule`. */
export interface Job extends GraphNode {
  /** Whether the job has been scheduled, and has not yet run. */
  _isWaiting: boolean
  _isRunning: boolean
  /** Orders the scheduled jobs: the one with the higher rank runs first. */
  _rank: number
  /**
   * The round in which the job last ran, or was made. If it is scheduled again in that round, that counts as
   * feedback.
   */
  _ranIn: number
  /** The step at which other jobs were last put in front of this one. */
  _yieldedAt: number
  /**
   * Only a join that reads its inputs' stored values needs `inPast`. A join that keeps the delivered values has
   * none from later events.
   */
  _run(inPast?: InPast): void

  /** The event that caused the job's oldest pending sample. A job for which this is set is called a sample. */
  _sampledIn?: number | undefined
  /** Called when a sample cannot be taken by the end of its event. */
  _onHeldUp?: (() => void) | undefined
  /** For a job with `_onHeldUp`: the input that triggers samples. Its other inputs only store their values. */
  readonly _mainInput?: Sink | undefined
}

export const isJob = (node: GraphNode | undefined): node is Job => node?._isWaiting !== undefined
export const isWaiting = (node: GraphNode): node is Job & { _isWaiting: true } => node._isWaiting === true
export const isSample = (node: GraphNode): node is Job & { _sampledIn: number } =>
  node._sampledIn !== undefined
