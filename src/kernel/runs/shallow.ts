// Ends and releases call one another from node to node, and a graph can grow deeper than the stack.

const enum Depth {
  /** Up to this depth actions nest, and so keep the order that plain calls would have. */
  Nested = 20,
}

let depth = 0
const deferred: (() => void)[] = []

function runDeferred(): void {
  while (deferred.length) for (const next of deferred.splice(0)) next()
}

/** Runs an action now or, when many are nested, as soon as the one that it is nested in has returned. */
export function shallow<A, B>(action: (a: A, b: B) => void, a: A, b?: B): void {
  if (depth > Depth.Nested) return void deferred.push(action.bind(undefined, a, b!))
  depth++
  try {
    action(a, b!)
    if (depth > Depth.Nested) runDeferred()
  } finally {
    depth--
  }
}

const late: (() => void)[] = []

function runLate(): void {
  if (deferred.length) deferred.push(runLate)
  else while (late.length) late.pop()!()
}

/** Runs an action once what was put off has run, the newest first: the order that plain calls would have. */
export function afterShallow(action: () => void): void {
  if (!deferred.length && !late.length) action()
  else if (late.push(action) === 1) deferred.push(runLate)
}
