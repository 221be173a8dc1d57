import type { Hub } from '../../kernel/hub'
import type { StreamHub } from '../../kernel/streamHub'
import { mirror } from '../../state/mirror'

const initialOf = /* @__PURE__ */ mirror(hub => (hub as StreamHub)._initial)

/** On the server, the current value. In a browser, which is hydrating, the one from before any change. */
export const serverValue = (stateful: Hub): unknown =>
  typeof document === 'undefined' ? stateful._read() : initialOf(stateful)
