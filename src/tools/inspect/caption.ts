// What the panel and Mermaid write on a node.
import type { State } from '../../state/resource/group'
import { brief, shorten } from './brief'
import type { GraphNode } from './graph'

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

function durationOf(ms: number): string {
  const seconds = Math.max(0, Math.floor(ms / 1000))
  return seconds < 120 ? `${seconds} s` : `${Math.floor(seconds / 60)} min`
}

/** The state of a resource or of a query's entry. */
export const loadStateOf = ({ kind, value }: GraphNode): State | undefined =>
  kind === 'resource' || kind === 'query' ? (value as State | undefined) : undefined

function heldBy(node: GraphNode, length: number): string {
  if ('error' in node) return `✗ ${brief(node.error, length)}`
  const state = loadStateOf(node)
  if (!state) return 'value' in node ? brief(node.value, length) : ''
  const { age, layers, changes } = node
  const saved = changes?.filter(({ status }) => status === 'saved').length
  const facts = [
    state.status,
    age !== undefined && `${durationOf(age)} old`,
    layers && counted(layers, 'layer') + (saved ? ` (${saved === layers ? '' : `${saved} `}saved)` : ''),
  ]
  return facts.filter(Boolean).join(', ')
}

/** A node's name, and what it holds or how it ended. */
export function captionOf(node: GraphNode, length: number): [title: string, detail: string] {
  const held = heldBy(node, length)
  const detail = node.status === 'completed' ? `${held} (completed)`.trim() : held
  return [
    shorten(node.name ?? node.step ?? node.kind, length),
    detail || (node.name === undefined ? '' : node.kind),
  ]
}

export type Group = NonNullable<GraphNode['group']>

export const titleOf = ({ kind, name }: Group): string =>
  kind === 'keyed' ? `rows of ${name ?? 'a list'}` : `${kind} ${name ?? ''}`.trim()

/** Each group with its members. */
export function groupsOf(nodes: readonly GraphNode[]): [Group, GraphNode[]][] {
  const groups = new Map<number, [Group, GraphNode[]]>()
  for (const node of nodes) {
    if (!node.group) continue
    if (!groups.has(node.group.id)) groups.set(node.group.id, [node.group, []])
    groups.get(node.group.id)![1].push(node)
  }
  return [...groups.values()]
}
