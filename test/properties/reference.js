// The naive meaning of a graph: every node is worked out from scratch from the streams' values.
// Nodes refer to earlier nodes by index. Every node has a value from the start.

export const mix = values => values.reduce((hash, value) => (hash * 31 + value + 1) % 1009, 7)

/** A small range, so that derived values often repeat. */
export const coarse = values => mix(values) % 3

/** The input that a `switchMap` node follows. */
export const chosen = (selector, inputs) => inputs[selector % inputs.length]

/** The value of each node, once everything has settled. */
export function evaluate(nodes, streamValues) {
  const values = []
  for (const [index, { kind, inputs }] of nodes.entries()) {
    const from = inputs.map(input => values[input])
    if (kind === 'stream') values.push(streamValues[index])
    else if (kind === 'derive') values.push(coarse(from))
    else if (['connect', 'hold', 'focus'].includes(kind)) values.push(from[0])
    else if (kind === 'switchMap' || kind === 'choose') values.push(chosen(from[0], from))
    else values.push(mix(from))
  }
  return values
}

/** What each node sends when `publishes`, a list of `[stream, value]`, happen as one change. */
export function emissions(nodes, before, after, publishes) {
  const sent = []
  for (const [index, { kind, inputs }] of nodes.entries()) {
    const first = sent[inputs[0]]
    const rules = {
      stream: () => publishes.filter(([target]) => target === index).map(([, value]) => value),
      map: () => first.map(value => mix([value])),
      connect: () => first,
      hold: () => first,
      choose: () => rules.derive(),
      focus: () => rules.derive(),
      combineLatest: () => (inputs.some(input => sent[input].length) ? [after[index]] : []),
      switchMap: () => (first.length || sent[chosen(after[inputs[0]], inputs)].length ? [after[index]] : []),
      derive: () => (before[index] === after[index] ? [] : [after[index]]),
      withLatestFrom: () => first.map(value => mix([value, ...inputs.slice(1).map(input => after[input])])),
    }
    sent.push(rules[kind]())
  }
  return sent
}
