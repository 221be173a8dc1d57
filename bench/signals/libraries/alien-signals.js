import { computed, effect, endBatch, signal, startBatch } from 'alien-signals'
import { withFields } from '../withFields.js'

const read = node => node()

const library = {
  state: initial => signal(initial),
  computed: project => computed(() => project(read)),
  write: (node, value) => node(value),
  watch: (node, listener) => effect(() => void listener(node())),
  batch(change) {
    startBatch()
    change()
    endBatch()
  },
}

export default { signals: withFields(library, read) }
