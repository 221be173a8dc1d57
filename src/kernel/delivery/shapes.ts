// What a running graph is made of. These refer to one another, and so stand in one file that imports nothing.

/** Stands in for a value that has not come yet. It must never reach a user. */
export const NOTHING = {}

/** What every emitter is at run time. */
export abstract class Source {
  /** Joins a sink to this emitter. It must send nothing itself: see `atStart`. */
  abstract _attach(sink: Sink): void

  /** Whether it has a current value, which it gives to new subscribers and returns from `_read`. */
  _remembers?: boolean
  _read?(): unknown

  /** On an emitter that subscribers share: the owner in whose build it was made. */
  _owner?: Owner | undefined

  /** Vue makes no proxy of an object with a tag of its own, and another copy of brooklet knows an emitter by it. */
  get [Symbol.toStringTag](): string {
    return 'Emitter'
  }

  /** valtio makes no proxy of an object that has this key. It is `undefined`, so an emitter is still no iterable. */
  get [Symbol.iterator](): void {
    return
  }
}

/** An emitter with no input, which runs afresh for each subscriber. */
export class ColdSource extends Source {
  constructor(public _attach: (sink: Sink) => void) {
    super()
  }
}

/** What a sink does with a value. */
export const enum Step {
  /** Nothing. This is the only falsy step. */
  Closed,
  /** Hands it to the callback, which takes over from there. */
  Call,
  Map,
  Filter,
  Scan,
  /** Sends it downstream unchanged. */
  Pass,
  /** Hands it to the node that this sink is an input of. */
  Feed,
  /** The same, for a derived value, which takes it only as a sign to read. */
  Notify,
}

/** A callback as the kernel sees it: the public signatures have already matched its types. */
export type Callback = (value: unknown, second?: unknown) => unknown

export interface Ending {
  readonly _failed: boolean
  readonly _error?: unknown
}

/** Takes over the end of a sink, which is closed by then. */
export interface EndHandler {
  (ending: Ending, sink: Sink): void
  /** Whether it stands for an observer that takes no errors. */
  _isCareless?: boolean
  /** Set if the sink is to outlive a throw in the derived value that it watches. It gets the error. */
  _onThrow?: (error: unknown, sink: Sink) => void
}

/** What the first sink of a chain gets its values from. */
export interface Upstream {
  /** The sink has closed: let go of it, and of all that ran for it alone. */
  _release(sink: Sink): void
}

/** One step of a subscription. One class for every step, so that the engine sees few shapes on the hot path. */
export class Sink {
  /** Set from attachment until it closes. */
  _source: Sink | Upstream | undefined = undefined
  /** Neighbours among the subscribers of a hub. Valid while `_source` is one. Before the first comes the last. */
  _previous: Sink | undefined = undefined
  _next: Sink | undefined = undefined
  /**
   * On the first sink of a chain: the newest version of its source that it has had, or has no claim
   * to. A source that is no hub is at version 0, and holds this below that until it starts.
   */
  _seen = 0
  _onClose: ((sink: Sink) => void) | undefined = undefined
  /** What its maker knows it by. For a step of a pipe, that is the pipe. */
  _key: unknown = undefined
  /** Who may pause this subscription. Everything that it starts has the same owner. */
  _owner: Owner | undefined
  /** On an input: the node that it leads into. */
  declare readonly _node?: GraphNode

  constructor(
    public _step: Step,
    public _callback?: Callback,
    /** Where results, ends and the callback's errors go. A subscriber has none. */
    public _downstream?: Sink,
    public _onEnd?: EndHandler,
    /** The running result. Valid for `Step.Scan`. */
    public _result?: unknown,
  ) {
    this._owner = _downstream?._owner
  }
}

/** An input, as the walks of joins/ see it. */
export interface Edge extends Sink {
  readonly _node: GraphNode
  /** Neighbours among its node's inputs. The first one's `_previousInput` is the last one. */
  _previousInput: Edge
  _nextInput: Edge | undefined
  /** Whose marks it is among: its own node's if it is stale, those of the node above if it is clean. */
  _markedAt: GraphNode | undefined
  _previousMark: Edge | undefined
  _nextMark: Edge | undefined
  /** Called on a node's first mark as the node changes, so that a bundle with no inputs has no marks. */
  _noteChange(node: GraphNode): void
}

/** Whatever has inputs: a hub, a job, or both. While it waits, or has a stale input, none of its outputs is clean. */
export interface GraphNode extends Upstream {
  /** All its open inputs, oldest first. */
  _firstInput: Edge | undefined
  /** Its stale inputs, or else the clean inputs of other nodes that it feeds. It never has both. */
  _marks: Edge | undefined
  /** The last walk that came here. */
  _visit: number
  _owner: Owner | undefined
  _receive?(value: unknown, input: Sink): void

  // Only a hub has these: see hub.ts.
  _version?: number
  _isBusy?: boolean
  _backlog?: unknown
  _onChange?: unknown

  // Only a job has these: see joins/job.ts.
  _isWaiting?: boolean
  _sampledIn?: number | undefined
}

/** Each sink and node has the owner of the subscription that started it, however much later that was. */
export interface Owner {
  /** While set, nothing outside the graph may refer to it or run for it. */
  readonly _isPaused: boolean
  /** Says whether it has taken over attaching one of its sinks to a hub or a shared emitter. */
  _gates(source: Source, sink: Sink): boolean
  /** Runs an action, which sets a timer or takes an answer, as soon as it is not paused. */
  _whenLive(action: () => void): void
}

export interface Builder {
  _adopt(made: Source | Sink): void
  /** Wraps a function that the build hands over, such as that of a batch, so that it counts as part of the build. */
  _carry?<F extends (value: never) => unknown>(action: F): F
  /** May take over a connection, and then returns the sink that stands for it. */
  _connects(target: Source, source: Source, makeInput: (hold: Hold) => Sink): Sink | undefined
}

/** Makes a write now, or keeps it for later. */
export type Hold = (write: () => void) => void
