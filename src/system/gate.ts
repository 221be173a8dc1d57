import { Input } from '../kernel/input'
import { Relay } from '../kernel/relay'
import type { SharedSource } from '../kernel/sharedRun'
import { close, end, send, type Sink, type Upstream } from '../kernel/sink'
import { NOTHING, type Source } from '../kernel/source'
import { atSourceStart } from '../kernel/wiring'
import { sendOutcome } from '../state/outcome'
import { shallowEqual } from '../state/shallowEqual'

/** What a gate needs of its graph. */
export interface Gated {
  /** Its gates, each until its sink closes. */
  readonly _openings: Set<Gate>
  /** What has come in and must wait. Set only while values are to be held. */
  readonly _held: (() => void)[] | undefined
}

/** Where an owned graph listens to the outside. It can be taken off and put back with all below it intact. */
export class Gate implements Upstream {
  /** Set only while it is connected, to the source or to a stand-in for it. */
  _link: Relay | undefined = undefined
  _isStandingIn = false
  /** The value that the sink has had and that its source would replay, if there is one. */
  _given: unknown = NOTHING

  constructor(
    readonly _graph: Gated,
    readonly _source: Source,
    readonly _sink: Sink,
  ) {
    _sink._source = this
    _graph._openings.add(this)
  }

  _release(): void {
    this._graph._openings.delete(this)
  }

  /** Gives the sink an outcome without listening for more. */
  _readOnce(read: () => unknown): void {
    atSourceStart(this._sink, () => sendOutcome(this._sink, (this._given = read())))
  }

  _replays(): boolean {
    return !!(this._source._remembers || (this._source as SharedSource)._current?._remembers)
  }

  /** Needs a graph to be under attachment. */
  _connect(to = this._source): void {
    const { _sink: sink, _graph: graph } = this
    // A new run of a join makes a new tuple.
    const same = (this._source as SharedSource)._kind === 'combineLatest' ? shallowEqual : Object.is
    const link = (this._link = new Relay(sink, this._given, same))
    const isNews = link._callback!
    this._isStandingIn = to !== this._source
    link._owner = undefined
    link._onClose = () => this._release()
    link._onEnd = ending => (graph._held ? graph._held.push(() => end(sink, ending)) : end(sink, ending))
    link._callback = value => {
      this._given = this._isStandingIn || this._replays() ? value : NOTHING
      if (!isNews(value)) return false
      graph._held?.push(() => send(sink, value))
      return !graph._held
    }
    to._attach(link)

    let below: Sink | undefined = sink
    while (below && !(below instanceof Input)) below = below._downstream
    if (below?._step) below._markStale()
  }

  /** Once a source that replays nothing has started, what it sends is news, even if it is the same. */
  _expectNoReplay(): void {
    if (this._link && !this._replays() && (this._source as SharedSource)._kind === 'share') {
      this._link._given = this._given = NOTHING
    }
  }

  _disconnect(): void {
    const link = this._link
    if (!link?._step) return
    this._link = link._onClose = undefined
    this._sink._source = this
    close(link)
  }
}
