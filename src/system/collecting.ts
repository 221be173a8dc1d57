import { type Builder, Sink } from '../kernel/delivery/shapes'
import { turn } from '../kernel/delivery/turn'

/** Notes each subscription that is made while `isOwn` holds, and leaves the rest to any builder that is at work already. */
export function collecting(subscriptions: Sink[], isOwn = () => true): Builder {
  const outer = turn._builder
  return {
    _adopt(made) {
      if (made instanceof Sink && isOwn()) subscriptions.push(made)
      outer?._adopt(made)
    },
    _carry: action => outer?._carry?.(action) ?? action,
    _connects(...connection) {
      const handle = outer?._connects(...connection)
      if (handle && isOwn()) subscriptions.push(handle)
      return handle
    },
  }
}
