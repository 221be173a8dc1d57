import { Relay } from '../delivery/hub'
import type { Sink } from '../delivery/shapes'
import { shallow } from './shallow'

/**
 * `_onLeave` is called when a hub loses a subscriber but keeps others. It is set while those others could all be
 * part of a cycle.
 */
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

  /** Unsubscribes from the hub's inputs. Safe to call twice. */
  abstract _stop(): void
}
