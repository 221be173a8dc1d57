// An unordered list whose items know their place. A `Set` would do, but one that lives long and
// changes often costs the garbage collector more than all the rest of a subscription.

interface Placed {
  _index: number
}

export function addTo<T extends Placed>(bag: T[], item: T): void {
  item._index = bag.push(item) - 1
}

/** The item must be in the bag. */
export function removeFrom<T extends Placed>(bag: T[], item: T): void {
  const last = bag.pop()!
  if (last !== item) bag[(last._index = item._index)] = last
}
