// What a commit does to streams, in order: graphs that it has replaced or removed are released, and then
// all its new props are published as one change. Insertion effects only note these, as they may not
// cause a render; the first layout effect of ours carries them out.
import { batch } from '../../index'
import type { StreamHub } from '../../kernel/delivery/streamHub'
import type { OwnedGraph } from '../../system/ownedGraph'

export const retired = /* @__PURE__ */ new Set<OwnedGraph>()
export const newProps = /* @__PURE__ */ new Map<StreamHub, unknown>()

export function finishCommit(): void {
  if (!retired.size && !newProps.size) return
  batch(() => {
    for (const graph of retired) graph._dispose()
    retired.clear()
    for (const [stream, value] of newProps) if (!Object.is(stream._value, value)) stream._write(value)
    newProps.clear()
  })
}
