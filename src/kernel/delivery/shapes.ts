// What a running graph is made of. These refer to one another, and so stand in one file that imports nothing.

/** Stands in for a value that has not come yet. It must never reach a user. */
export const NOTHING = {}

/** What every emitter is at run time. */
export abstract class Source {
  /** Joins a sink to this emitter. No value may be sent during the call: ask for that with `atStart`. */
  abstract _attach(sink: Sink): void

  /** Whether the emitter has a current value, which new subscribers get and `_read` returns. */
  _remembers?: boolean
  _read?(): unknown

  /** The owner whose build made this emitter. Only an emitter that subscribers share has one. */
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
  /** Ignores the value. This is the only falsy step. */
  Closed,
  /** Hands the value to the callback, and sends nothing downstream. */
  Call,
  Map,
  Filter,
  Scan,
  /** Sends the value downstream unchanged. */
  Pass,
  /** Hands the value to the node that this sink is an input of. */
  Feed,
  /** Like `Feed`, for an input of a derived value, which ignores the value and reads the source for itself. */
  Notify,
}

/** A callback as the kernel sees it: the public signatures have already matched its types. */
export type Callback = (value: unknown, second?: unknown) => unknown

export interface Ending {
  readonly _failed: boolean
  readonly _error?: unknown
}

/** Handles the completion or the error of a sink, which is closed by then. */
export interface EndHandler {
  (ending: Ending, sink: Sink): void
  /** Whether the handler belongs to an observer that has no `error` callback. */
  _ignoresErrors?: boolean
  /**
   * Gets an error that the watched derived value throws. With this handler the sink stays open after such a throw.
   */
  _onThrow?: (error: unknown, sink: Sink) => void
}

/** What the first sink of a chain gets its values from. */
export interface Upstream {
  /** Called when a sink has closed, to release that sink and whatever ran only for it. */
  _release(sink: Sink): void
}

/** One step of a subscription. One class for every step, so that the engine sees few shapes on the hot path. */
export class Sink {
  /** Where the sink gets its values. Set from its attachment until it closes. */
  _source: Sink | Upstream | undefined = undefined
  /**
   * The neighbours in a hub's list of subscribers, valid while `_source` is a hub. The first one's `_previous` is
   * the last one.
   */
  _previous: Sink | undefined = undefined
  _next: Sink | undefined = undefined
  /**
   * On the first sink of a chain: the newest version of the source that the sink has had, or came too late for. A
   * source that is no hub counts as version 0, and sets this to -1 until it starts.
   */
  _seen = 0
  _onClose: ((sink: Sink) => void) | undefined = undefined
  /** Free for the code that made the sink. A step of a pipe keeps that pipe here. */
  _key: unknown = undefined
  /** The owner that may pause this subscription. Everything that the subscription starts has the same owner. */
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
  /**
   * The node whose `_marks` list has this input: its own node while it is stale, and the node above while it is
   * clean.
   */
  _markedAt: GraphNode | undefined
  _previousMark: Edge | undefined
  _nextMark: Edge | undefined
  /**
   * Called on a node's first mark when that node changes. As a method, it keeps marks.ts out of a bundle that has
   * no inputs.
   */
  _noteChange(node: GraphNode): void
}

/**
 * Anything that has inputs: a hub, a job, or both. While a node is scheduled or has a stale input, none of its
 * outputs is clean.
 */
export interface GraphNode extends Upstream {
  /** The node's open inputs, oldest first. */
  _firstInput: Edge | undefined
  /** Either the node's stale inputs, or the clean inputs of other nodes that it feeds. A node never has both. */
  _marks: Edge | undefined
  /** The number of the last walk that visited this node. */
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
  /** While the owner is paused, nothing outside its graph may refer to that graph, or run for it. */
  readonly _isPaused: boolean
  /** Lets the owner attach one of its sinks to a hub or a shared emitter by itself. Returns true if it does so. */
  _gates(source: Source, sink: Sink): boolean
  /** Runs an action, such as setting a timer or taking an answer, as soon as the owner is not paused. */
  _whenLive(action: () => void): void
}

export interface Builder {
  _adopt(made: Source | Sink): void
  /** Wraps a function that the build hands over, such as that of a batch, so that it counts as part of the build. */
  _carry?<F extends (value: never) => unknown>(action: F): F
  /** Lets the builder make a connection by itself. If it does, this returns the sink that closes the connection. */
  _connects(target: Source, source: Source, makeInput: (hold: Hold) => Sink): Sink | undefined
}

/** Makes a write now, or keeps it for later. */
export type Hold = (write: () => void) => void
