/** @module brooklet/inspect */
export { type Graph, type GraphEdge, type GraphNode, graphOf } from './graph'
export { label } from './label'
export { toMermaid } from './mermaid'
export { mountInspector } from './panel/mount'
export { trace, type TraceEvent } from './trace'
