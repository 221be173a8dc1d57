// An entry whose value is an array of pages. It makes two kinds of request, never both at once:
// a load, which fetches all its pages afresh, and the request for one more page.
import { firstValue } from '../../emitter/promises'
import type { Emitter } from '../../emitter/types'
import type { Ending } from '../../kernel/delivery/shapes'
import { failure } from '../../kernel/delivery/sink'
import { stopAtOnce } from '../../kernel/runs/lingering'
import { type InnerContext, toInput } from '../../pipe/inner'
import { Failure, LoadKind } from '../../state/resource/entry'
import { type EntryEvent, On, type PageStep } from '../../state/resource/events'
import { Request } from '../../state/resource/request'
import { isThenable } from '../../support/plain'
import { type EntryOwner, QueryEntry } from '../cache/queryEntry'
import { type Layer, layersIfAny } from '../changes/layers'

export interface Paging {
  readonly _loadPage: (key: unknown, cursor: unknown, context: InnerContext) => unknown
  readonly _first: unknown
  readonly _nextCursor: (lastPage: unknown) => unknown
}

/** A `loadMore` that is not over. */
class More {
  _resolve!: () => void
  readonly _promise = new Promise<void>(resolve => (this._resolve = resolve))
  /** Set if the entry had no page and no load, so that its first page is all that was asked for. */
  _isFirstPage = false
  /** The request for the page, while it is in flight. The fields below say how the entry stood when that began. */
  _request: Request | undefined = undefined
  _loadedBefore: unknown[] = []
  _baseBefore: unknown[] = []
  _foldedBefore: Layer[] = []
}

export class PagedEntry extends QueryEntry {
  _more: More | undefined = undefined
  /** Whether the failure is that of a further page, so that the pages are not out of date. */
  _hasPageFailed = false

  constructor(
    cache: EntryOwner,
    text: string,
    readonly _paging: Paging,
  ) {
    super(cache, text)
  }

  override _canHold(value: unknown): boolean {
    return Array.isArray(value)
  }

  _pages(): unknown[] {
    return this._hasValue() ? (this._loaded as unknown[]) : []
  }

  /**
   * Returns `[cursor]` for the page after these, or `undefined` at the end. The array is needed since the first
   * cursor may be `null`.
   */
  _cursorAfter(pages: unknown[]): [unknown] | undefined {
    const { _first: first, _nextCursor: next } = this._paging
    const cursor = pages.length ? (next(pages.at(-1)) ?? undefined) : undefined
    return !pages.length ? [first] : cursor === undefined ? undefined : [cursor]
  }

  _isAtEnd(): boolean {
    try {
      return !this._cursorAfter(this._pages())
    } catch {
      // The request for the page runs into the same error, and fails with it.
      return false
    }
  }

  _requestPage([cursor]: [unknown], context: InnerContext): unknown {
    const { _loadPage: loadPage } = this._paging
    return loadPage(this._copyOfKey(), cursor, context)
  }

  override async _callLoad(context: InnerContext): Promise<unknown[]> {
    const { signal } = context
    const pages: unknown[] = []
    for (
      let cursor;
      !signal.aborted && pages.length < (this._pages().length || 1) && (cursor = this._cursorAfter(pages));
    ) {
      const page = this._requestPage(cursor, context)
      pages.push(
        await (isThenable(page)
          ? page
          : firstValue(toInput('pagedQuery', page) as unknown as Emitter<unknown>, { signal })),
      )
    }
    return pages
  }

  _isPageDue(): boolean {
    return !!this._more && !this._more._request && !super._isInFlight() && this._hasValue()
  }

  override _isInUse(): boolean {
    return !!this._more || super._isInUse()
  }

  override _isInFlight(): boolean {
    return !!this._more?._request || super._isInFlight()
  }

  override _isAboutToLoad(): boolean {
    if (!this._more) return super._isAboutToLoad()
    // `loadMore` needs no subscriber. For an entry with no page, the next page is the first load.
    return this._hasValue() ? this._isPageDue() : this._isDue && !this._isBlocked()
  }

  override _isLoading(): boolean {
    return !!this._more || super._isLoading()
  }

  override _start(): void {
    if (!this._isPageDue()) return super._start()
    const request = new Request()
    const step = (step: PageStep) =>
      this._more?._request === request && this._handle({ _type: On.Paged, _step: step, _reason: 'loadMore' })
    this._handle({ _type: On.Paged, _step: request, _reason: 'loadMore' })
    request._send(
      this,
      context => this._requestPage(this._cursorAfter(this._pages())!, context),
      page => step({ page }),
      ending =>
        step(ending._failed ? ending : failure(new Error('pagedQuery: the load completed without a value'))),
    )
  }

  override _handle(event: EntryEvent): void {
    const more = this._more
    const request = more?._request
    super._handle(event)
    if (more && more !== this._more) more._resolve()
    const hasEnded = event._type === On.Paged && (event._step as Ending)._failed
    if (request && request !== this._more?._request && !hasEnded) stopAtOnce(() => request._drop())
  }

  override _reduce(event: EntryEvent): void {
    const type = event._type
    const more = this._more
    if (type === On.Paged) this._reducePageStep(event._step)
    else if (type === On.Forgotten || type === On.Stopped) this._more = undefined
    // The page in flight would follow pages that have been replaced, so it is requested again.
    else if (type === On.Primed && more) more._request = undefined
    else if (type === On.Started) this._hasPageFailed = false
    super._reduce(event)
    if (!this._more || this._more._request) return
    const isOver = this._hasValue()
      ? this._more._isFirstPage || (this._isPageDue() && this._isAtEnd())
      : !!this._failure
    if (isOver) this._more = undefined
  }

  _reducePageStep(step: PageStep): void {
    if (step === 'asked') return this._ask()
    const more = this._more!
    if (step instanceof Request) {
      more._request = step
      more._loadedBefore = this._pages()
      more._baseBefore = (layersIfAny(this)?._base ?? this._pages()) as unknown[]
      more._foldedBefore = [...(layersIfAny(this)?._folded ?? [])]
      // A refresh that has failed is still owed.
      if (this._failure && !this._hasPageFailed) this._expire(true)
      this._failure = undefined
      return
    }
    this._more = undefined
    this._hasPageFailed = !('page' in step)
    if ('page' in step) this._append(more, step.page)
    else {
      this._failure = new Failure(step._error)
      this._loadKind = LoadKind.Refresh
    }
  }

  _ask(): void {
    // A `loadMore` keeps the load running, although the last subscriber has just left.
    clearTimeout(this._stopTimer)
    const more = (this._more ??= new More())
    if (this._hasValue() || this._request) return
    more._isFirstPage = true
    this._expire(false)
  }

  /** Adds the page to the pages as they were, so that what was patched or saved meanwhile goes on all of them once. */
  _append(more: More, page: unknown): void {
    const loaded = [...more._loadedBefore, page]
    const base = more._baseBefore === more._loadedBefore ? loaded : [...more._baseBefore, page]
    this._loaded = layersIfAny(this)?._extend(loaded, base, more._foldedBefore) ?? loaded
  }
}
