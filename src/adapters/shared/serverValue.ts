import type { Hub } from '../../kernel/delivery/hub'
import type { StreamHub } from '../../kernel/delivery/streamHub'
import { mirror } from '../../state/derived/mirror'

const initialOf = /* @__PURE__ */ mirror(hub => (hub as StreamHub)._initial)

/** Of React's two reasons to ask for a server's value, whether it is the server, and not hydration. */
export const isServer = (): boolean => typeof document === 'undefined'

/** On the server, the current value. In a browser, which is hydrating, the one from before any change. */
export const serverValue = (stateful: Hub): unknown => (isServer() ? stateful._read() : initialOf(stateful))
