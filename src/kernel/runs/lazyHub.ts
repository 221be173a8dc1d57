import { Relay } from '../delivery/hub'
import type { Sink } from '../delivery/shapes'
import { shallow } from './shallow'

/** `_onLeave` hears of a hub that loses a subscriber but keeps others. Set while a cycle could be all of those. */
export const cycles: { _onLeave: ((hub: LazyHub) => void) | undefined } = { _onLeave: undefined }

function afterLeave(hub: LazyHub): void {
  if (hub._first === undefined) hub._onDeserted()
  else cycles._onLeave?.(hub)
}

/** A hub that listens to its inputs only while it is watched. */
export abstract class LazyHub extends Relay {
  override _release(sink: Sink): void {
    super._release(sink)
    shallow(afterLeave, this)
  }

  _onDeserted(): void {
    this._stop()
  }

  /** Lets go of its inputs. It may be called again. */
  abstract _stop(): void
}
