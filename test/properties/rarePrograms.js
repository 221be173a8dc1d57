// Programs for tangles.test.js that random runs seldom hit. In each, samples of several events need one derived
// value, which must not go back and forth between their states for ever.

/** An action's numbers are 0 unless given. */
const actions = text =>
  text.split(', ').map(action => {
    const [type, a = 0, b = 0, c = 0] = action.split(' ')
    return [type, ...[a, b, c].map(Number)]
  })

export const rarePrograms = [
  {
    drafts: [
      ['crowd', [2]],
      ['map', [0]],
      ['choose', [2, 1, 0]],
      ['crowd', [5]],
      ['map', [0]],
      ['switch', [6]],
      ['map', [0]],
    ],
    wiring: actions('connect 1 2 20, watch, watch'),
    reactions: [
      actions('write, batch 0 1'),
      actions('watch, write 2'),
      actions('click'),
      actions('connect 0 1 20, write'),
    ],
    steps: actions('batch 0 1'),
  },
  {
    drafts: [
      ['map', [0]],
      ['map', [0]],
      ['map', [0]],
      ['choose', [1, 0]],
    ],
    wiring: actions('watch'),
    reactions: [
      actions('write 1'),
      actions('click, click, click, batch 0 1'),
      actions('write, sample 0 3 1'),
      actions('watch, watch 7'),
      actions('batch'),
      actions('sample 0 2 1, write'),
      actions('write 1, click'),
      actions('write, connect 0 0 2, write, write'),
      actions('write'),
      actions('click, write, connect 7 2 1'),
      actions('write 1, connect 7'),
      actions('write 1'),
    ],
    steps: actions('click, click, write, watch 2'),
  },
]
