import { publish } from '../../emitter/stream'
import { checkFlag, checkOptions } from '../../kernel/delivery/checks'
import { forget } from '../../query/cache/forget'
import { hydrate } from '../../query/cache/hydration'
import { invalidate } from '../../query/cache/invalidate'
import { prime } from '../../query/cache/prime'
import { makeCall } from '../../query/changes/mutation'
import { optimistic } from '../../query/changes/optimistic'
import { patch } from '../../query/changes/patch'
import { loadMore } from '../../query/pages/pagedQuery'
import { update } from '../../state/update'

/** The options of `trace` and of the panel. */
export interface InspectOptions {
  /** Notes the call stack of each publish, which says what code has made it. It costs nothing while it is off. */
  stack?: boolean | undefined
}

export function wantsStack(caller: string, options: InspectOptions = {}): boolean {
  checkOptions(caller, options)
  const { stack = false } = options
  checkFlag(caller, 'stack', stack)
  return stack
}

/** Enough to reach users' code from deep inside the library, where a stack cannot be cut. */
const FRAMES = 40

type Engine = {
  stackTraceLimit?: number | undefined
  captureStackTrace?(holder: object, below: unknown): void
}

/** The functions by which users' code changes a stream or an entry. */
const writers = [publish, update, makeCall, patch, prime, optimistic, invalidate, forget, hydrate, loadMore]

/** The frames below the innermost call of `writer`. There are none if it is not running. */
function framesBelow(writer?: unknown): string[] {
  const holder = new Error()
  if (writer) (Error as Engine).captureStackTrace?.(holder, writer)
  return holder.stack?.match(/(?<=^ +)at .*|^.*@.*/gm) ?? []
}

/** The frames from the code that has called a writer. With no such call, or an engine that cannot cut a stack, all frames. */
export function captureStack(): string {
  const engine = Error as Engine
  const limit = engine.stackTraceLimit
  engine.stackTraceLimit = 5 * FRAMES
  try {
    // The innermost writer has the most frames below it.
    const frames = writers.map(framesBelow).reduce((most, each) => (each.length > most.length ? each : most))
    return (frames.length ? frames : framesBelow()).slice(0, FRAMES).join('\n')
  } finally {
    engine.stackTraceLimit = limit
  }
}
