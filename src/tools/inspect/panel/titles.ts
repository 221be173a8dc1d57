import { shorten } from '../brief'
import { groupsOf } from '../caption'
import type { Graph } from '../graph'

function commonStart(names: string[]): number {
  let length = 0
  while (length < names[0]!.length && names.every(name => name[length] === names[0]![length])) length++
  return length
}

/** Names for the members of groups that are too long to show whole. What they all start with is left out, so that what differs shows. */
export function shortNamesOf({ nodes }: Graph, room: number): Map<number, string> {
  const titles = new Map<number, string>()
  for (const [, members] of groupsOf(nodes)) {
    const names = members.map(({ name = '' }) => name)
    if (members.length < 2 || names.every(name => name.length <= room)) continue
    const common = names[0]!.slice(0, commonStart(names))
    // Back to the start of the property or item in which they first differ, if that leaves room for the difference.
    const from = Math.max(common.search(/[^ ,{[(][^,{[(]*$|$/), common.length - Math.floor(room / 2))
    members.forEach(({ id }, at) => titles.set(id, shorten(`…${names[at]!.slice(from)}`, room)))
  }
  return titles
}
