// The kernel's side of ownership. system/ownedGraph.ts has the owner.
import type { Builder, Owner } from '../delivery/shapes'
import { turn } from '../delivery/turn'

export function building<T>(builder: Builder | undefined, build: () => T): T {
  const outer = turn._builder
  turn._builder = builder
  try {
    return build()
  } finally {
    turn._builder = outer
  }
}

export const whenLive = (owner: Owner | undefined, action: () => void): void =>
  owner ? owner._whenLive(action) : action()
