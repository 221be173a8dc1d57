import type { Emitter, Operator } from '../../index'
import { checkDuration, checkFunction, reject } from '../../kernel/delivery/checks'
import { type CheckName, checks } from './contract'
import type { Clock, Subject } from './rig'
import { show } from './show'
import { playAlone } from './trial'

/**
 * The options of `checkOperator`.
 *
 * @example
 * const forTexts = (clock: Clock): CheckOptions<string> => ({ clock, values: ['a', 'b', 'b'] })
 */
export interface CheckOptions<In> {
  /** The fake clock of the test, already installed. */
  clock: Clock
  /** Values that the operator accepts: 1, 2, 2, 3 by default. */
  values?: readonly In[]
  /** The ms after which its timers have all fired: 1,000 by default. */
  settleTime?: number
  /** Adds the `glitch` check, for an operator that must not show one input's change without the other's. */
  join?: boolean
  /** Adds the `lossless` check, for an operator that must still send a value which waits when its source completes. */
  lossless?: boolean
  /** Checks that do not apply, each with the reason. */
  exempt?: Partial<Record<CheckName, string>>
}

function findFault(check: (subject: Subject) => string | undefined, subject: Subject): string | undefined {
  try {
    return check(subject)
  } catch (error) {
    return `it threw ${show(error)}`
  }
}

/**
 * Runs an operator through the contract, and throws a report that names each check it broke. `make`
 * returns the operator. It gets a second input, `other`, which the checks drive and watch for leaks.
 *
 * @example
 * const testTakeUntil = (clock: Clock) => checkOperator(other => takeUntil(other), { clock })
 */
export function checkOperator<In = number>(
  make: (other: Emitter<number>) => Operator<In, unknown>,
  options: CheckOptions<In>,
): void {
  checkFunction('checkOperator', make)
  const { clock, values = [1, 2, 2, 3], settleTime = 1000, join, lossless, exempt = {} } = { ...options }
  if (!clock?.advance || !clock.pending) reject('checkOperator', 'a clock with advance and pending', clock)
  if (!values.length) reject('checkOperator', 'at least one sample value', 0)
  checkDuration('checkOperator', settleTime)
  for (const [name, reason] of Object.entries(exempt)) {
    if (!Object.hasOwn(checks, name))
      reject('checkOperator', `one of ${Object.keys(checks).join(', ')}`, name)
    if (typeof reason !== 'string' || !reason) reject('checkOperator', `a reason to skip ${name}`, reason)
  }
  const subject = { make, values, clock, settleTime } as Subject

  // An operator that fails on the samples would pass most checks without being tried.
  const { end, hasTimedOut } = playAlone(subject)
  if (typeof end === 'object' && !hasTimedOut) {
    throw new Error(
      `checkOperator: the operator failed on the sample values with ${show(end.error)}. Pass values that it accepts`,
      {
        cause: end.error,
      },
    )
  }

  // An operator that takes errors on purpose takes those of both inputs.
  const isWaived = (name: string) =>
    name in exempt ||
    (name === 'glitch' && !join) ||
    (name === 'lossless' && !lossless) ||
    (name === 'otherError' && 'error' in exempt)
  const faults = Object.entries(checks).flatMap(([name, [check, remedy]]) => {
    const fault = !isWaived(name) && findFault(check, subject)
    return fault ? [`- ${name}: ${fault}. To mend it, ${remedy}.`] : []
  })
  if (faults.length) throw new Error(['checkOperator: the operator broke the contract', ...faults].join('\n'))
}
