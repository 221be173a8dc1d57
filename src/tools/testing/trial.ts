// What the checks share. A check returns what went wrong, or nothing.
import type { Emitter } from '../../index'
import { type Output, Rig, type Subject } from './rig'
import { show } from './show'

export type Fault = string | undefined

export function withRig<T>(
  subject: Subject,
  use: (rig: Rig) => T,
  follow?: (other: Emitter<number>) => Emitter<number>,
): T {
  const rig = new Rig(subject, follow)
  try {
    return use(rig)
  } finally {
    rig.dispose()
  }
}

/** Tries something after each step of the script, each time on a new rig, until it finds a fault. */
export function atEveryStep(subject: Subject, attempt: (rig: Rig, steps: number) => Fault): Fault {
  const length = withRig(subject, rig => rig.script().length)
  for (let steps = 0; steps <= length; steps++) {
    const fault = withRig(subject, rig => attempt(rig, steps))
    if (fault) return fault
  }
}

export const differ = (what: string, actual: string[], expected: string[]): Fault =>
  show(actual) === show(expected)
    ? undefined
    : `${what} got "${actual.join(' ')}" in place of "${expected.join(' ')}"`

export function playAlone(subject: Subject): Output {
  return withRig(subject, rig => {
    const output = rig.watch()
    rig.play()
    return output
  })
}
