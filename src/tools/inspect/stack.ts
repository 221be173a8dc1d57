import { publish } from '../../emitter/stream'
import { checkOptions, reject } from '../../kernel/delivery/checks'

/** The options of `trace` and of the panel. */
export interface InspectOptions {
  /** Notes the call stack of each publish, which says what code has made it. It costs nothing while it is off. */
  stack?: boolean | undefined
}

export function wantsStack(caller: string, options: InspectOptions = {}): boolean {
  checkOptions(caller, options)
  const { stack = false } = options
  return typeof stack === 'boolean' ? stack : reject(caller, 'true or false as stack', stack)
}

/** Enough to reach users' code from deep inside the library. */
const FRAMES = 40

type Engine = {
  stackTraceLimit?: number | undefined
  captureStackTrace?(holder: object, below: unknown): void
}

/** The frames from the caller of `publish` down. Where there is none, or the engine cannot cut there, it is all of them. */
export function captureStack(isPublish: boolean): string {
  const engine = Error as Engine
  const limit = engine.stackTraceLimit
  const framesOf = ({ stack = '' }: Error) => stack.match(/(?<=^ +)at .*|^.*@.*/gm)?.join('\n') ?? ''
  engine.stackTraceLimit = FRAMES
  try {
    const holder = new Error()
    if (isPublish) engine.captureStackTrace?.(holder, publish)
    return framesOf(holder) || framesOf(new Error())
  } finally {
    engine.stackTraceLimit = limit
  }
}
